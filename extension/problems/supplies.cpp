#include "extension/problems/supplies.hpp"

#include <map>

namespace densest::sql {
namespace {

constexpr std::size_t work_of_a_search = 16;

constexpr Quantity of_node(Role role) { return {role, "node", SourceKind::supplies}; }

/// The least INTEGER has no negative, and is read as a REAL would be.
Decimal magnitude(const Decimal& number) {
  if (number.digits == INT64_MIN) return decimal_of(Cell::of_real(0x1p63));
  return {std::abs(number.digits), number.exponent, number.kind};
}

/// An infinite amount stays infinite, whatever the other is.
Int128 net_supply(Int128 supply, Int128 demand) {
  if (supply == no_bound) return no_bound;
  return demand == no_bound ? -no_bound : supply - demand;
}

Cell without_padding(const Cell& id) {
  const bool is_padded_text = id.type == Type::text && !unpadded(id.bytes()).empty();
  return is_padded_text ? Cell::of_bytes(Type::text, unpadded(id.bytes())) : id;
}

}  // namespace

Supplies::Supplies(Reader& reader, const Source& source, const Source& arcs, const IdTable& nodes,
                   SupplyRule rule)
    : source_(source), rule_(rule), interrupt_(reader.interrupt()), references_(reader, source, nodes) {
  within(source.argument, [&] {
    require_good_amounts();
    gather();
    find_strays();
    refuse_misspelt_stray(arcs, nodes.ids());
    if (rule == SupplyRule::exact) refuse_unbalanced_stray();
  });
}

/// Where there are two columns, most nodes fill only one, so a blank is 0.
Decimal Supplies::amount(Role role, Index row) const {
  const Decimal number = references_.rows.amounts[role][row];
  const Role other = role == Role::supply ? Role::demand : Role::supply;
  return number.kind == Decimal::Kind::missing && source_.reads(other) ? Decimal::zero() : number;
}

void Supplies::require_good_amounts() const {
  bool has_positive = false;
  bool has_negative = false;
  visit_in_steps(references_.rows.numbers.n_kept(), interrupt_, [&](Index row) {
    for (const Role role : {Role::supply, Role::demand}) {
      Quantity quantity = of_node(role);
      quantity.may_be_infinite = rule_ != SupplyRule::exact;
      if (!allows(quantity, amount(role, row)))
        refuse_amount(references_.rows.amounts[role], row, quantity, node_at(row));
    }
    has_positive = has_positive || amount(Role::supply, row).digits > 0;
    has_negative = has_negative || amount(Role::supply, row).digits < 0;
  });
  const bool is_a_guess = source_.match.is_by_position[Role::supply] && !source_.reads(Role::demand);
  if (!is_a_guess || !has_positive || has_negative) return;
  const std::string name = describe(source_.name(Role::supply));
  Error error(name + " has no negative amount, so it may hold supplies or demands; name its role with AS");
  Assignment as_demands = source_.match.assignment;
  std::swap(as_demands.place[Role::supply], as_demands.place[Role::demand]);
  source_.advise(error, "if " + name + " is the demand", source_.statement_for(as_demands));
  source_.advise(error, "if " + name + " is the supply", source_.statement_for(source_.match.assignment));
  throw error;
}

void Supplies::gather() {
  resize_in_steps(amounts_, references_.ids.ids().size(), interrupt_);
  visit_in_steps(references_.rows.numbers.n_kept(), interrupt_, [&](Index row) {
    NodeAmounts& node = amounts_[references_.rows.ids[row]];
    for (const Role role : {Role::supply, Role::demand}) {
      const Decimal number = amount(role, row);
      if (number.digits == 0) continue;
      const bool is_supply = (number.digits > 0) == (role == Role::supply);
      Decimal& slot = is_supply ? node.supply : node.demand;
      if (slot.digits != 0)
        refuse_second(row, is_supply ? Role::supply : Role::demand, slot, magnitude(number));
      slot = magnitude(number);
      if (!is_supply) node.row_of_demand = row;
    }
  });
}

void Supplies::refuse_second(Index row, Role role, const Decimal& first, const Decimal& second) const {
  Error error(has(of_node(role), node_at(row), describe(first)) + " and also " + describe(second) +
              ", and a node has only one; delete a row that is a repeat");
  const auto summed = [](Role of_column, const std::string& column) {
    return is_id(of_column) ? column : "sum(" + column + ')';
  };
  source_.advise_change(error, "if they add up", summed, [] { return " GROUP BY 1"; });
  throw error;
}

void Supplies::find_strays() {
  Flags is_on_an_arc(amounts_.size());
  visit_in_steps(size_of(references_.id_of_known), interrupt_, [&](Index node) {
    if (references_.id_of_known[node] != no_index) is_on_an_arc[references_.id_of_known[node]] = 1;
  });
  visit_in_steps(size_of(amounts_), interrupt_, [&](Index node) {
    const bool has_an_amount = amounts_[node].supply.digits != 0 || amounts_[node].demand.digits != 0;
    if (is_on_an_arc[node] == 0 && has_an_amount) push_in_steps(strays_, node, interrupt_);
  });
}

void Supplies::refuse_misspelt_stray(const Source& arcs, const IdList& on_arcs) const {
  if (strays_.empty()) return;
  IdList bare;
  visit_in_steps(size_of(strays_), interrupt_, [&](Index at) {
    bare.add(without_padding(references_.ids.ids()[strays_[at]]), interrupt_);
  });
  IdTable folded({.ignores_case = true, .ignores_point_zero = true});
  const Array<Index> folded_strays = folded.intern_all(bare, interrupt_);
  bare = {};
  visit_in_steps(on_arcs.size(), interrupt_,
                 [&](Index node) { bare.add(without_padding(on_arcs[node]), interrupt_); });
  const Array<Index> folded_nodes = folded.find_all(bare, interrupt_);
  const auto like = std::ranges::find_if(folded_nodes, [](Index found) { return found != no_index; });
  if (like == folded_nodes.end()) return;

  const Index stray = strays_[std::ranges::find(folded_strays, *like) - folded_strays.begin()];
  Error error("node " + describe(references_.ids.ids()[stray]) + " is on no arc, and " +
              describe(on_arcs[static_cast<Index>(like - folded_nodes.begin())]) + " is; spell them alike");
  if (source_.packed || arcs.packed) throw error;
  const auto folding = [](Role role, const std::string& column) {
    return is_id(role) ? "trim(" + column + ", " + std::string(padding_as_sql) + ") COLLATE NOCASE" : column;
  };
  const auto folded_statement = [&](const Source& source) {
    return Setting{source.argument, string_literal(source.statement_for(source.match.assignment, folding))};
  };
  error.remedies.push_back(
      {"if case and padding do not matter", {folded_statement(arcs), folded_statement(source_)}});
  throw error;
}

void Supplies::refuse_unbalanced_stray() const {
  for (const Index node : strays_) {
    interrupt_.tick();
    const Decimal& supply = amounts_[node].supply;
    const Decimal& demand = amounts_[node].demand;
    if (supply == demand) continue;
    const std::string fault = supply.digits == 0   ? "demand leaves an imbalance of " + describe(demand)
                              : demand.digits == 0 ? "supply leaves an imbalance of " + describe(supply)
                                                   : "supply of " + describe(supply) + " and demand of " +
                                                         describe(demand) + " leave an imbalance";
    throw Error("node " + describe(references_.ids.ids()[node]) + " is on no arc, so its " + fault +
                "; check its spelling, or connect it, or see who goes short with flow_shortage");
  }
}

void Supplies::admit_to(Scale& scale) const {
  visit_in_steps(size_of(amounts_), interrupt_, [&](Index node) {
    scale.admit(amounts_[node].supply);
    scale.admit(amounts_[node].demand);
  });
}

Int128 Supplies::units(Role role, Index node, const Scale& scale) const {
  const Decimal& number = role == Role::supply ? amounts_[node].supply : amounts_[node].demand;
  const Cell id = references_.ids.ids()[node];
  if (number.kind == Decimal::Kind::finite) {
    if (!scale.is_exact(number)) refuse_span(number, of_node(role), id);
    return scale.units(number);
  }
  if (role == Role::supply) return no_bound;
  if (amounts_[node].supply.kind == Decimal::Kind::infinite)
    throw Error("node " + describe(id) + " has both an infinite supply and an infinite demand; keep one");
  if (rule_ == SupplyRule::limits_or_infinite) return no_bound;
  throw Error("node " + describe(id) +
              " has an infinite demand, which can be neither met nor shared; give it a finite number, or see "
              "how much can reach it with flow_plan");
}

Array<Index> Supplies::nodes_in_order() const {
  Array<Index> nodes = references_.id_of_known;
  if (rule_ != SupplyRule::exact) nodes.insert(nodes.end(), strays_.begin(), strays_.end());
  return nodes;
}

void Supplies::give_to(NetworkInput& input, const Scale& scale) const {
  const Array<Index> nodes = nodes_in_order();
  BoundedNetwork& network = input.network;
  resize_in_steps(network.supply, nodes.size(), interrupt_);
  visit_in_steps(size_of(nodes), interrupt_, [&](Index at) {
    if (nodes[at] == no_index) return;
    if (at == input.node_ids.size()) input.node_ids.add(references_.ids.ids()[nodes[at]], interrupt_);
    const Int128 supply = units(Role::supply, nodes[at], scale);
    const Int128 demand = units(Role::demand, nodes[at], scale);
    network.supply[at] = net_supply(supply, demand);
    if (supply == 0 || demand == 0) return;
    resize_in_steps(network.own_use, nodes.size(), interrupt_);
    network.own_use[at] = std::min(supply, demand);
  });
}

/// A blank comes last, and the priority of a row with no demand may be anything.
Decimal Supplies::priority_at(Index node) const {
  constexpr Decimal last{1, 0, Decimal::Kind::infinite};
  const Index row = node == no_index ? no_index : amounts_[node].row_of_demand;
  if (row == no_index) return last;
  const AmountColumn& column = references_.rows.amounts[Role::priority];
  if (column[row].kind == Decimal::Kind::no_number) {
    throw Error(has(of_node(Role::priority), node_at(row), describe(column.word(row))) +
                ", which is not a number; number the priorities, with the lowest to be served first");
  }
  return column[row].kind == Decimal::Kind::missing ? last : column[row];
}

Array<Index> Supplies::priorities() const {
  if (!source_.reads(Role::priority)) return {};
  const Array<Index> nodes = nodes_in_order();
  std::map<Decimal, Index, std::less<>, BlockAllocator<std::pair<const Decimal, Index>>> rank_of;
  for (const Index node : nodes) {
    interrupt_.tick(work_of_a_search);
    rank_of.try_emplace(priority_at(node));
  }
  Index n_ranks = 0;
  for (auto& [priority, rank] : rank_of) {
    interrupt_.tick();
    rank = n_ranks;
    ++n_ranks;
  }
  Array<Index> ranks;
  for (const Index node : nodes) {
    interrupt_.tick(work_of_a_search);
    push_in_steps(ranks, rank_of.at(priority_at(node)), interrupt_);
  }
  return ranks;
}

}  // namespace densest::sql
