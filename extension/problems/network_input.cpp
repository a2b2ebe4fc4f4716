#include "extension/problems/network_input.hpp"

#include "core/mean_cut/planning/hard_cut.hpp"
#include "extension/problems/arc_amounts.hpp"
#include "extension/problems/supplies.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

void require_both_ends(const Source& arcs, const NumberedRows& rows) {
  if (rows.first_partial == 0) return;
  Error error("row " + std::to_string(rows.first_partial) + " has a blank end; fill it in");
  arcs.advise_change(error, "if such rows are no arcs", nullptr, [&] {
    return " WHERE " + arcs.column(Role::source) + " <> '' AND " + arcs.column(Role::target) + " <> ''";
  });
  throw error;
}

/// A misspelt node or a missing arc cuts off a small part, and leaves the large one unbalanced too.
void require_balance(NetworkInput& input, Interrupt& interrupt) {
  const Precedes order = input.node_ids.order();
  if (!balance_supplies(input.network, input.units_in_one(), order, interrupt)) return;
  const mean_cut::HardCut part = mean_cut::smallest_unbalanced_part(input.network, order, interrupt);
  throw Error("the part of the network that holds node " + describe(input.node_ids[part.node]) +
              " has an imbalance of " +
              describe(total_cell(part.lacks ? -part.amount : part.amount, input.exponent)) + "; it has " +
              std::to_string(part.n_nodes) + " of the " + std::to_string(input.network.n_nodes()) +
              " nodes; for a mean cut, supplies must sum to 0 in each connected part; flow_bottlenecks, "
              "flow_shortage and the other flow_ functions take them as limits");
}

}  // namespace

Wide NetworkInput::units_in_one() const {
  const int places = std::clamp(-exponent, 0, Scale::most_digits + 1);
  return pow(Wide(10), static_cast<unsigned>(places));
}

NetworkInput read_network_input(Reader& reader, const NetworkReading& reading, const Cell& arcs,
                                const std::optional<Cell>& supplies) {
  Interrupt& interrupt = reader.interrupt();
  const Source arc_source = reader.open(reading.wanted(), arcs);
  const std::optional<Source> supply_source = reader.open_if_given(SourceKind::supplies, supplies);
  IdTable nodes(arc_source.collation[0] | arc_source.collation[1]);
  NumberedRows rows = read_rows(reader, arc_source, {nodes, nodes});
  const ArcAmounts amounts(arc_source, reading, rows, interrupt);
  Scale scale;  // of bounds and supplies alike
  within(arc_source.argument, [&] {
    require_both_ends(arc_source, rows);
    amounts.admit_bounds(scale);
  });
  std::optional<Supplies> node_amounts;
  if (supply_source)
    node_amounts.emplace(reader, *supply_source, arc_source, nodes, reading.rule).admit_to(scale);

  NetworkInput input;
  input.exponent = scale.exponent();
  input.node_ids = std::move(nodes).take_ids();
  resize_in_steps(input.network.ends, rows.numbers.n_kept(), interrupt);
  visit_in_steps(input.network.n_arcs(), interrupt, [&](Index arc) {
    input.network.ends[arc] = {rows.ids[2 * std::size_t{arc}], rows.ids[2 * std::size_t{arc} + 1]};
  });
  release(rows.ids);
  within(arc_source.argument, [&] { amounts.give_to(input, scale); });
  input.arc_rows = std::move(rows.numbers);
  rows = {};
  resize_in_steps(input.network.supply, input.node_ids.size(), interrupt);
  within(name_of(SourceKind::supplies), [&] {
    if (node_amounts) node_amounts->give_to(input, scale);
    if (node_amounts && reading.reads_priorities) input.priority = node_amounts->priorities();
    if (reading.rule == SupplyRule::exact) require_balance(input, interrupt);
  });
  return input;
}

}  // namespace densest::sql
