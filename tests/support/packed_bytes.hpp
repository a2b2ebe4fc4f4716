// Writes packed values from docs/packed_format.md alone, with none of the extension's code.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace test::packed {

inline constexpr std::size_t checked_from = 24;  ///< the offset of the first byte that the checksum covers

inline std::string number(std::uint64_t value, std::size_t width) {
  std::string bytes;
  for (std::size_t at = 0; at < width; ++at) bytes += static_cast<char>(value >> (8 * at));
  return bytes;
}

/// CRC-64/XZ, one bit at a time.
inline std::uint64_t crc(std::string_view bytes) {
  std::uint64_t remainder = ~std::uint64_t{0};
  for (const char byte : bytes) {
    remainder ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) remainder = (remainder >> 1U) ^ (remainder % 2 * 0xC96C5795D7870F42);
  }
  return ~remainder;
}

/// Puts the mark, the version, the length and a right checksum before `contents`.
inline std::string sealed(const std::string& contents, std::uint32_t version = 1) {
  return "\211DENSEST" + number(version, 4) + number(checked_from + contents.size(), 4) +
         number(crc(contents), 8) + contents;
}

/// The rest of the header, which `sealed` takes as the start of the contents.
inline std::string heading(unsigned kind, unsigned amounts, std::uint32_t n_rows) {
  return number(kind, 2) + number(amounts, 2) + number(n_rows, 4);
}

inline std::string list_head(std::size_t count, std::size_t width, std::int64_t least) {
  return number(count, 4) + number(width, 1) + number(static_cast<std::uint64_t>(least), 8);
}

/// An integer list whose items are one byte wide.
inline std::string integers(std::int64_t least, const std::vector<unsigned>& distances) {
  std::string bytes = list_head(distances.size(), 1, least);
  for (const unsigned distance : distances) bytes += number(distance, 1);
  return bytes;
}

}  // namespace test::packed
