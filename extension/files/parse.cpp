#include "extension/files/parse.hpp"

#include "extension/files/advice.hpp"
#include "extension/files/encoding.hpp"

namespace densest::sql::files {
namespace {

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

/// Takes the first row, before which a table throws any fault.
bool begin_table(RowStream& rows, const Tokenizer& lines, const Options& options) {
  try {
    return rows.next();
  } catch (const Fault& fault) {
    const std::string advice = better_advice(lines, options);
    if (advice.empty()) throw;
    const std::string_view message = fault.what();
    const std::string_view alternatives = message.substr(std::min(message.find('\n'), message.size()));
    throw Error(fault.cause() + "; " + advice + std::string(alternatives));
  }
}

}  // namespace

RowStream parse(std::string_view bytes, Options options, Interrupt& interrupt) {
  Array<char> room;
  Tokenizer lines(decode(bytes, options.encoding, room, interrupt), interrupt);
  while (lines.line() < options.skip.value_or(0) && lines.next_line()) {
  }
  const FileFormat& format = format_of(lines, options);
  check_fit(options, format);
  refuse_lookalike(lines, format, options);
  if (options.notes != nullptr) options.notes->format = format.looks;
  if (!format.checks_itself) {
    for (RowStream trial = format.read(lines, options); trial.next();) {
    }
  }
  RowStream rows = format.read(lines, options);
  const bool has_first_row = format.name == "table" ? begin_table(rows, lines, options) : rows.next();
  for (bool has_row = has_first_row; has_row; has_row = rows.next()) co_yield rows.row();
}

}  // namespace densest::sql::files
