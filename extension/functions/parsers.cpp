// CREATE TABLE e AS SELECT * FROM densest_parse_edges(readfile('graph.txt'));
#include "extension/files/parse.hpp"
#include "extension/files/recognition.hpp"
#include "extension/functions/functions.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

std::optional<std::string_view> separator_in(const Arguments& arguments) {
  const auto given = arguments.text(separator);
  if (!given) return std::nullopt;
  if (given == "\\t" || given == "tab") return "\t";
  constexpr std::size_t longest = 8;
  if (given->empty() || given->size() > longest || given->find_first_of("\"\r\n") != std::string_view::npos ||
      (given->size() > 1 && trimmed(*given) != *given))
    arguments.refuse(separator, "such as ';', '::', 'tab', or ' ' for runs of spaces");
  return given;
}

files::Options file_options(const Arguments& arguments, const Layout& layout) {
  constexpr std::array<std::string_view, 2> marks = {".", ","};
  files::Options options;
  options.layout = &layout;
  options.format = files::format_names()[arguments.choice(format, files::format_names())];
  options.encoding = static_cast<files::Encoding>(arguments.choice(encoding, files::encoding_names));
  options.columns = arguments.text(columns);
  if (arguments.is_given(header)) options.header = arguments.flag(header, false);
  options.separator = separator_in(arguments);
  if (arguments.is_given(decimal)) options.decimal = marks[arguments.choice(decimal, marks)][0];
  options.skip = arguments.offset(skip);
  return options;
}

template <const Layout& Wanted, bool WithExtras>
RowStream stream_rows(const Arguments& arguments, Interrupt& interrupt) {
  const Cell bytes = arguments.cell(content);
  if (bytes.type == Type::null)
    throw Error(
        "content is missing or NULL, as readfile() gives for a file that is not there; check the path");
  if (!bytes.has_bytes()) arguments.refuse(content, "the bytes of a file, as a BLOB or text");
  files::Options options = file_options(arguments, Wanted);
  options.with_extras = WithExtras;
  return files::parse(bytes.bytes(), options, interrupt);
}

template <const Layout& Wanted>
constexpr auto columns_of = [] {
  std::array<Column, files::network_columns.size()> all{};
  for (std::size_t at = 0; at < all.size(); ++at)
    all[at].name = at < layouts::arcs.n_needed ? Wanted.columns[at] : files::network_columns[at];
  return all;
}();

constexpr std::array parser_arguments = {content,   format,  columns, header,
                                         separator, decimal, skip,    encoding};

template <const Layout& Wanted, bool WithExtras = false>
constexpr Function parser(const char* name, std::size_t n_columns) {
  return {name,
          std::span(columns_of<Wanted>).first(n_columns),
          parser_arguments,
          {content, format, columns, header, separator, decimal, skip, encoding},
          nullptr,
          stream_rows<Wanted, WithExtras>};
}

constexpr std::array parser_declarations = {parser<layouts::memberships>("densest_parse_memberships", 2),
                                            parser<layouts::edges>("densest_parse_edges", 3),
                                            parser<layouts::weights>("densest_parse_weights", 2),
                                            parser<layouts::costs>("densest_parse_costs", 2),
                                            parser<layouts::arcs>("densest_parse_arcs", 4),
                                            parser<layouts::arcs, true>("densest_parse_network", 9),
                                            parser<layouts::supplies>("densest_parse_supplies", 2)};

}  // namespace

std::span<const Function> parser_functions() { return parser_declarations; }

}  // namespace densest::sql
