#pragma once

#include "core/support/array.hpp"
#include "core/support/platform.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// The user's ids as first read, by their dense numbers.
class IdList {
 public:
  [[nodiscard]] Index size() const { return size_of(words_); }

  /// Good until the next `add`.
  [[nodiscard]] Cell operator[](Index id) const;

  void add(const Cell& cell, Interrupt& interrupt) {
    if (cell.type == Type::integer && types_.empty()) return push_in_steps(words_, cell.integer, interrupt);
    add_any(cell, interrupt);
  }

  [[nodiscard]] std::uint64_t word(Index id) const { return static_cast<std::uint64_t>(words_[id]); }
  [[nodiscard]] bool word_is_integer(Index id) const {
    return types_.empty() || types_[id] == Type::integer || types_[id] == Type::digits;
  }

  /// For these, any number will do.
  void prefetch_word(Index id) const {
    if (id < words_.size()) prefetch(&words_[id]);
  }
  void prefetch_place(Index id) const {
    if (id >= types_.size()) return;
    prefetch(&words_[id]);
    prefetch(&types_[id]);
  }
  void prefetch_bytes(Index id) const {
    constexpr std::size_t usual_size = 32;
    if (id >= types_.size() || static_cast<std::size_t>(words_[id]) >= bytes_.size()) return;
    const auto place = static_cast<std::size_t>(words_[id]);
    prefetch(&bytes_[place]);
    prefetch(&bytes_[std::min(place + usual_size, bytes_.size() - 1)]);
  }

  /// The order of ORDER BY. It refers to this list.
  [[nodiscard]] Precedes order() const;

  /// Puts `items`, which are numbers of ids, in that order.
  void sort(Array<Index>& items, Interrupt& interrupt) const;

 private:
  void add_any(const Cell& cell, Interrupt& interrupt);

  Array<std::int64_t> words_;  ///< a number, or the place in `bytes_` of a size and then that many bytes
  Array<Type> types_;          ///< empty while all are INTEGER
  Array<char> bytes_;
};

}  // namespace densest::sql
