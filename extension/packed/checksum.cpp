// A CRC is linear, so the remainders of the bytes of a block can be looked up apart, and then added by XOR.
// That is the method called slicing.
#include "extension/packed/checksum.hpp"

#include "extension/packed/format.hpp"

namespace densest::sql::packed {
namespace {

constexpr std::uint64_t reflected_polynomial = 0xC96C5795D7870F42;
constexpr std::size_t word_size = 8;
constexpr std::size_t block_size = 2 * word_size;

/// remainders[k][b] is the remainder of the byte b, followed by k bytes of 0.
constexpr auto remainders = [] {
  std::array<std::array<std::uint64_t, 256>, block_size> table{};
  for (std::size_t byte = 0; byte < 256; ++byte) {
    std::uint64_t remainder = byte;
    for (int bit = 0; bit < 8; ++bit)
      remainder = (remainder >> 1U) ^ (remainder % 2 == 1 ? reflected_polynomial : 0);
    table[0][byte] = remainder;
  }
  for (std::size_t n_zeros = 1; n_zeros < block_size; ++n_zeros) {
    for (std::size_t byte = 0; byte < 256; ++byte) {
      const std::uint64_t shorter = table[n_zeros - 1][byte];
      table[n_zeros][byte] = (shorter >> 8U) ^ table[0][shorter & 0xFFU];
    }
  }
  return table;
}();

/// The remainder of a word that is followed by `n_zeros` bytes of 0.
std::uint64_t remainder_of(std::uint64_t word, std::size_t n_zeros) {
  std::uint64_t sum = 0;
#pragma GCC unroll 8
  for (std::size_t at = 0; at < word_size; ++at)
    sum ^= remainders[n_zeros + word_size - 1 - at][(word >> (8 * at)) & 0xFFU];
  return sum;
}

}  // namespace

std::uint64_t checksum(std::string_view bytes, Interrupt& interrupt) {
  std::uint64_t crc = UINT64_MAX;
  for (; bytes.size() >= block_size; bytes.remove_prefix(block_size)) {
    interrupt.tick();
    const std::uint64_t first = load_word(&bytes.front()) ^ crc;
    const std::uint64_t second = load_word(&bytes[word_size]);
    crc = remainder_of(first, word_size) ^ remainder_of(second, 0);
  }
  for (const char byte : bytes)
    crc = (crc >> 8U) ^ remainders[0][(crc ^ static_cast<unsigned char>(byte)) & 0xFFU];
  return ~crc;
}

}  // namespace densest::sql::packed
