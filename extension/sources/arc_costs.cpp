#include "extension/sources/arc_costs.hpp"

#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

constexpr std::size_t place_of_the_cost = 2;  ///< among the numbers of a row

/// A plan that left such a column out would look right, and be dear.
void refuse_unread_cost(const Source& arcs) {
  const auto unread = std::ranges::find_if(
      arcs.unread, [](const std::string& name) { return is_like_money(name) && !is_side_amount(name); });
  if (unread == arcs.unread.end()) return;
  std::string columns;
  for (const std::string& name : arcs.names)
    columns += (columns.empty() ? "SELECT " : ", ") + (name.empty() ? "NULL" : written_name(name));
  const TableName table{
      arcs.database.empty() || arcs.database == "main" ? std::nullopt : std::optional(arcs.database),
      arcs.table};
  const std::string from = " FROM " + table.as_written();
  throw Error("arcs: no column is named cost; if " + describe(*unread) + " is the cost of each unit, write " +
              string_literal(columns + ", " + written_name(*unread) + " AS cost" + from) + ", and if not, " +
              string_literal(columns + from));
}

}  // namespace

ArcCostReader::ArcCostReader(const Source& arcs)
    : are_there_(arcs.layout == &layouts::arcs_with_costs && arcs.n_numbers() > place_of_the_cost) {
  if (arcs.layout == &layouts::arcs_with_costs && !are_there_) refuse_unread_cost(arcs);
}

void ArcCostReader::add(const Batch& batch, Interrupt& interrupt) {
  for (std::size_t row = 0; are_there_ && row < batch.n_rows; ++row) {
    const Cell& cell = batch.number(row, place_of_the_cost);
    Decimal cost = decimal_of(cell);
    if (cost.kind == Decimal::Kind::missing) cost = Decimal::zero();
    if (cost.kind != Decimal::Kind::finite)
      cost = amount_in(cell, quantities::arc_cost, Cell::of_integer(batch.row_number[row]));
    scale_.admit(cost);
    push_in_steps(costs_, cost, interrupt);
  }
}

mean_cut::ArcCosts ArcCostReader::scaled(const BoundedNetwork& network, const RowNumbers& rows,
                                         Interrupt& interrupt) {
  mean_cut::ArcCosts result;
  result.values.reserve(costs_.size());
  visit_in_steps(size_of(costs_), interrupt, [&](Index arc) {
    const Decimal& cost = costs_[arc];
    if (!scale_.is_exact(cost)) refuse_span(cost, quantities::arc_cost, Cell::of_integer(rows[arc]));
    if (cost.digits < 0 && network.bounds[arc].lower < 0) {
      throw Error(has(quantities::arc_cost, Cell::of_integer(rows[arc]), describe(cost)) +
                  " and a lower bound below 0; a cost is paid in either direction, so only a one-way arc may "
                  "have a negative one; "
                  "write an arc for each direction");
    }
    result.values.push_back(scale_.units(cost));
  });
  release(costs_);
  return result;
}

}  // namespace densest::sql
