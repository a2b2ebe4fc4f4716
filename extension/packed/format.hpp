// The layout of a packed value. Users store these, so nothing here may change: docs/packed_format.md is the
// contract. Another layout takes another version, and this one must still be read.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "extension/values/cell.hpp"

namespace densest::sql::packed {

inline constexpr std::string_view mark =
    "\x89"
    "DENSEST";

/// A value has the lowest version that can hold it.
inline constexpr std::uint32_t first_version = 1;
inline constexpr std::uint32_t version_with_lone_ids = 2;
inline constexpr std::uint32_t version_with_priorities = 2;
inline constexpr std::uint32_t latest_version = 2;

/// Where a number stands in the header.
struct Field {
  std::size_t offset;
  std::size_t width;
};

namespace header {
inline constexpr Field version{8, 4};
inline constexpr Field length{12, 4};
inline constexpr Field checksum{16, 8};  ///< of all that follows it
inline constexpr Field kind{24, 2};
inline constexpr Field amounts{26, 2};  ///< bit k is set if the value has the kth amount of its kind
inline constexpr Field n_rows{28, 4};   ///< counts the skipped rows too
inline constexpr std::size_t size = 32;
}  // namespace header

enum class Kind : std::uint8_t { memberships = 1, edges, weights, costs, elements, arcs, supplies, demands };

inline constexpr std::size_t most_amounts = 7;

struct KindOfValue {
  Kind kind;
  std::string_view name;
  std::size_t n_ids;                                   ///< columns
  std::array<std::string_view, most_amounts> amounts;  ///< the columns that may follow the ids
  unsigned needed_amounts;                             ///< those that must, as bits

  [[nodiscard]] bool may_have_priorities() const { return amounts[1] == "priority"; }
  [[nodiscard]] std::string aggregate() const { return "densest_pack_" + std::string(name); }
};

inline constexpr std::array<KindOfValue, 8> kinds = {{
    {Kind::memberships, "memberships", 2, {"weight"}, 0},
    {Kind::edges, "edges", 2, {"weight"}, 0},
    {Kind::weights, "weights", 1, {"weight"}, 1},
    {Kind::costs, "costs", 1, {"cost"}, 1},
    {Kind::elements, "elements", 1, {}, 0},
    {Kind::arcs,
     "arcs",
     2,
     {"lower", "upper", "lower_give", "upper_give", "lower_penalty", "upper_penalty", "cost"},
     0},
    {Kind::supplies, "supplies", 1, {"supply", "priority"}, 1},
    {Kind::demands, "demands", 1, {"demand", "priority"}, 1},
}};

[[nodiscard]] constexpr const KindOfValue& about(Kind kind) {
  return kinds[static_cast<std::size_t>(kind) - 1];
}

/// The type of a cell is stored as its place here.
inline constexpr std::array<Type, 6> stored_types = {Type::null,   Type::integer, Type::real,
                                                     Type::digits, Type::text,    Type::blob};

static_assert(std::endian::native == std::endian::little, "a big-endian target must swap the bytes below");

[[nodiscard]] inline std::uint64_t load_word(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

[[nodiscard]] inline std::uint64_t load_number(const char* bytes, std::size_t width) {
  std::uint64_t number = 0;
  std::memcpy(&number, bytes, width);
  return number;
}

inline void store_number(char* bytes, std::size_t width, std::uint64_t number) {
  std::memcpy(bytes, &number, width);
}

/// The header, if `cell` has that of a packed value. It holds the length and the checksum, so it tells one
/// value from another at a cost that does not grow with them.
[[nodiscard]] inline std::optional<std::string_view> header_of(const Cell& cell) {
  if (cell.type != Type::blob || cell.size < header::size || !cell.bytes().starts_with(mark))
    return std::nullopt;
  return cell.bytes().substr(0, header::size);
}

}  // namespace densest::sql::packed
