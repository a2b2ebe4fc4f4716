#include "extension/check/files.hpp"

#include "extension/files/parse.hpp"
#include "extension/rows/packed_rows.hpp"
#include "extension/rows/packer.hpp"

namespace densest::sql {
namespace {

const packed::KindOfValue& packed_kind_of(SourceKind kind) {
  return *std::ranges::find(packed::kinds, kind,
                            [](const auto& packed) { return source_kind_of(packed.kind); });
}

/// The amounts of a packed value for which the parser gives a column, in the parser's order.
std::vector<std::size_t> amounts_among(const files::Options& options) {
  const auto& names = packed_kind_of(options.kind).amounts;
  std::vector<std::size_t> amounts;
  for (const Role role : options.roles()) {
    const auto found = std::ranges::find(names, name_of(role));
    if (found != names.end()) amounts.push_back(static_cast<std::size_t>(found - names.begin()));
  }
  return amounts;
}

}  // namespace

bool is_file(const Cell& argument) {
  return argument.type == Type::blob && !argument.bytes().starts_with(packed::mark);
}

ParsedFile::ParsedFile(SourceKind kind, std::string_view bytes, Interrupt& interrupt) {
  if (kind == SourceKind::including) throw Error("no parser reads a file of these; import it as a table");
  files::Options options;
  options.kind = kind;
  options.with_extras = kind == SourceKind::arcs;
  options.notes = &notes_;
  const std::vector<std::size_t> amounts = amounts_among(options);
  constexpr std::size_t most_bytes = INT32_MAX;
  Packer packer(packed_kind_of(kind).kind, amounts, most_bytes, interrupt);
  std::vector<bool> is_filled(options.roles().size());
  for (RowStream rows = files::parse(bytes, options, interrupt); rows.next();) {
    packer.take_parsed(rows.row().data());
    for (std::size_t column = 0; column < is_filled.size(); ++column)
      is_filled[column] = is_filled[column] || rows.row()[column].type != Type::null;
  }
  packed_ = std::move(packer).finish();
  for (std::size_t column = files::Options::n_ends_and_bounds; column < options.roles().size(); ++column) {
    if (is_filled[column]) extras_.push_back(options.roles()[column]);
  }
}

void ParsedFile::report(std::string_view source, Findings& findings) const {
  if (notes_.n_lines_passed == 0) return;
  findings.inform(source, "passed_over", notes_.n_lines_passed, notes_.first_line_passed,
                  "these lines are taken for titles, comments, units or totals, and give no rows");
}

}  // namespace densest::sql
