// Ranks all elements, so that each prefix is a good subset for its cost. The layers come in order, and the
// pieces of a layer one by one, the cheapest first. piece_order.hpp orders each piece.
//
// Invariant: a prefix that ends with a piece is optimal for its cost. The ranks depend on the order of the
// ids, and neither on how the input is numbered nor on how many layers are ranked at a time.
//
// Bound: the layers, and then one sweep of the system for each call of `rank_through`.
//
// Source: Hochbaum, Baumann, Goldschmidt and Zhang, "A fast and effective breakpoints heuristic algorithm for
// the quadratic knapsack problem", EJOR 323(2), 2025.
#pragma once

#include <cmath>

#include "core/density/automatic/pieces.hpp"
#include "core/density/budget/piece_order.hpp"
#include "core/density/system/incidence.hpp"
#include "core/density/system/restrict.hpp"
#include "core/support/counting_sort.hpp"

namespace densest::density {

/// An element in no set may still make up a least cost, as a piece of no weight.
template <class Num>
[[nodiscard]] Pieces<Num> pieces_with_idle_elements(const Subsystem<Num>& system, unsigned n_threads,
                                                    Interrupt& interrupt) {
  Pieces<Num> pieces = pieces_of(system, n_threads, interrupt);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (pieces.piece_of[element] != no_index) return;
    pieces.piece_of[element] = size_of(pieces.totals);
    push_in_steps(pieces.totals, {0, system.cost[element]}, interrupt);
  });
  return pieces;
}

template <class Num>
class Ranking {
 public:
  struct Layer {
    WeightAndCost<Num> totals;
    Index end;  ///< the number of elements in it and before it
  };

  /// `precedes` orders the origins of the elements.
  Ranking(Subsystem<Num> system, Precedes precedes, unsigned n_threads, Interrupt& interrupt)
      : system_(std::move(system)),
        precedes_(std::move(precedes)),
        pieces_(pieces_with_idle_elements(system_, n_threads, interrupt)) {
    const auto piece_of = [&](Index element) { return pieces_.piece_of[element]; };
    order_ = sorted_by_key(ids_below(system_.n_elements), pieces_.totals.size(), piece_of, interrupt);
    visit_in_steps(system_.n_elements, interrupt, [&](Index rank) {
      const Index piece = piece_of(order_[rank]);
      if (rank == 0 || piece != piece_of(order_[rank - 1])) add_to_a_layer(piece, interrupt);
      layers_.back().end = rank + 1;
    });
  }

  [[nodiscard]] const Subsystem<Num>& system() const { return system_; }
  [[nodiscard]] const Array<Layer>& layers() const { return layers_; }

  /// The element of the system that has this rank, from 0. It may change within a layer until that is ranked.
  [[nodiscard]] Index element_at(Index rank) const { return order_[rank]; }

  /// The weight that it completes. Its layer must be ranked.
  [[nodiscard]] const Num& gain_at(Index rank) const { return gain_[rank]; }

  /// Ranks the first `n_layers`, where that is not yet done.
  void rank_through(Index n_layers, Interrupt& interrupt) {
    const Index begin = size_of(gain_);
    const Index end = n_layers == 0 ? 0 : layers_[n_layers - 1].end;
    if (end <= begin) return;
    const std::span<Index> elements(order_.data() + begin, end - begin);
    const Array<Index> piece_ends = sort_by_ids(elements, interrupt);
    const Subsystem<Num> apart = with_pieces_apart(elements, interrupt);
    const Incidence incidence(apart, interrupt);
    Index first = 0;
    for (const Index last : piece_ends) {
      rank_piece({apart, incidence, first, last}, interrupt);
      first = last;
    }
  }

 private:
  /// The rule for a SetCopier that leaves each set its members in the last piece that it touches.
  struct InLastPiece {
    const Array<Index>& piece_of;
    const Array<Index>& new_id;

    [[nodiscard]] Index last_of(std::span<const Index> members) const {
      return std::ranges::max(members, {}, [&](Index element) { return piece_of[element]; });
    }
    [[nodiscard]] bool keeps(Index /*set*/, std::span<const Index> members) const {
      return new_id[last_of(members)] != no_index;
    }
    [[nodiscard]] auto renaming(std::span<const Index> members) const {
      return [this, last = piece_of[last_of(members)]](Index element) {
        return piece_of[element] == last ? new_id[element] : no_index;
      };
    }
  };

  /// The elements of `system` from `begin` up to `end`. No set joins them to others.
  struct PieceIn {
    const Subsystem<Num>& system;
    const Incidence& incidence;
    Index begin;
    Index end;

    template <class Visit>
    void for_each_set(const Visit& visit, Interrupt& interrupt) const {
      for (Index element = begin; element < end; ++element) {
        for (const Index set : incidence.sets_of(element)) {
          const auto members = system.members(set);
          interrupt.tick(members[0] == element ? members.size() : 1);
          if (members[0] == element) visit(set, members);
        }
      }
    }
  };

