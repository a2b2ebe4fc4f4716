#include "extension/sources/statement_columns.hpp"

#include "extension/sources/import_advice.hpp"
#include "extension/sources/naming.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

void check_column_count(const Layout& layout, const std::vector<std::string>& names) {
  if (names.size() >= layout.n_needed && names.size() <= layout.n_columns()) return;
  std::string optional;
  for (std::size_t column = layout.n_needed; column < layout.n_columns(); ++column)
    optional.append(optional.empty() ? " and perhaps " : ", ").append(layout.columns[column]);
  const std::string held = names.size() == 1 ? separators_in(names[0]) : "";
  throw Error(
      "the statement returns " + std::to_string(names.size()) +
      (names.size() == 1 ? " column " : " columns ") + listed(names) + "; it must return " +
      std::to_string(layout.n_needed) + ": " + layout.needed() + optional +
      (held.empty() ? "" : "; its header holds " + held + "; " + parser_advice(layout.name, names[0])));
}

}  // namespace

const Layout& layout_of_statement(const Layout& asked, const std::vector<std::string>& names) {
  if (&asked == &layouts::supplies && names.size() == 3) {
    const Naming naming(asked, Header(names));
    if (naming.may_go_by_position) return *naming.match.layout;
  }
  check_column_count(asked, names);
  return asked;
}

}  // namespace densest::sql
