#include "core/density/automatic/bands.hpp"

#include "core/density/automatic/band_guess.hpp"
#include "core/density/automatic/tuning.hpp"
#include "core/density/system/restrict.hpp"
#include "core/support/parts.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::density {
namespace {

/// The rule for a SetCopier that leaves each set its members in its lowest band.
struct InLowestBand {
  const Bands& band;

  [[nodiscard]] static bool keeps(Index /*set*/, std::span<const Index> /*members*/) { return true; }
  [[nodiscard]] auto renaming(std::span<const Index> members) const {
    std::uint8_t lowest = UINT8_MAX;
    for (const Index element : members) lowest = std::min(lowest, band[element]);
    return [lowest, band_of = band.data()](Index element) {
      return band_of[element] == lowest ? element : no_index;
    };
  }
};

/// The rule that keeps the sets of some pieces, with all their members in those pieces.
struct InOpenPieces {
  const Array<Index>& owner;
  const Flags& is_open;
  const Array<Index>& new_id;

  [[nodiscard]] bool keeps(Index set, std::span<const Index> /*members*/) const {
    return is_open[owner[set]] != 0;
  }
  [[nodiscard]] auto renaming(std::span<const Index> /*members*/) const {
    return [ids = new_id.data()](Index element) { return ids[element]; };
  }
};

class GuessAndRepair {
 public:
  using Num = std::int64_t;

  GuessAndRepair(const Subsystem<Num>& system, unsigned n_threads, Interrupt& interrupt)
      : system_(system),
        n_threads_(n_threads),
        interrupt_(interrupt),
        piece_of_(system.n_elements),
        density_(system.n_elements),
        owner_(system.n_sets()) {}

  Pieces<Num> run(const Bands& band) && {
    solve(Flags(system_.n_elements, 1), [&](const Array<Index>& /*new_id*/) { return InLowestBand{band}; });
    for (int n_repairs = 0;; ++n_repairs) {
      Flags is_open = find_conflicts();
      if (count_of(is_open, 1) == 0) return with_ties_joined();
      if (n_repairs == tuning::most_repairs_of_bands) std::ranges::fill(is_open, 1);
      Flags elements(system_.n_elements);
      visit_in_steps(system_.n_elements, interrupt_,
                     [&](Index element) { elements[element] = is_open[piece_of_[element]]; });
      solve(elements, [&](const Array<Index>& new_id) { return InOpenPieces{owner_, is_open, new_id}; });
    }
  }

 private:
  /// Gives the flagged elements new pieces, and the sets that the rule keeps new owners.
  template <class RuleFor>
  void solve(const Flags& elements, const RuleFor& rule_for) {
    Subsystem<Num> part;
    const Array<Index> new_id = keep_elements(system_, elements, part, interrupt_);
    const auto rule = rule_for(new_id);
    SetCopier(system_, part, false, interrupt_).copy(rule);
    const Pieces<Num> found = pieces_by_cuts(std::move(part), n_threads_, interrupt_);
    const Index first = size_of(totals_);
    for (const WeightAndCost<Num>& piece : found.totals) push_in_steps(totals_, piece, interrupt_);
    visit_in_steps(system_.n_elements, interrupt_, [&](Index element) {
      if (elements[element] == 0) return;
      const Index piece = found.piece_of[new_id[element]];
      piece_of_[element] = piece == no_index ? size_of(totals_) : first + piece;
      if (piece == no_index) push_in_steps(totals_, {0, 1}, interrupt_);  // it was given no set
      density_[element] = totals_[piece_of_[element]].real_density();
    });
    // The pieces come densest first, so a set's owner is the last among its members.
    system_.sweep(
        [&](Index set, std::span<const Index> members) {
          if (!rule.keeps(set, members)) return;
          const auto id_of = rule.renaming(members);
          Index last = 0;
          for (const Index element : members)
            last = std::max(last, id_of(element) == no_index ? 0 : piece_of_[element]);
          owner_[set] = last;
        },
        interrupt_);
  }

  /// Flags the owner of each set that has a member of lower density, and that member's piece. Notes the ties
  /// too.
  Flags find_conflicts() {
    constexpr double beyond_rounding = 1 + 1e-9;
    Flags is_open(totals_.size());
    ties_.clear();
    system_.sweep(
        [&](Index set, auto members) {
          const Index owner = owner_[set];
          const double surely_above = totals_[owner].real_density() * beyond_rounding;
          for (const Index element : members) {
            const Index piece = piece_of_[element];
            if (density_[element] > surely_above || piece == owner ||
                totals_[piece].denser_than(totals_[owner]))
              continue;
            if (totals_[owner].denser_than(totals_[piece])) {
              is_open[owner] = 1;
              is_open[piece] = 1;
            } else {
              push_in_steps(ties_, {owner, piece}, interrupt_);
            }
          }
        },
        interrupt_);
    return is_open;
  }

  /// Pieces of one density that a set connects are one piece, though they were solved apart.
  Pieces<Num> with_ties_joined() {
    const auto for_each_tie = [&](const auto& join) {
      for (const auto& [one, other] : ties_) join(one, other);
    };
    const Parts joined = connected_parts(size_of(totals_), for_each_tie, interrupt_);
    Array<Index> new_piece(joined.count, no_index);
    Flags is_counted(totals_.size());
    Pieces<Num> pieces{{}, Array<Index>(system_.n_elements, no_index)};
    visit_in_steps(system_.n_elements, interrupt_, [&](Index element) {
      const Index old = piece_of_[element];
      if (totals_[old].weight == 0) return;
      Index& piece = new_piece[joined.part_of[old]];
      if (piece == no_index) {
        piece = size_of(pieces.totals);
        push_in_steps(pieces.totals, {}, interrupt_);
      }
      if (is_counted[old] == 0) pieces.totals[piece] += totals_[old];
      is_counted[old] = 1;
      pieces.piece_of[element] = piece;
    });
    return pieces;
  }

  const Subsystem<Num>& system_;
  unsigned n_threads_;
  Interrupt& interrupt_;
  Array<WeightAndCost<Num>> totals_;  ///< of every piece so far, with those that were solved again
  Array<Index> piece_of_;
  Array<double> density_;  ///< of each element's piece
  Array<Index> owner_;
  Array<std::pair<Index, Index>> ties_;
};

/// Whether the degree of a random membership's element is far above that of a random element.
bool is_skewed(const Array<std::int64_t>& degree, Interrupt& interrupt) {
  double sum = 0;
  double sum_of_squares = 0;
  visit_in_steps(size_of(degree), interrupt, [&](Index element) {
    const auto real = static_cast<double>(degree[element]);
    sum += real;
    sum_of_squares += real * real;
  });
  return sum_of_squares * size_of(degree) > tuning::skew_for_bands * sum * sum;
}

}  // namespace

std::optional<Pieces<std::int64_t>> pieces_by_bands(const Subsystem<std::int64_t>& system, unsigned n_threads,
                                                    Interrupt& interrupt) {
  if (!is_on(Shortcut::bands) || system.is_graph() || !system.cost.all_one()) return std::nullopt;
  const Array<std::int64_t> degree = degrees<std::int64_t>(system, interrupt);
  if (!is_skewed(degree, interrupt)) return std::nullopt;
  note_fired(Shortcut::bands);
  return GuessAndRepair(system, n_threads, interrupt).run(guess_bands(system, degree, interrupt));
}

}  // namespace densest::density
