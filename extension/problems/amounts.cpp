#include "extension/problems/amounts.hpp"

#include "extension/rows/import_faults.hpp"

namespace densest::sql {
namespace {

std::string fault_of_word(const Cell& word, const Quantity& quantity) {
  const auto holds = [&](char mark) {
    return word.type == Type::text && word.bytes().find(mark) != std::string_view::npos;
  };
  if (!holds(',')) return "which is not a number; write digits, with no unit or symbol";
  return std::string("which is not a number; ") + (holds('.') ? "drop the thousands separators, and " : "") +
         "write decimals with a point; or " + parser_advice(quantity.kind);
}

std::string fault_of(const Decimal& number, const Quantity& quantity) {
  if (number.kind == Decimal::Kind::missing) return "which is missing; give it a number, as coalesce() does";
  if (number.kind == Decimal::Kind::infinite && !quantity.may_be_infinite)
    return "which is infinite; give it a finite number";
  return quantity.sign == Quantity::Sign::positive ? "which is not above 0; every cost must be positive"
                                                   : "which is negative; it must be 0 or more";
}

}  // namespace

std::string has(const Quantity& quantity, const Cell& owner, const std::string& value) {
  return std::string(quantity.owner) + ' ' + describe(owner) + " has " + std::string(name_of(quantity.role)) +
         ' ' + value;
}

void refuse_amount(const AmountColumn& column, Index row, const Quantity& quantity, const Cell& owner) {
  const Decimal number = column[row];
  if (number.kind != Decimal::Kind::no_number)
    throw Error(has(quantity, owner, describe(number)) + ", " + fault_of(number, quantity));
  throw Error(has(quantity, owner, describe(column.word(row))) + ", " +
              fault_of_word(column.word(row), quantity));
}

void refuse_span(const Decimal& number, const Quantity& quantity, const Cell& owner) {
  throw Error(has(quantity, owner, describe(number)) + ", and the values would span over " +
              std::to_string(Scale::most_digits) + " digits; round the smallest, or lower the largest");
}

AmountOfEach::AmountOfEach(AmountColumn column, const Quantity& quantity)
    : quantity_(quantity), column_(std::move(column)) {}

AmountOfEach::AmountOfEach(Reader& reader, const Source& source, const IdTable& known,
                           const Quantity& quantity)
    : quantity_(quantity), is_by_reference_(true) {
  Interrupt& interrupt = reader.interrupt();
  References references(reader, source, known);
  column_ = std::move(references.rows.amounts[quantity.role]);
  Array<Rows> rows_of;
  resize_in_steps(rows_of, references.ids.ids().size(), interrupt);
  visit_in_steps(column_.size(), interrupt, [&](Index row) {
    Rows& rows = rows_of[references.rows.ids[row]];
    if (rows.first == no_index) rows.first = row;
    if (rows.disagreeing == no_index && !is_same_amount(column_[rows.first], column_[row]))
      rows.disagreeing = row;
  });
  resize_in_steps(rows_, known.ids().size(), interrupt);
  visit_in_steps(size_of(rows_), interrupt, [&](Index id) {
    if (references.id_of_known[id] != no_index) rows_[id] = rows_of[references.id_of_known[id]];
  });
}

void AmountOfEach::refuse(Index id, const Cell& owner) const {
  const Rows rows = is_by_reference_ ? rows_[id] : Rows{id, no_index};
  if (rows.first == no_index) {
    throw Error(std::string(quantity_.owner) + ' ' + describe(owner) + " has no row; add one" +
                (quantity_.role == Role::weight ? ", with weight 0 to leave the set out" : ""));
  }
  for (const Index row : {rows.first, rows.disagreeing}) {
    if (!allows(quantity_, column_[row])) refuse_amount(column_, row, quantity_, owner);
  }
  throw Error(has(quantity_, owner, describe(column_[rows.first])) + " and also " +
              describe(column_[rows.disagreeing]) + "; keep one row, or add them up with GROUP BY");
}

}  // namespace densest::sql
