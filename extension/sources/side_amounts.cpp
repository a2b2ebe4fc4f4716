#include "extension/sources/side_amounts.hpp"

#include "core/mean_cut/planning.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

constexpr std::size_t n_bounds = 2;  ///< the numbers that come before

}  // namespace

SideAmountReader::SideAmountReader(const Source& arcs)
    : quantities_{{{arcs.layout->columns[4], "row", 0, ""}, {arcs.layout->columns[5], "row", 0, ""}}},
      are_penalties_(arcs.layout == &layouts::arcs_with_penalties),
      are_there_(arcs.n_numbers() > n_bounds && !arcs.layout->has_costs_of_arcs()) {}

Decimal SideAmountReader::amount_at(const Batch& batch, std::size_t row, std::size_t side) const {
  const Cell cell = n_bounds + side < batch.n_numbers ? batch.number(row, n_bounds + side) : Cell();
  const Decimal number = decimal_or_infinity(cell);
  const Cell owner = Cell::of_integer(batch.row_number[row]);
  if (number.kind == Decimal::Kind::missing) return {1, 0, Decimal::Kind::finite};
  if (number.kind == Decimal::Kind::no_number) return amount_in(cell, quantities_[side], owner);
  if (number.digits >= 0 && (are_penalties_ || number.kind == Decimal::Kind::finite)) return number;
  throw Error(has(quantities_[side], owner, describe(cell)) +
              (are_penalties_ ? "; a penalty must be 0 or more, and 'inf' makes the bound hard"
                              : "; a give must be finite and 0 or more, and 0 makes the bound hard"));
}

void SideAmountReader::add(const Batch& batch, Interrupt& interrupt) {
  for (std::size_t row = 0; are_there_ && row < batch.n_rows; ++row) {
    push_in_steps(amounts_, {amount_at(batch, row, 0), amount_at(batch, row, 1)}, interrupt);
    for (const Decimal& amount : amounts_.back()) scale_.admit(amount);
  }
}

SideAmounts SideAmountReader::scaled(const RowNumbers& rows, Interrupt& interrupt) {
  SideAmounts result;
  result.values.reserve(amounts_.size());
  visit_in_steps(size_of(amounts_), interrupt, [&](Index arc) {
    const auto units = [&](std::size_t side) {
      const Decimal& amount = amounts_[arc][side];
      if (amount.kind == Decimal::Kind::infinite) return hard_penalty;
      if (!scale_.is_exact(amount)) refuse_span(amount, quantities_[side], Cell::of_integer(rows[arc]));
      return scale_.units(amount);
    };
    result.values.push_back({units(0), units(1)});
  });
  release(amounts_);
  return result;
}

}  // namespace densest::sql
