#include "extension/check/files.hpp"

#include "extension/files/parse.hpp"
#include "extension/sources/packed_source.hpp"
#include "extension/sources/packer.hpp"

namespace densest::sql {
namespace {

const packed::KindOfValue& kind_for(const Layout& layout) {
  return *std::ranges::find_if(
      packed::kinds, [&](const packed::KindOfValue& kind) { return &layout_of(kind.kind) == &layout; });
}

/// The amounts of the kind for which the parser gives a column, in the parser's order.
std::vector<std::size_t> amounts_among(const files::Options& options) {
  const auto& names = kind_for(*options.layout).amounts;
  std::vector<std::size_t> amounts;
  for (const std::string_view column : options.wanted_columns().subspan(options.layout->n_ids))
    amounts.push_back(static_cast<std::size_t>(std::ranges::find(names, column) - names.begin()));
  return amounts;
}

}  // namespace

bool is_file(const Cell& argument) {
  return argument.type == Type::blob && !argument.bytes().starts_with(packed::mark);
}

ParsedFile::ParsedFile(const Layout& layout, std::string_view bytes, Interrupt& interrupt) {
  if (&layout == &layouts::including) throw Error("no parser reads a file of these; import it as a table");
  files::Options options;
  options.layout = &layout;
  options.with_extras = layout.is_of_arcs();
  options.notes = &notes_;
  const std::vector<std::size_t> amounts = amounts_among(options);
  constexpr std::size_t most_bytes = INT32_MAX;
  Packer packer(kind_for(layout).kind, amounts, most_bytes, interrupt);
  std::array<bool, files::network_columns.size()> is_filled{};
  for (RowStream rows = files::parse(bytes, options, interrupt); rows.next();) {
    packer.take_parsed(rows.row().data());
    for (std::size_t column = 0; column < is_filled.size(); ++column)
      is_filled[column] |= rows.row()[column].type != Type::null;
  }
  packed_ = std::move(packer).finish();
  for (std::size_t column = layouts::arcs.n_needed; options.with_extras && column < is_filled.size();
       ++column) {
    if (is_filled[column]) extras_.emplace_back(files::network_columns[column]);
  }
}

void ParsedFile::describe_in(Source& source) const {
  source.file_format = notes_.format;
  source.unread = notes_.ignored;
  source.names = notes_.names;
  source.names.resize(source.n_columns);
  if (source.layout->is_of_arcs())
    std::fill(source.names.begin() + layouts::arcs.n_needed, source.names.end(), "");
}

void ParsedFile::report(std::string_view source, Findings& findings) const {
  if (notes_.n_lines_passed == 0) return;
  findings.inform(source, "passed_over", notes_.n_lines_passed, notes_.first_line_passed,
                  "these lines are taken for titles, comments, units or totals, and give no rows");
}

}  // namespace densest::sql
