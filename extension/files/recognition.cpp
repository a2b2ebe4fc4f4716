// To add a format, write its reader, declare it in formats.hpp, and give it a row in `known_formats`.
#include "extension/files/recognition.hpp"

#include "extension/files/item_lines.hpp"

namespace densest::sql::files {
namespace {

/// In lower case, or "" if there is none. Lines that are empty or begin with one of `comment_marks` are
/// passed over.
std::string next_line_of(Tokenizer& lines, std::string_view comment_marks) {
  while (lines.next_line()) {
    if (!lines.line_text().empty() && comment_marks.find(lines.first_letter()) == std::string_view::npos)
      return lower_case(lines.line_text());
  }
  return "";
}

std::string first_line_of(Tokenizer lines, std::string_view comment_marks) {
  return next_line_of(lines, comment_marks);
}

bool announces_matrix_market(const Tokenizer& lines) {
  const std::string line = first_line_of(lines, "");
  return line.starts_with("%%matrixmarket") || line.starts_with("%matrixmarket");
}

/// A line such as "p min 9 14". With fewer words, p is an id.
bool announces_dimacs(const Tokenizer& lines) {
  const std::string first = first_line_of(lines, "c");
  if (!first.starts_with("p ") && !first.starts_with("p\t")) return false;
  const std::string_view line = trimmed(std::string_view(first).substr(1));
  const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
  return is_among(line.substr(0, gap), " min max sp asn edge edges col mat ") &&
         trimmed(line.substr(gap)).find_first_of(" \t") != std::string_view::npos;
}

bool announces_tntp(const Tokenizer& lines) {
  const std::string line = first_line_of(lines, "~");
  return line.starts_with("<number of ") || line.starts_with("<first thru node>");
}

bool announces_networkx(const Tokenizer& lines) {
  ItemLines first(lines, spaces);
  return first.next_line() && !separator_of_networkx(first.cells.line_text()).empty();
}

using enum FileFormat::Takes;

constexpr std::array<FileFormat, 12> known_formats = {{
    {"table", "a table", read_table, "", all_options, true},
    {"matrix_market", "Matrix Market", read_matrix_market, " edges memberships ", no_options, false,
     announces_matrix_market},
    {"dimacs", "DIMACS", read_dimacs, " arcs supplies edges ", no_options, false, announces_dimacs},
    {"", "TNTP", read_tntp, " arcs edges ", no_options, false, announces_tntp},
    {"", "an edge list of NetworkX", read_networkx, " edges arcs ", no_options, false, announces_networkx},
    {"baskets", "one set on each line", read_baskets, " memberships ", separator_and_header, true},
    {"adjacency", "lines of a name and its members", read_adjacency, " memberships edges ",
     separator_and_header, true},
    {"gmt", "GMT or SIF, which has a cell to pass over", read_gmt, " memberships edges ",
     separator_and_header, true},
    {"lists", "a table with a list in one cell", read_lists, " memberships ", all_options, true},
    {"matrix", "a matrix", read_matrix, " memberships edges arcs supplies ",
     separator_and_header | FileFormat::decimal, true},
    {"metis", "a graph of METIS", read_metis, " edges costs ", no_options, false},
    {"hmetis", "a hypergraph of hMETIS", read_hmetis, " memberships weights costs ", no_options, false},
}};

/// A kind of file that is not read. Some would pass for a table of two columns.
struct ForeignFormat {
  std::string_view start;   ///< of its first line, below any comments
  std::string_view within;  ///< stands somewhere in its first few lines
  std::string_view name;
  std::string_view networkx_reader;
  std::string_view advice = {};  ///< where NetworkX has no reader
};

constexpr std::string_view for_json =
    "read it with json_each, or if it is a graph of nodes and links, convert it as the manual's page on "
    "input shows";
constexpr std::string_view for_ucinet = "save it as a plain edge list or matrix";
constexpr std::string_view for_pages = "download the raw file";
constexpr std::array<ForeignFormat, 24> foreign_formats = {{
    {"<", "<graphml", "GraphML", "read_graphml"},
    {"<", "<gexf", "GEXF", "read_gexf"},
    {"<!doctype", "", "a web page", "", for_pages},
    {"<html", "", "a web page", "", for_pages},
    {"<?xml", "", "XML", "", "save it as CSV"},
    {"*vertices", "", "from Pajek", "read_pajek"},
    {"*network", "*vertices", "from Pajek", "read_pajek"},
    {"graph [", "", "GML", "read_gml"},
    {"graph\n[", "", "GML", "read_gml"},
    {"creator \"", "", "GML", "read_gml"},
    {"version ", "\ngraph [", "GML", "read_gml"},
    {"graph", "{\n", "DOT", "nx_pydot.read_dot"},
    {"digraph", "{", "DOT", "nx_pydot.read_dot"},
    {"strict ", "graph", "DOT", "nx_pydot.read_dot"},
    {"{\"", "", "JSON", "", for_json},
    {"{ \"", "", "JSON", "", for_json},
    {"{\n", "", "JSON", "", for_json},
    {"[{", "", "JSON", "", for_json},
    {"[[", "", "JSON", "", for_json},
    {"[\n", "", "JSON", "", for_json},
    {"dl n", "=", "UCINET's DL", "", for_ucinet},
    {"dl\nn", "=", "UCINET's DL", "", for_ucinet},
    {"@relation", "@attribute", "Weka's ARFF", "", "save it as CSV"},
    {"version https://git-lfs", "", "a pointer of Git LFS", "", "download the file itself"},
}};

void refuse_foreign(Tokenizer lines) {
  constexpr int n_lines = 6;
  std::string start = next_line_of(lines, "%#/") + '\n';
  const std::int64_t line = lines.line();
  for (int n_taken = 1; n_taken < n_lines; ++n_taken) start += next_line_of(lines, "") + '\n';
  for (const ForeignFormat& foreign : foreign_formats) {
    if (!start.starts_with(foreign.start) || start.find(foreign.within) == std::string::npos) continue;
    const std::string conversion = "convert it with NetworkX: nx.write_edgelist(nx." +
                                   std::string(foreign.networkx_reader) +
                                   "('FILE'), 'edges.txt', delimiter='\\t')";
    fail_at(line, "the file is " + std::string(foreign.name),
            foreign.advice.empty() ? conversion : std::string(foreign.advice));
  }
}

}  // namespace

std::span<const FileFormat> file_formats() { return known_formats; }

std::span<const std::string_view> format_names() {
  static constexpr auto names = [] {
    constexpr std::size_t n_unnamed = std::ranges::count(known_formats, "", &FileFormat::name);
    std::array<std::string_view, 1 + known_formats.size() - n_unnamed> all = {"auto"};
    std::size_t n_named = 0;
    for (const FileFormat& known : known_formats) {
      if (known.name.empty()) continue;
      ++n_named;
      all[n_named] = known.name;
    }
    return all;
  }();
  return names;
}

const FileFormat& format_named(std::string_view name) {
  return *std::ranges::find(known_formats, name, &FileFormat::name);
}

const FileFormat& format_of(const Tokenizer& lines, const Options& options) {
  if (options.format != "auto") return format_named(options.format);
  for (const FileFormat& known : known_formats) {
    // A caller who chooses columns reads the attributes of NetworkX as a cell of a table.
    const bool is_overruled = known.name.empty() && options.columns;
    if (known.is_announced != nullptr && !is_overruled && known.is_announced(lines)) return known;
  }
  refuse_foreign(lines);
  return known_formats[0];
}

}  // namespace densest::sql::files
