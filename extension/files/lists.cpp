// A table whose cell for the element holds a list of them.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/literals.hpp"

namespace densest::sql::files {

namespace {

bool holds_several(const Cell& cell) {
  return cell.has_bytes() && cell.bytes().find_first_of("|;,") != std::string_view::npos;
}

}  // namespace

RowStream read_lists(Tokenizer lines, Options options) {
  ListStyle style;
  Spelling room;
  std::int64_t n_lists_of_sets = 0;
  std::int64_t n_lists_of_elements = 0;
  for (RowStream table = read_table(lines, options); table.next();) {
    if (const Cell& list = table.row()[1]; list.type != Type::null)
      style.survey(spell(list, room), table.row().line);
    n_lists_of_sets += holds_several(table.row()[0]) ? 1 : 0;
    n_lists_of_elements += holds_several(table.row()[1]) ? 1 : 0;
  }
  if (n_lists_of_sets > 1 && n_lists_of_elements == 0 && !options.columns)
    throw Error(
        "the lists are in the column of the sets; name the set and then the list with the option columns, as "
        "in columns = '2, 1'");
  style.check();
  IdColumn elements;
  for (const bool is_survey : {true, false}) {
    for (RowStream table = read_table(lines, options); table.next();) {
      if (table.row()[1].type == Type::null) continue;
      ListItems items(spell(table.row()[1], room), style, table.row().line, lines.interrupt());
      for (auto item = items.next(); item; item = items.next()) {
        if (is_survey) {
          elements.survey(*item);
        } else if (!elements.lacks_id(*item)) {
          co_yield {table.row()[0], elements.read(*item)};
        }
      }
    }
  }
}

}  // namespace densest::sql::files
