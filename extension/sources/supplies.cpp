#include "extension/sources/supplies.hpp"

#include "extension/sources/matcher.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {

SupplyReader::SupplyReader(Reader& reader, const Source& source, IdTable& nodes, SupplyRule rule)
    : interrupt_(reader.interrupt()),
      n_on_arcs_(nodes.ids().size()),
      strays_(nodes.collation() | source.collation[0]) {
  for (std::size_t column = 1; column < source.n_columns; ++column) {
    const bool is_demand = source.layout->columns[column] == "demand";
    Quantity quantity = is_demand ? quantities::demand : quantities::supply;
    quantity.may_be_infinite = rule == SupplyRule::limits_or_infinite;
    columns_.push_back({quantity, is_demand ? -1 : 1, {}});
    resize_in_steps(columns_.back().of_node, n_on_arcs_, interrupt_);
  }
  Matcher matcher(nodes, source, interrupt_);
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    const Array<Index>& found = matcher.find(batch, interrupt);
    for (std::size_t row = 0; row < batch.n_rows; ++row) {
      if (found[row] == no_index && rule == SupplyRule::exact) {
        require_no_net_supply(batch, row);
        continue;
      }
      const Index node = found[row] == no_index ? number_stray(batch.id(row), interrupt) : found[row];
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        Amounts& amounts = columns_[column];
        record_amount(amounts.of_node[node], cell_at(batch, row, column), amounts.quantity, batch.id(row));
      }
    }
  });
  for (Amounts& amounts : columns_) matcher.spread(amounts.of_node);
}

/// Where there are two columns, most nodes fill only one, so a blank is 0.
Cell SupplyReader::cell_at(const Batch& batch, std::size_t row, std::size_t column) const {
  const Cell& cell = batch.number(row, column);
  const bool is_zero = columns_.size() == 2 && decimal_of(cell).kind == Decimal::Kind::missing;
  return is_zero ? Cell::of_integer(0) : cell;
}

void SupplyReader::require_no_net_supply(const Batch& batch, std::size_t row) const {
  const Cell& node = batch.id(row);
  std::array<Decimal, 2> amounts = {Decimal::zero(), Decimal::zero()};
  for (std::size_t column = 0; column < columns_.size(); ++column)
    amounts[column] = amount_in(cell_at(batch, row, column), columns_[column].quantity, node);
  if (amounts[0] == amounts[1]) return;
  const auto name = [&](std::size_t column) { return std::string(columns_[column].quantity.name); };
  const std::size_t filled = amounts[0].digits != 0 ? 0 : 1;
  const std::string fault = amounts[1 - filled].digits == 0
                                ? name(filled) + " leaves an imbalance of " + describe(amounts[filled])
                                : name(0) + " of " + describe(amounts[0]) + " and " + name(1) + " of " +
                                      describe(amounts[1]) + " leave an imbalance";
  throw Error("node " + describe(node) + " is on no arc, so its " + fault +
              "; check its spelling, or connect it, or see who goes short with flow_shortage");
}

Index SupplyReader::number_stray(const Cell& node, Interrupt& interrupt) {
  strays_.intern({&node, 1}, stray_number_, interrupt);
  const Index number = n_on_arcs_ + stray_number_[0];
  for (Amounts& amounts : columns_) {
    if (number == amounts.of_node.size()) push_in_steps(amounts.of_node, {}, interrupt);
  }
  return number;
}

void SupplyReader::admit_to(Scale& scale) const {
  for (const Amounts& amounts : columns_)
    visit_in_steps(size_of(amounts.of_node), interrupt_,
                   [&](Index node) { scale.admit(amounts.of_node[node]); });
}

void SupplyReader::add_to(Array<Int128>& net, const Scale& scale, const IdList& node_ids) const {
  for (const Amounts& amounts : columns_) {
    visit_in_steps(size_of(amounts.of_node), interrupt_, [&](Index node) {
      const Decimal& amount = amounts.of_node[node];
      if (amount.kind == Decimal::Kind::infinite) {
        const Int128 infinite = no_bound * amounts.sign * amount.digits;
        if (net[node] == -infinite)
          throw Error("node " + describe(node_ids[node]) +
                      " has both an infinite supply and an infinite demand; keep one");
        net[node] = infinite;
      }
      if (net[node] == no_bound || net[node] == -no_bound) return;
      net[node] += amounts.sign * scale.units(amount);
      if (!scale.is_exact(amount) || !Scale::holds(net[node]))
        refuse_span(amount, amounts.quantity, node_ids[node]);
    });
  }
}

}  // namespace densest::sql
