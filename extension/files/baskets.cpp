// One set on each line, as in the FIMI collection, SPMF and R's arules. A line may also be a list as Python
// writes it, or one quoted cell that holds a list, and it may begin with the number of its items.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/likeness.hpp"
#include "extension/files/literals.hpp"

namespace densest::sql::files {
namespace {

/// Each line is one list: either the whole line, or its only cell.
RowStream baskets_in_lists(ItemLines lines, bool is_whole_line) {
  SqlText room;
  const auto take_list = [&](Tokenizer& cells) {
    if (is_whole_line) return cells.rest_of_line();
    Record row;
    row.read(cells);
    if (row.n_filled > 1)
      fail_at(row.line, row.shown() + " has several cells, and the lines above it have one list each",
              "put quotes around it");
    return row[0].unescaped(room);
  };
  ListStyle style;
  for (ItemLines ahead = lines; ahead.next_line();) {
    const std::string_view list = take_list(ahead.cells);
    if (is_whole_line && !list.empty() && !is_bracketed(list))
      fail_at(ahead.cells.line(), describe(list) + " is not in brackets, as the lines above it are",
              "close it, or the file may be cut off");
    style.survey(list, ahead.cells.line());
  }
  style.check();
  const auto items_of = [&](std::string_view list, const Tokenizer& cells) {
    return ListItems(list, style, cells.line(), cells.interrupt());
  };
  IdColumn elements;
  for (ItemLines ahead = lines; ahead.next_line();) {
    ListItems items = items_of(take_list(ahead.cells), ahead.cells);
    while (const std::optional<Field> item = items.next()) elements.survey(*item);
  }
  for (std::int64_t set = 1; lines.next_line();) {
    const std::string_view list = take_list(lines.cells);
    ListItems items = items_of(list, lines.cells);
    for (auto item = items.next(); item; item = items.next()) {
      if (!elements.lacks_id(*item)) co_yield {Cell::of_integer(set), elements.read(*item)};
    }
    set += list.empty() ? 0 : 1;
  }
}

RowStream baskets_in_cells(ItemLines lines, bool has_counts) {
  lines.cells.part_at_no_break_spaces();
  const auto next_basket = [&](ItemLines& from) {
    if (!from.next_line()) return false;
    if (has_counts) std::ignore = from.cells.next_field();
    return true;
  };
  IdColumn elements;
  for (ItemLines ahead = lines; next_basket(ahead);) {
    while (const auto field = ahead.cells.next_field()) elements.survey(*field);
  }
  for (std::int64_t set = 1; next_basket(lines);) {
    bool is_empty = true;
    for (auto field = lines.cells.next_field(); field; field = lines.cells.next_field()) {
      is_empty = is_empty && field->text.empty();
      if (!elements.lacks_id(*field)) co_yield {Cell::of_integer(set), elements.read(*field)};
    }
    set += is_empty ? 0 : 1;
  }
}

}  // namespace

RowStream read_baskets(Tokenizer lines, Options options) {
  const BasketStyle style = basket_style(lines, options);
  ItemLines items(lines, style.holds_a_list == BasketStyle::nothing ? options.separator : ",",
                  RowShape::basket);
  if (options.header.value_or(style.has_header)) items.skip_line();
  if (style.holds_a_list == BasketStyle::nothing) return baskets_in_cells(items, style.has_counts);
  return baskets_in_lists(items, style.holds_a_list == BasketStyle::whole_line);
}

}  // namespace densest::sql::files
