#include "extension/files/parse.hpp"

#include "extension/files/encoding.hpp"
#include "extension/files/likeness.hpp"
#include "extension/files/recognition.hpp"

namespace densest::sql::files {
namespace {

/// "densest_parse_edges or densest_parse_memberships"
std::string parsers_of(const FileFormat& format) {
  std::string parsers;
  for (const std::string& source : words_of(format.sources))
    parsers += (parsers.empty() ? "densest_parse_" : " or densest_parse_") + source;
  return parsers;
}

void check_fit(const Options& options, const FileFormat& format) {
  const std::string name =
      format.name.empty() ? std::string(format.looks) : "format " + describe(format.name);
  if (!format.holds(options.kind))
    throw Error(name + " holds no " + std::string(name_of(options.kind)) + "; use " + parsers_of(format));
  const auto refuse_if = [&](bool is_set, const std::string& option, unsigned bit) {
    if (is_set && (format.takes & bit) == 0)
      throw Error(option + " does not apply to " + name + "; leave it out, and SELECT what you need");
  };
  refuse_if(options.columns.has_value(), "columns", FileFormat::columns);
  refuse_if(options.decimal.has_value(), "decimal", FileFormat::decimal);
  refuse_if(options.header.has_value(), "header", FileFormat::separator_and_header);
  refuse_if(options.separator.has_value(), "separator", FileFormat::separator_and_header);
}

/// Throws if `chosen` would seem to read the file, though it certainly has another format.
void refuse_lookalike(const FirstLines& first, const FileFormat& chosen, const Options& options) {
  if (options.separator || options.n_ids() < 2 || options.wants(SourceKind::arcs)) return;
  if (options.wants(SourceKind::edges) && !first.has_known_header) refuse_attributes(first.lines);
  const bool is_baskets = chosen.name == "baskets";
  const std::string_view name = first.certain_format(is_baskets);
  if (name.empty() || name == chosen.name) return;
  const FileFormat& other = format_named(name);
  const std::string advice = (other.holds(options.kind) ? "" : "use " + parsers_of(other) + ", and ") +
                             "set format = " + describe(name);
  const std::string to_overrule =
      is_baskets ? "separator = " + describe(first.separator) : "format = 'table'";
  fail_at(first.rows.empty() ? 1 : first.rows[0].line, "the file looks like " + std::string(other.looks),
          advice + ", or if it is not, " + to_overrule);
}

/// The fault of a file that was read as a table, with a line for each format that it may have instead.
Error with_other_formats(std::string message, const FirstLines& first, SourceKind kind) {
  std::string advice;
  for (const FileFormat& format : file_formats()) {
    if (format.holds(kind) && first.may_be(format.name))
      advice += "\n  if it is " + std::string(format.looks) + ": set format = " + describe(format.name);
  }
  for (const std::string_view separator : {"::", "->"}) {
    if (!first.rows.empty() && first.rows.back()[0].text.find(separator) != std::string_view::npos)
      advice = "\n  if " + describe(separator) + " parts its cells: set separator = " + describe(separator);
  }
  return Error(message.insert(std::min(message.find('\n'), message.size()), advice));
}

}  // namespace

RowStream parse(std::string_view bytes, Options options, Interrupt& interrupt) {
  Array<char> room;
  Tokenizer lines(decode(bytes, options.encoding, room, interrupt), interrupt);
  while (lines.line() < options.skip.value_or(0) && lines.next_line()) {
  }
  const FileFormat& format = format_of(lines, options);
  check_fit(options, format);
  if (options.notes != nullptr) options.notes->format = format.looks;
  if (!format.checks_itself) {
    for (RowStream trial = format.read(lines, options); trial.next();) {
    }
  }
  const bool is_table_by_default = format.name == "table" && options.format == "auto" && !options.columns;
  std::optional<FirstLines> first;
  if (is_table_by_default || format.name == "baskets")
    refuse_lookalike(first.emplace(lines, options), format, options);
  RowStream rows = format.read(lines, options);
  bool has_row = false;
  if (const std::optional<Error> fault = error_of([&] { has_row = rows.next(); }))
    throw is_table_by_default && first ? with_other_formats(fault->what(), *first, options.kind) : *fault;
  for (; has_row; has_row = rows.next()) co_yield rows.row();
}

}  // namespace densest::sql::files
