#include "core/density/budget/piece_order.hpp"

#include "core/density/system/incidence.hpp"
#include "core/support/tournament.hpp"
#include "core/support/xor_set.hpp"

namespace densest::density {
namespace {

class PieceOrders {
 public:
  PieceOrders(const RoughPiece& piece, Interrupt& interrupt)
      : piece_(piece), sets_(piece.sets), interrupt_(interrupt), incidence_(piece.sets, interrupt) {}

  Array<Index> best() && {
    Array<Index> first = peeled(sets_.weight.values);
    if (sets_.n_elements <= n_seeds) return first;
    const Array<Totals> of_first = totals_along(first);
    if (is_near_the_line(of_first)) return first;
    Array<Index> second = peeled(favouring_early_sets(grown_from(first)));
    return area_under(totals_along(second)) > area_under(of_first) ? second : first;
  }

 private:
  /// Growth starts from so many elements of the first order.
  static constexpr Index n_seeds = 10;
  /// A first order that is always within this part of the bound needs no second.
  static constexpr double small_gap = 0.01;

  /// Of a prefix, with the earlier pieces.
  struct Totals {
    double weight;
    double cost;
  };

  /// A place in a queue, where the least goes first.
  struct Entry {
    double key;
    Index tie_break;

    friend bool operator==(const Entry& a, const Entry& b) = default;
    friend bool operator<(const Entry& a, const Entry& b) {
      return a.key != b.key ? a.key < b.key : a.tie_break < b.tie_break;
    }
  };
  using Queue = Tournament<Entry, std::less<>>;
  static constexpr Entry gone = {std::numeric_limits<double>::infinity(), 0};

  [[nodiscard]] double for_its_cost(std::int64_t weight, Index element) const {
    return static_cast<double>(weight) / piece_.cost[element];
  }

  [[nodiscard]] Array<Index> places_in(const Array<Index>& order) const {
    Array<Index> place(order.size());
    visit_in_steps(size_of(order), interrupt_, [&](Index at) { place[order[at]] = at; });
    return place;
  }

  /// Calls `visit(set, place)` with the place in `order` of the member that completes the set.
  template <class Visit>
  void for_each_completion(const Array<Index>& order, const Visit& visit) const {
    const Array<Index> place = places_in(order);
    sets_.sweep(
        [&](Index set, auto members) {
          Index last = 0;
          for (const Index element : members) last = std::max(last, place[element]);
          visit(set, last);
        },
        interrupt_);
  }

  [[nodiscard]] Array<Index> peeled(const Array<std::int64_t>& weight) const {
    Array<std::int64_t> degree(sets_.n_elements);
    sets_.sweep(
        [&](Index set, auto members) {
          for (const Index element : members) degree[element] += weight[set];
        },
        interrupt_);
    const auto mirrored = [&](Index element) { return sets_.n_elements - 1 - element; };
    const auto entry_of = [&](Index element) {
      return Entry{for_its_cost(degree[element], element), mirrored(element)};
    };
    Queue left(sets_.n_elements, entry_of, {}, interrupt_);
    Flags is_broken(sets_.n_sets());
    Array<Index> order(sets_.n_elements);
    for (Index n_left = sets_.n_elements; n_left > 0; --n_left) {
      const Index sparsest = mirrored(left.winner().tie_break);
      order[n_left - 1] = sparsest;
      left.set(sparsest, gone);
      interrupt_.tick(8 + incidence_.sets_of(sparsest).size());
      for (const Index set : incidence_.sets_of(sparsest)) {
        if (is_broken[set] != 0) continue;
        is_broken[set] = 1;
        for (const Index other : sets_.members(set)) {
          interrupt_.tick();
          degree[other] -= weight[set];
          if (other != sparsest) left.set(other, entry_of(other));
        }
      }
    }
    return order;
  }

  /// After the seeds, it adds the element that completes most for its cost. Ties go by `guide`.
  [[nodiscard]] Array<Index> grown_from(const Array<Index>& guide) const {
    const Array<Index> place = places_in(guide);
    Array<std::int64_t> gain(sets_.n_elements);
    Array<XorSet> missing(sets_.n_sets());
    sets_.sweep(
        [&](Index set, auto members) {
          for (const Index element : members) missing[set].insert(element);
          if (members.size() == 1) gain[members[0]] += sets_.weight[set];
        },
        interrupt_);
    const auto entry_of = [&](Index element) {
      return Entry{-for_its_cost(gain[element], element), place[element]};
    };
    Queue left(sets_.n_elements, entry_of, {}, interrupt_);
    Array<Index> order(sets_.n_elements);
    for (Index at = 0; at < sets_.n_elements; ++at) {
      const Index added = guide[at < n_seeds ? at : left.winner().tie_break];
      order[at] = added;
      left.set(added, gone);
      interrupt_.tick(8 + incidence_.sets_of(added).size());
      for (const Index set : incidence_.sets_of(added)) {
        missing[set].erase(added);
        if (missing[set].size() != 1) continue;
        const Index last = missing[set].only();
        gain[last] += sets_.weight[set];
        left.set(last, entry_of(last));
      }
    }
    return order;
  }

  /// Divides each set's weight by the rank at which `order` completes it.
  [[nodiscard]] Array<std::int64_t> favouring_early_sets(const Array<Index>& order) const {
    Array<std::int64_t> weight(sets_.n_sets());
    for_each_completion(order,
                        [&](Index set, Index place) { weight[set] = sets_.weight[set] / (place + 1); });
    return weight;
  }

  [[nodiscard]] Array<Totals> totals_along(const Array<Index>& order) const {
    Array<std::int64_t> gain(order.size());
    for_each_completion(order, [&](Index set, Index place) { gain[place] += sets_.weight[set]; });
    Array<Totals> totals(order.size());
    Totals sum{piece_.weight_before, piece_.cost_before};
    visit_in_steps(size_of(order), interrupt_, [&](Index at) {
      sum.weight += static_cast<double>(gain[at]);
      sum.cost += piece_.cost[order[at]];
      totals[at] = sum;
    });
    return totals;
  }

  [[nodiscard]] double line_at(double cost, const Totals& end) const {
    const double part = (cost - piece_.cost_before) / (end.cost - piece_.cost_before);
    return piece_.weight_before + part * (end.weight - piece_.weight_before);
  }

  [[nodiscard]] bool is_near_the_line(const Array<Totals>& totals) const {
    return std::ranges::all_of(totals, [&](const Totals& prefix) {
      return prefix.weight >= (1 - small_gap) * line_at(prefix.cost, totals.back());
    });
  }

  /// The area under the density of the prefixes, with cost on a scale of logarithms.
  [[nodiscard]] double area_under(const Array<Totals>& totals) const {
    double area = 0;
    visit_in_steps(size_of(totals) - 1, interrupt_, [&](Index at) {
      const auto [weight, cost] = totals[at];
      area += weight / cost * (1 - cost / totals[at + 1].cost);
    });
    return area;
  }

  const RoughPiece& piece_;
  const Sets<std::int64_t>& sets_;
  Interrupt& interrupt_;
  Incidence incidence_;
};

}  // namespace

Array<Index> order_of_piece(const RoughPiece& piece, Interrupt& interrupt) {
  return PieceOrders(piece, interrupt).best();
}

}  // namespace densest::density
