// The rows of a source, with a dense number in the place of each id. Tables, statements and packed values all
// come to this form, and the rules in problems/ see nothing else.
#pragma once

#include "core/density/system/set_system.hpp"
#include "extension/columns/roles.hpp"
#include "extension/values/decimal.hpp"
#include "extension/values/id_table.hpp"

namespace densest::sql {

/// The number in its source, from 1, of each row that was not skipped.
class RowNumbers {
 public:
  /// Adds `count` rows that follow one another from `first` on.
  void add(Index first, Index count, Interrupt& interrupt) {
    const Index offset = first - n_kept_;
    if (count > 0 && offset != runs_.back().offset) push_in_steps(runs_, {n_kept_, offset}, interrupt);
    n_kept_ += count;
  }

  [[nodiscard]] Index operator[](Index kept) const {
    return kept + std::prev(std::ranges::upper_bound(runs_, kept, {}, &Run::first))->offset;
  }
  [[nodiscard]] Index n_kept() const { return n_kept_; }
  [[nodiscard]] Index first_skipped() const { return (runs_.size() > 1 ? runs_[1].first : n_kept_) + 1; }

  Index n_rows = 0;  ///< with those that were skipped

 private:
  struct Run {
    Index first;
    Index offset;
  };

  Array<Run> runs_ = {{0, 1}};
  Index n_kept_ = 0;
};

/// The cells of one column of amounts. They are judged later, when it is known which of them count.
class AmountColumn {
 public:
  void add(const Cell& cell, Interrupt& interrupt) {
    if (cell.type == Type::integer)
      return push_in_steps(values_, {cell.integer, 0, Decimal::Kind::finite}, interrupt);
    Decimal amount = decimal_or_infinity(cell);
    if (amount.kind == Decimal::Kind::no_number) [[unlikely]] {
      amount.digits = words_.size();
      words_.add(cell, interrupt);
    }
    push_in_steps(values_, amount, interrupt);
  }
  void reserve(Index count) { values_.reserve(count); }

  [[nodiscard]] Index size() const { return size_of(values_); }

  /// Every row of a column that the source lacks is missing.
  [[nodiscard]] Decimal operator[](Index row) const { return values_.empty() ? Decimal() : values_[row]; }

  /// The cell of a row that holds no number.
  [[nodiscard]] Cell word(Index row) const { return words_[static_cast<Index>(values_[row].digits)]; }

 private:
  Array<Decimal> values_;  ///< for one that is no number, `digits` is its place in `words_`
  IdList words_;
};

struct RowsRead {
  RowNumbers numbers;
  Index first_partial = 0;  ///< the number of the first skipped row that is not blank throughout, or 0
};

struct NumberedRows : RowsRead {
  Array<Index> ids;  ///< one or two for each row
  ByRole<AmountColumn> amounts;
};

/// Memberships are grouped by set as they come.
struct MembershipRows : RowsRead {
  struct SecondWeight {
    Index set;
    Value weight;
  };

  SetSystem system;
  AmountColumn weights;                       ///< of each set, from its first row
  std::optional<SecondWeight> second_weight;  ///< from the first row that disagrees
};

}  // namespace densest::sql
