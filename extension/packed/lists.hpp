// The two kinds of list in a packed value, as views of its bytes.
//
// Every item of a list takes at least one byte. So no count can exceed the length of the value, and neither
// can anything that is allocated for it exceed a fixed multiple of that length.
#pragma once

#include "core/support/array.hpp"
#include "extension/packed/format.hpp"

namespace densest::sql::packed {

/// The error for bytes that no aggregate made.
[[noreturn]] void refuse_damage(const std::string& fault);

/// Each integer is stored as its distance above the least of them, in as many bytes as the greatest needs.
class IntegerList {
 public:
  static constexpr Field count_field{0, 4};
  static constexpr Field width_field{4, 1};
  static constexpr Field least_field{5, 8};
  static constexpr std::size_t head_size = 13;

  IntegerList() = default;

  /// Takes the list from the front of `rest`. Throws if it is not all there.
  explicit IntegerList(std::string_view& rest);

  [[nodiscard]] Index size() const { return count_; }

  /// It loads the word that ends where the item ends. The head of the list keeps that inside the value.
  [[nodiscard]] std::uint64_t operator[](Index at) const {
    const char* const end = items_ + (std::size_t{at} + 1) * width_;
    const std::size_t bits_before_item = 64 - 8 * width_;
    return least_ + (load_word(end - sizeof(std::uint64_t)) >> bits_before_item);
  }

  /// Whether every item is at least `least` and below `end`.
  [[nodiscard]] bool lies_in(std::uint64_t least, std::uint64_t end, Interrupt& interrupt) const;

 private:
  const char* items_ = nullptr;
  Index count_ = 0;
  std::size_t width_ = 1;
  std::uint64_t least_ = 0;
};

/// SQL values: their types, a word for each, and the bytes of those that are text or BLOBs. The word is an
/// integer, the bits of a REAL, or a number of bytes.
class CellList {
 public:
  CellList() = default;

  /// Takes the list from the front of `rest`. Throws unless it is all there, and each cell is a SQL value.
  CellList(std::string_view& rest, Interrupt& interrupt);

  [[nodiscard]] Index size() const { return words_.size(); }

  /// The type of every cell, or null if they differ or there are none.
  [[nodiscard]] Type only_type() const { return size() > 0 && types_.size() == 1 ? type_at(0) : Type::null; }

  /// Whether all are integers, or text that spells them. Most checks can then be spared.
  [[nodiscard]] bool has_only_integers() const {
    return size() == 0 || only_type() == Type::integer || only_type() == Type::digits;
  }

  /// Gives the cells in order. Their bytes are those of the value.
  class Cursor {
   public:
    explicit Cursor(const CellList& list) : list_(&list), bytes_(list.bytes_) {}

    /// Writes field by field, since a cell that is returned and then copied stalls the processor.
    void read(Cell& cell) {
      const std::uint64_t word = list_->words_[at_];
      cell.type = list_->type_at(at_);
      cell.size = 0;
      ++at_;
      if (cell.has_bytes()) {
        cell.data = bytes_;
        cell.size = static_cast<std::uint32_t>(word);
        bytes_ += word;
      } else if (cell.type == Type::real) {
        cell.real = std::bit_cast<double>(word);
      } else {
        cell.integer = static_cast<std::int64_t>(word);
      }
    }

   private:
    const CellList* list_;
    const char* bytes_;
    Index at_ = 0;
  };

  template <class Visit>
  void visit(Interrupt& interrupt, const Visit& visit_cell) const {
    Cursor cursor(*this);
    Cell cell;
    visit_in_steps(size(), interrupt, [&](Index /*at*/) {
      cursor.read(cell);
      visit_cell(cell);
    });
  }

 private:
  /// Where all cells have one type, it is stored once.
  [[nodiscard]] Type type_at(Index at) const { return stored_types[types_[types_.size() == 1 ? 0 : at]]; }

  IntegerList types_;
  IntegerList words_;
  const char* bytes_ = nullptr;
};

}  // namespace densest::sql::packed
