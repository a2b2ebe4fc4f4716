#include "extension/files/parse.hpp"

#include "extension/files/encoding.hpp"
#include "extension/files/formats.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql::files {
namespace {

struct FormatReader {
  RowStream (*read)(Tokenizer, Options);
  std::array<std::string_view, 3> sources;  ///< none for any
  bool has_separator;                       ///< and looks over the file by itself
};

/// In the order of Format.
constexpr std::array<FormatReader, format_names.size()> format_readers = {
    {{},
     {read_table, {}, true},
     {read_matrix_market, {"edges", "memberships"}, false},
     {read_dimacs, {"arcs", "supplies"}, false},
     {read_baskets, {"memberships"}, true},
     {read_hmetis, {"memberships", "weights", "costs"}, false},
     {read_metis, {"edges", "costs"}, false}}};

/// Some of these would pass for a table of two columns.
void refuse_foreign(const std::string& first_line, std::int64_t line) {
  constexpr std::string_view json = "JSON; read it with json_each";
  constexpr std::array<std::array<std::string_view, 2>, 10> signatures = {
      {{"{\"", json},
       {"[{", json},
       {"[[", json},
       {"<?xml", "XML; save it as CSV"},
       {"<!doctype", "a web page; download the raw file"},
       {"<html", "a web page; download the raw file"},
       {"version https://git-lfs", "a pointer of Git LFS; download the file itself"},
       {"*vertices", "from Pajek; save it as an edge list"},
       {"graph [", "GML; save it as an edge list"},
       {"creator \"", "GML; save it as an edge list"}}};
  for (const auto& [signature, advice] : signatures) {
    if (first_line.starts_with(signature))
      fail_at(line, "the file is " + std::string(advice) + "; or set format = 'table'");
  }
}

/// Whether `line` is such as "p min 9 14". With fewer words, p is an id.
bool states_problem(std::string_view line) {
  if (!line.starts_with("p ") && !line.starts_with("p\t")) return false;
  line = trimmed(line.substr(1));
  const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
  constexpr std::array<std::string_view, 7> kinds = {"min", "max", "sp", "asn", "edge", "col", "mat"};
  return std::ranges::count(kinds, line.substr(0, gap)) > 0 &&
         trimmed(line.substr(gap)).find_first_of(" \t") != std::string_view::npos;
}

Format format_of(Tokenizer lines) {
  for (bool is_first = true; lines.next_line();) {
    const std::string line = lower_case(lines.line_text());
    if (line.empty()) continue;
    if (is_first) refuse_foreign(line, lines.line());
    is_first = false;
    if (line.starts_with("%%matrixmarket") || line.starts_with("%matrixmarket")) return Format::matrix_market;
    if (lines.first_letter() != 'c') return states_problem(line) ? Format::dimacs : Format::table;
  }
  return Format::table;
}

void check_fit(const Options& options, const FormatReader& reader) {
  if (options.format == Format::table) return;
  const std::string format = "format " + describe(format_names[static_cast<std::size_t>(options.format)]);
  if (std::ranges::count(reader.sources, options.layout->name) == 0) {
    std::string others;
    for (const std::string_view source : reader.sources) {
      if (!source.empty())
        others.append(others.empty() ? "" : " or ").append("densest_parse_").append(source);
    }
    throw Error(format + " holds no " + std::string(options.layout->name) + "; use " + others);
  }
  const auto refuse_if = [&](bool is_set, const std::string& option) {
    if (is_set)
      throw Error(option + " does not apply to " + format + "; leave it out, and SELECT what you need");
  };
  refuse_if(options.columns.has_value(), "columns");
  refuse_if(options.decimal.has_value(), "decimal");
  refuse_if(options.header && !reader.has_separator, "header");
  refuse_if(options.separator && !reader.has_separator, "separator");
}

}  // namespace

RowStream parse(std::string_view bytes, Options options, Interrupt& interrupt) {
  Array<char> room;
  Tokenizer lines(decode(bytes, options.encoding, room, interrupt), interrupt);
  while (lines.line() < options.skip.value_or(0) && lines.next_line()) {
  }
  if (options.format == Format::automatic) options.format = format_of(lines);
  const FormatReader& reader = format_readers[static_cast<std::size_t>(options.format)];
  check_fit(options, reader);
  if (!reader.has_separator) {
    for (RowStream trial = reader.read(lines, options); trial.next();) {
    }
  }
  for (RowStream rows = reader.read(lines, options); rows.next();) co_yield rows.row();
}

}  // namespace densest::sql::files
