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

files::Options file_options(const Arguments& arguments, SourceKind kind) {
  constexpr std::array<std::string_view, 2> marks = {".", ","};
  files::Options options;
  options.kind = kind;
  options.format = files::format_names()[arguments.choice(format, files::format_names())];
  options.encoding = arguments.text(encoding).value_or("auto");
  options.columns = arguments.text(columns);
  if (arguments.is_given(header)) options.header = arguments.flag(header, false);
  options.separator = separator_in(arguments);
  if (arguments.is_given(decimal)) options.decimal = marks[arguments.choice(decimal, marks)][0];
  options.skip = arguments.offset(skip);
  return options;
}

template <SourceKind Kind, bool WithExtras>
RowStream stream_rows(const Arguments& arguments, Interrupt& interrupt) {
  const Cell bytes = arguments.cell(content);
  if (bytes.type == Type::null)
    throw Error(
        "content is missing or NULL, as readfile() gives for a file that is not there; check the path");
  if (!bytes.has_bytes()) arguments.refuse(content, "the bytes of a file, as a BLOB or text");
  files::Options options = file_options(arguments, Kind);
  options.with_extras = WithExtras;
  return files::parse(bytes.bytes(), options, interrupt);
}

constexpr std::array<Column, 2> membership_columns = {{{"set_id"}, {"element"}}};
constexpr std::array<Column, 3> edge_columns = {{{"source"}, {"target"}, {"weight"}}};
constexpr std::array<Column, 2> weight_columns = {{{"set_id"}, {"weight"}}};
constexpr std::array<Column, 2> cost_columns = {{{"element"}, {"cost"}}};
constexpr std::array<Column, 2> supply_columns = {{{"node"}, {"supply"}}};
constexpr std::array<Column, 9> network_columns = {{{"source"},
                                                    {"target"},
                                                    {"lower"},
                                                    {"upper"},
                                                    {"cost"},
                                                    {"lower_give"},
                                                    {"upper_give"},
                                                    {"lower_penalty"},
                                                    {"upper_penalty"}}};

constexpr std::array parser_arguments = {content,   format,  columns, header,
                                         separator, decimal, skip,    encoding};

template <SourceKind Kind, bool WithExtras = false>
constexpr Function parser(const char* name, std::span<const Column> returned) {
  return {name, returned, parser_arguments, nullptr, {}, stream_rows<Kind, WithExtras>};
}

constexpr std::array parser_declarations = {
    parser<SourceKind::memberships>("densest_parse_memberships", membership_columns),
    parser<SourceKind::edges>("densest_parse_edges", edge_columns),
    parser<SourceKind::weights>("densest_parse_weights", weight_columns),
    parser<SourceKind::costs>("densest_parse_costs", cost_columns),
    parser<SourceKind::arcs>("densest_parse_arcs", std::span(network_columns).first(5)),
    parser<SourceKind::arcs, true>("densest_parse_network", network_columns),
    parser<SourceKind::supplies>("densest_parse_supplies", supply_columns)};

}  // namespace

std::span<const Function> parser_functions() { return parser_declarations; }

}  // namespace densest::sql
