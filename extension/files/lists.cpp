// A table whose cell for the element holds a list of them.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/literals.hpp"

namespace densest::sql::files {

RowStream read_lists(Tokenizer lines, Options options) {
  ListStyle style;
  Spelling room;
  for (RowStream table = read_table(lines, options); table.next();) {
    if (const Cell& list = table.row()[1]; list.type != Type::null) style.survey(spell(list, room));
  }
  IdColumn elements(IdColumn::AsWritten{});
  for (RowStream table = read_table(lines, options); table.next();) {
    if (table.row()[1].type == Type::null) continue;
    ListItems items(spell(table.row()[1], room), style, table.row().line, lines.interrupt());
    while (const std::optional<Field> item = items.next()) co_yield {table.row()[0], elements.read(*item)};
  }
}

}  // namespace densest::sql::files
