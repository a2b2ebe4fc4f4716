#include "extension/sources/network_input.hpp"

#include "core/mean_cut/hard_cut.hpp"
#include "extension/sources/amounts.hpp"
#include "extension/sources/arc_costs.hpp"
#include "extension/sources/numbering.hpp"
#include "extension/sources/side_amounts.hpp"
#include "extension/sources/spellings.hpp"
#include "extension/sources/supplies.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

constexpr int unbounded_top = 31;  // that of 1e30

/// `open_sign` is the side on which the bound may be absent: -1 for a lower bound, 1 for an upper one.
Decimal bound_in(const Cell& cell, const Quantity& quantity, int open_sign, Index row) {
  const Decimal number = decimal_or_infinity(cell);
  const Decimal none{open_sign, 0, Decimal::Kind::infinite};
  if (number.kind == Decimal::Kind::missing) return open_sign > 0 ? none : Decimal::zero();
  if (number.kind == Decimal::Kind::no_number) return amount_in(cell, quantity, Cell::of_integer(row));
  if (number.kind == Decimal::Kind::finite && (number.exponent <= 0 || number.top() < unbounded_top))
    return number;
  if ((number.digits > 0) == (open_sign > 0)) return none;
  throw Error(has(quantity, Cell::of_integer(row), describe(cell)) +
              ", which no flow can meet; for no bound, write " + (open_sign > 0 ? "NULL or 1e30" : "-1e30"));
}

class NetworkReader {
 public:
  NetworkReader(Reader& reader, const Source& arcs, IdTable nodes, SupplyRule rule)
      : reader_(reader),
        interrupt_(reader.interrupt()),
        rule_(rule),
        nodes_(std::move(nodes)),
        sides_(arcs),
        costs_(arcs) {
    number_ends(reader, arcs, nodes_,
                [&](const Batch& batch, const Array<Index>& ends, Interrupt& interrupt) {
                  input_.arc_rows.add(batch);
                  sides_.add(batch, interrupt);
                  costs_.add(batch, interrupt);
                  for (std::size_t row = 0; row < batch.n_rows; ++row) {
                    const Bounds bounds = bounds_in(batch, row);
                    scale_.admit(bounds.lower);
                    scale_.admit(bounds.upper);
                    push_in_steps(input_.network.ends, {ends[2 * row], ends[2 * row + 1]}, interrupt);
                    push_in_steps(bounds_, bounds, interrupt);
                  }
                });
  }

  void read_supplies(const Source& source) {
    supplies_.emplace(reader_, source, nodes_, rule_).admit_to(scale_);
  }

  NetworkInput finish() && {
    input_.exponent = scale_.exponent();
    input_.node_ids = std::move(nodes_).take_ids();
    if (supplies_) {
      const IdList& strays = supplies_->strays();
      visit_in_steps(strays.size(), interrupt_,
                     [&](Index stray) { input_.node_ids.add(strays[stray], interrupt_); });
    }
    within(layouts::arcs.name, [&] {
      scale_bounds();
      input_.side_amounts = sides_.scaled(input_.arc_rows, interrupt_);
      input_.side_exponent = sides_.exponent();
      input_.costs = costs_.scaled(input_.network, input_.arc_rows, interrupt_);
      input_.cost_exponent = costs_.exponent();
    });
    within(layouts::supplies.name, [&] {
      resize_in_steps(input_.network.supply, input_.node_ids.size(), interrupt_);
      if (supplies_) supplies_->add_to(input_.network.supply, scale_, input_.node_ids);
      if (rule_ == SupplyRule::exact) balance();
    });
    return std::move(input_);
  }

 private:
  struct Bounds {
    Decimal lower;
    Decimal upper;
  };

  [[nodiscard]] static Bounds bounds_in(const Batch& batch, std::size_t row) {
    const bool has_lower = batch.n_numbers > 1;  // a capacity may stand alone
    const Cell lower = has_lower ? batch.number(row, 0) : Cell();
    const Cell& upper = batch.number(row, has_lower ? 1 : 0);
    return {bound_in(lower, quantities::lower, -1, batch.row_number[row]),
            bound_in(upper, quantities::upper, 1, batch.row_number[row])};
  }

  void scale_bounds() {
    input_.network.bounds.reserve(bounds_.size());
    for (Index arc = 0; arc < bounds_.size(); ++arc) {
      interrupt_.tick();
      const auto row = [&] { return Cell::of_integer(input_.arc_rows[arc]); };
      const auto units = [&](const Decimal& bound, const Quantity& quantity) {
        if (bound.kind == Decimal::Kind::infinite) return bound.digits * no_bound;
        if (!scale_.is_exact(bound)) refuse_span(bound, quantity, row());
        return scale_.units(bound);
      };
      const auto& [lower, upper] = bounds_[arc];
      const auto& added = input_.network.bounds.emplace_back(
          BoundedNetwork::Bounds{units(lower, quantities::lower), units(upper, quantities::upper)});
      if (added.lower <= added.upper) continue;
      const auto [source, target] = input_.network.ends[arc];
      throw Error(has(quantities::lower, row(), describe(lower)) + " above upper " + describe(upper) +
                  ", from " + describe(input_.node_ids[source]) + " to " + describe(input_.node_ids[target]) +
                  "; lower must not exceed upper, and is 0 where it is missing");
    }
    release(bounds_);
  }

  /// A misspelt node or a missing arc cuts off a small part, and leaves the large one unbalanced too.
  void balance() {
    const Precedes order = input_.node_ids.order();
    if (!balance_supplies(input_.network, input_.units_in_one(), order, interrupt_)) return;
    const mean_cut::HardCut part = mean_cut::smallest_unbalanced_part(input_.network, order, interrupt_);
    throw Error("the part of the network that holds node " + describe(input_.node_ids[part.node]) +
                " has an imbalance of " +
                describe(total_cell(part.lacks ? -part.amount : part.amount, input_.exponent)) + "; it has " +
                std::to_string(part.n_nodes) + " of the " + std::to_string(input_.network.n_nodes()) +
                " nodes; supplies must sum to 0 in each connected part, except in flow_conflicts, which "
                "lists every such part, and in flow_plan and flow_shortage, which take them as limits");
  }

  Reader& reader_;
  Interrupt& interrupt_;
  SupplyRule rule_;
  IdTable nodes_;
  SideAmountReader sides_;
  ArcCostReader costs_;
  Scale scale_;
  Array<Bounds> bounds_;
  std::optional<SupplyReader> supplies_;
  NetworkInput input_;
};

}  // namespace

Wide NetworkInput::units_in_one() const {
  const int places = std::clamp(-exponent, 0, Scale::most_digits + 1);
  return pow(Wide(10), static_cast<unsigned>(places));
}

NetworkInput read_network_input(Reader& reader, const NetworkRequest& request) {
  Source arc_source = reader.open(*request.layout, request.arcs);
  auto supply_source = reader.open_if_given(layouts::supplies, request.supplies);
  IdKind nodes(arc_source, {0, 1});
  nodes.refer_from(supply_source);
  return read_with_spellings(reader, {&nodes}, [&] {
    NetworkReader network(reader, arc_source, nodes.new_table(reader.interrupt()), request.rule);
    if (supply_source) network.read_supplies(*supply_source);
    return std::move(network).finish();
  });
}

}  // namespace densest::sql
