#include "extension/sources/amounts.hpp"

#include "extension/sources/import_advice.hpp"
#include "extension/sources/matcher.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

std::string fault_of(const Decimal& number, const Cell& cell, const Quantity& quantity) {
  const auto holds = [&](char mark) {
    return cell.type == Type::text && cell.bytes().find(mark) != std::string_view::npos;
  };
  switch (number.kind) {
    case Decimal::Kind::missing:
      return "which is missing; give it a number, as coalesce() does";
    case Decimal::Kind::no_number:
      if (!holds(',')) return "which is not a number; write digits, with no unit or symbol";
      return (holds('.')
                  ? "which is not a number; drop the thousands separators, and write decimals with a point"
                  : "which is not a number; write decimals with a point") +
             (quantity.source.empty() ? "" : "; or " + parser_advice(quantity.source));
    default:
      if (number.kind == Decimal::Kind::infinite && !quantity.may_be_infinite)
        return "which is infinite; give it a finite number";
      return quantity.least_sign > 0 ? "which is not above 0; every cost must be positive"
                                     : "which is negative; a weight must be 0 or more";
  }
}

Decimal number_for(const Quantity& quantity, const Cell& cell) {
  return quantity.may_be_infinite ? decimal_or_infinity(cell) : decimal_of(cell);
}

bool allows(const Quantity& quantity, const Decimal& number) {
  const bool is_of_a_good_kind = number.kind == Decimal::Kind::finite ||
                                 (number.kind == Decimal::Kind::infinite && quantity.may_be_infinite);
  return is_of_a_good_kind && (quantity.least_sign < 0 || number.digits >= quantity.least_sign);
}

}  // namespace

std::string has(const Quantity& quantity, const Cell& owner, const std::string& value) {
  return std::string(quantity.owner) + ' ' + describe(owner) + " has " + std::string(quantity.name) + ' ' +
         value;
}

Decimal amount_in(const Cell& cell, const Quantity& quantity, const Cell& owner) {
  const Decimal number = number_for(quantity, cell);
  if (allows(quantity, number)) return number;
  throw Error(has(quantity, owner, describe(cell)) + ", " + fault_of(number, cell, quantity));
}

void refuse_span(const Decimal& number, const Quantity& quantity, const Cell& owner) {
  throw Error(has(quantity, owner, describe(number)) + ", and the values would span over " +
              std::to_string(Scale::most_digits) + " digits; round the smallest, or lower the largest");
}

void record_amount(Decimal& slot, const Cell& cell, const Quantity& quantity, const Cell& owner) {
  const Decimal earlier = slot;
  slot = amount_in(cell, quantity, owner);
  if (earlier.kind == Decimal::Kind::missing || earlier == slot) return;
  throw Error(has(quantity, owner, describe(earlier)) + " and also " + describe(slot) +
              "; keep one row, or add them up with GROUP BY");
}

Array<Decimal> read_amounts(Reader& reader, const Source& source, const Quantity& quantity, IdTable& table,
                            const Flags& wanted) {
  Matcher matcher(table, source, reader.interrupt());
  const Flags wanted_class = matcher.by_class(wanted);
  Array<Decimal> amounts;
  resize_in_steps(amounts, wanted.size(), reader.interrupt());
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    const Array<Index>& found = matcher.find(batch, interrupt);
    for (std::size_t row = 0; row < batch.n_rows; ++row) {
      if (found[row] == no_index || wanted_class[found[row]] == 0) continue;
      record_amount(amounts[found[row]], batch.number(row), quantity, batch.id(row));
    }
  });
  matcher.spread(amounts);
  return amounts;
}

Array<Decimal> read_amounts_leniently(Reader& reader, const Source& source, const Quantity& quantity,
                                      IdTable& table) {
  Matcher matcher(table, source, reader.interrupt());
  Array<Decimal> amounts;
  resize_in_steps(amounts, table.ids().size(), reader.interrupt());
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    const Array<Index>& found = matcher.find(batch, interrupt);
    for (std::size_t row = 0; row < batch.n_rows; ++row) {
      if (found[row] == no_index) continue;
      Decimal& slot = amounts[found[row]];
      const Decimal number = number_for(quantity, batch.number(row));
      const bool is_good =
          allows(quantity, number) && (slot.kind == Decimal::Kind::missing || slot == number);
      slot = is_good ? number : Decimal{0, 0, Decimal::Kind::no_number};
    }
  });
  matcher.spread(amounts);
  return amounts;
}

Flags read_chosen(Reader& reader, const Source& source, IdTable& table) {
  Matcher matcher(table, source, reader.interrupt());
  Flags chosen(table.ids().size());
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    const Array<Index>& found = matcher.find(batch, interrupt);
    for (std::size_t row = 0; row < batch.n_rows; ++row) {
      if (found[row] == no_index) {
        throw Error("element " + describe(batch.id(row)) +
                    " is in no set; check its spelling, or leave it out");
      }
      chosen[found[row]] = 1;
    }
  });
  matcher.spread(chosen);
  return chosen;
}

}  // namespace densest::sql