  /// Gives its elements the next ranks.
  void rank_piece(const PieceIn& piece, Interrupt& interrupt) {
    const Index first_rank = size_of(gain_);
    const WeightAndCost<Num>& totals = pieces_.totals[pieces_.piece_of[piece.system.origin[piece.begin]]];
    if (piece.end == piece.begin + 1) {
      push_in_steps(gain_, totals.weight, interrupt);
    } else {
      const Array<Index> order = order_of_piece(roughly(piece, totals.weight, interrupt), interrupt);
      Array<Index> rank_of(order.size());
      visit_in_steps(size_of(order), interrupt, [&](Index at) {
        const Index element = piece.begin + order[at];
        rank_of[order[at]] = first_rank + at;
        order_[first_rank + at] = piece.system.origin[element];
        push_in_steps(gain_, piece.system.bonus[element], interrupt);
      });
      const auto credit_last_member = [&](Index set, std::span<const Index> members) {
        Index last = 0;
        for (const Index element : members) last = std::max(last, rank_of[element - piece.begin]);
        gain_[last] += piece.system.weight[set];
      };
      piece.for_each_set(credit_last_member, interrupt);
    }
    ranked_ += totals;
  }

  /// Weights are multiplied by a power of two, which keeps the ties among small ones.
  RoughPiece roughly(const PieceIn& piece, const Num& its_weight, Interrupt& interrupt) const {
    const double scale =
        std::ldexp(1.0, RoughPiece::weight_bits - 2 - std::ilogb(static_cast<double>(its_weight)));
    RoughPiece rough{{}, {}, scale * static_cast<double>(ranked_.weight), static_cast<double>(ranked_.cost)};
    Sets<std::int64_t>& sets = rough.sets;
    sets.n_elements = piece.end - piece.begin;
    const auto add_set = [&](std::span<const Index> members, const Num& weight) {
      for (const Index element : members) push_in_steps(sets.member, element - piece.begin, interrupt);
      push_in_steps(sets.start, size_of(sets.member), interrupt);
      push_in_steps(sets.weight.values, static_cast<std::int64_t>(scale * static_cast<double>(weight)),
                    interrupt);
    };
    piece.for_each_set(
        [&](Index set, std::span<const Index> members) { add_set(members, piece.system.weight[set]); },
        interrupt);
    visit_in_steps(sets.n_elements, interrupt, [&](Index number) {
      const Index element = piece.begin + number;
      if (piece.system.bonus[element] > 0) add_set({&element, 1}, piece.system.bonus[element]);
      push_in_steps(rough.cost, static_cast<double>(piece.system.cost[element]), interrupt);
    });
    return rough;
  }

  void add_to_a_layer(Index piece, Interrupt& interrupt) {
    const WeightAndCost<Num>& totals = pieces_.totals[piece];
    if (layers_.empty() || layers_.back().totals.denser_than(totals)) push_in_steps(layers_, {}, interrupt);
    layers_.back().totals += totals;
  }

  /// Sorts each piece by id, and the pieces of each layer by cost and first id. Returns where each piece
  /// ends.
  Array<Index> sort_by_ids(std::span<Index> elements, Interrupt& interrupt) const {
    const auto by_id = [&](Index a, Index b) { return precedes_(system_.origin[a], system_.origin[b]); };
    Array<Index> copy(elements.begin(), elements.end());
    Array<std::span<Index>> pieces;
    for (auto begin = copy.begin(); begin != copy.end(); begin += std::ssize(pieces.back())) {
      const auto is_of_another = [&](Index element) {
        return pieces_.piece_of[element] != pieces_.piece_of[*begin];
      };
      push_in_steps(pieces, {begin, std::find_if(begin, copy.end(), is_of_another)}, interrupt);
      sort_in_steps(pieces.back(), by_id, interrupt);
    }
    const auto comes_first = [&](std::span<Index> a, std::span<Index> b) {
      const WeightAndCost<Num>& of_a = pieces_.totals[pieces_.piece_of[a[0]]];
      const WeightAndCost<Num>& of_b = pieces_.totals[pieces_.piece_of[b[0]]];
      if (of_a.denser_than(of_b)) return true;
      if (of_b.denser_than(of_a)) return false;
      return of_a.cost != of_b.cost ? of_a.cost < of_b.cost : by_id(a[0], b[0]);
    };
    sort_in_steps(pieces, comes_first, interrupt);
    Array<Index> ends;
    Index end = 0;
    for (const std::span<Index> piece : pieces) {
      std::ranges::copy(piece, elements.begin() + end);
      end += size_of(piece);
      push_in_steps(ends, end, interrupt);
    }
    return ends;
  }

  /// The system of `elements`, numbered in that order, as it is once all earlier pieces are taken.
  Subsystem<Num> with_pieces_apart(std::span<const Index> elements, Interrupt& interrupt) const {
    Subsystem<Num> apart;
    const Array<Index> new_id = copy_elements(system_, elements, apart, interrupt);
    SetCopier(system_, apart, false, interrupt).copy(InLastPiece{pieces_.piece_of, new_id});
    return apart;
  }

  Subsystem<Num> system_;
  Precedes precedes_;
  Pieces<Num> pieces_;
  Array<Layer> layers_;
  Array<Index> order_;         ///< the elements by rank
  Array<Num> gain_;            ///< at each rank that is final
  WeightAndCost<Num> ranked_;  ///< of those ranks
};

}  // namespace densest::density
