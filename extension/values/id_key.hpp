// When two cells are one id: 7, 7.0 and '7' are, and so are 1.5 and '1.5'; '007' is another.
#pragma once

#include "extension/values/cell.hpp"

namespace densest::sql {

struct Collation {
  bool ignores_case = false;
  bool ignores_trailing_spaces = false;
  bool ignores_point_zero = false;  ///< '7.0' is 7 too

  /// The collation that equates all that either does.
  friend Collation operator|(Collation a, Collation b) {
    return {a.ignores_case || b.ignores_case, a.ignores_trailing_spaces || b.ignores_trailing_spaces,
            a.ignores_point_zero || b.ignores_point_zero};
  }
  friend bool operator==(Collation a, Collation b) = default;
};

/// An integer, or up to 11 bytes of text, or the hash of anything longer.
struct IdKey {
  static constexpr std::uint32_t integer_tag = 0;
  static constexpr std::uint32_t hashed_tag = UINT32_MAX;

  std::uint64_t word = 0;
  std::uint32_t tag = integer_tag;

  friend bool operator==(const IdKey& a, const IdKey& b) = default;
};

/// Cells that are one id have equal keys. Cells with equal keys are one id, unless the keys are hashes.
[[nodiscard]] IdKey key_of(const Cell& cell, Collation collation, std::uint64_t seed);

/// Settles whether two cells with equal hashed keys are one id.
[[nodiscard]] bool same_long_id(const Cell& a, const Cell& b, Collation collation);

/// The integer that SQLite would spell as `text`.
[[nodiscard]] std::optional<std::int64_t> spelled_integer(std::string_view text);

/// Whether the cell is text such as '7.0': an integer, and ".0".
[[nodiscard]] bool has_point_zero(const Cell& cell, Collation collation);

/// Whether the cell is no id at all: NULL or empty text.
[[nodiscard]] inline bool is_blank(const Cell& cell, Collation collation) {
  if (cell.type != Type::text) return cell.type == Type::null;
  return cell.size == 0 ||
         (collation.ignores_trailing_spaces && cell.bytes().find_first_not_of(' ') == std::string_view::npos);
}

}  // namespace densest::sql
