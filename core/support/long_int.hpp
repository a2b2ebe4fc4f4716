// Signed integers of several words in two's complement, which behave as the built-in ones do.
//
// Int320 holds the product of any two totals. REAL weights with REAL costs nearly always fit in Int192, whose
// solves take a quarter less time. Boost's fixed integers keep a sign and a length, and are several times
// slower. Nothing here checks for overflow, since with_number_type bounds all values beforehand.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "core/support/platform.hpp"

namespace densest {

template <class T>
concept BuiltInInteger = std::integral<T> || std::same_as<T, Int128>;

template <std::size_t WordCount>
class LongInt {
 public:
  static constexpr std::size_t n_words = WordCount;
  using Words = std::array<std::uint64_t, n_words>;  ///< the lowest first

  constexpr LongInt() = default;
  constexpr explicit LongInt(const Words& words) : words_(words) {}

  template <BuiltInInteger T>
  constexpr LongInt(T value) {
    const Int128 wide = value;
    words_[0] = static_cast<std::uint64_t>(wide);
    words_[1] = static_cast<std::uint64_t>(wide >> 64);
#pragma GCC unroll 3
    for (std::size_t at = 2; at < n_words; ++at) words_[at] = wide < 0 ? UINT64_MAX : 0;
  }

  /// Rounds toward 0.
  explicit LongInt(double value);

  /// Within a few units of the last place.
  explicit operator double() const;

  /// The value must fit.
  template <BuiltInInteger T>
  explicit operator T() const {
    return static_cast<T>(UInt128{words_[1]} << 64U | words_[0]);
  }

  [[nodiscard]] const Words& words() const { return words_; }
  [[nodiscard]] bool is_negative() const { return words_.back() >> 63U != 0; }

  // What takes one instruction for each word is always inlined. A call would pass its words through memory.
  [[gnu::always_inline]] friend bool operator==(const LongInt& a, const LongInt& b) {
    std::uint64_t differing = 0;
#pragma GCC unroll 5
    for (std::size_t at = 0; at < n_words; ++at) differing |= a.words_[at] ^ b.words_[at];
    return differing == 0;
  }
  /// With their sign bits flipped, numbers are in the order of unsigned ones, where a - b borrows if a < b.
  [[gnu::always_inline]] friend bool operator<(const LongInt& a, const LongInt& b) {
    constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
    const std::uint64_t top_of_a = a.words_.back() ^ sign_bit;
    const std::uint64_t top_of_b = b.words_.back() ^ sign_bit;
    std::uint8_t borrow = 0;
#pragma GCC unroll 4
    for (std::size_t at = 0; at + 1 < n_words; ++at) subtract_with_carry(a.words_[at], b.words_[at], borrow);
    subtract_with_carry(top_of_a, top_of_b, borrow);
    return borrow != 0;
  }
  [[gnu::always_inline]] friend bool operator>(const LongInt& a, const LongInt& b) { return b < a; }
  friend bool operator<=(const LongInt& a, const LongInt& b) { return !(b < a); }
  friend bool operator>=(const LongInt& a, const LongInt& b) { return !(a < b); }

  [[gnu::always_inline]] friend LongInt operator+(LongInt a, const LongInt& b) { return a += b; }
  [[gnu::always_inline]] friend LongInt operator-(LongInt a, const LongInt& b) { return a -= b; }
  [[gnu::always_inline]] friend LongInt operator-(const LongInt& a) { return LongInt() - a; }
  friend LongInt operator*(const LongInt& a, const LongInt& b) { return product(a, b); }
  friend LongInt operator/(const LongInt& a, const LongInt& b) { return quotient(a, b); }
  friend LongInt operator%(const LongInt& a, const LongInt& b) { return a - a / b * b; }

  /// For shifts of up to 63 bits. The sign stays.
  friend LongInt operator>>(const LongInt& a, unsigned bits) {
    LongInt shifted;
#pragma GCC unroll 4
    for (std::size_t at = 0; at + 1 < n_words; ++at)
      shifted.words_[at] =
          static_cast<std::uint64_t>((UInt128{a.words_[at + 1]} << 64U | a.words_[at]) >> (bits % 64));
    shifted.words_.back() = static_cast<std::uint64_t>(static_cast<std::int64_t>(a.words_.back()) >> bits);
    return shifted;
  }

  LongInt& operator++() { return *this += 1; }
  [[gnu::always_inline]] LongInt& operator+=(const LongInt& other) {
    std::uint8_t carry = 0;
#pragma GCC unroll 5
    for (std::size_t at = 0; at < n_words; ++at)
      words_[at] = add_with_carry(words_[at], other.words_[at], carry);
    return *this;
  }
  [[gnu::always_inline]] LongInt& operator-=(const LongInt& other) {
    std::uint8_t borrow = 0;
#pragma GCC unroll 5
    for (std::size_t at = 0; at < n_words; ++at)
      words_[at] = subtract_with_carry(words_[at], other.words_[at], borrow);
    return *this;
  }
  LongInt& operator*=(const LongInt& other) { return *this = *this * other; }
  LongInt& operator/=(const LongInt& other) { return *this = *this / other; }
  LongInt& operator%=(const LongInt& other) { return *this = *this % other; }

 private:
  [[nodiscard]] static LongInt product(const LongInt& a, const LongInt& b);
  [[nodiscard]] static LongInt quotient(const LongInt& a, const LongInt& b);  ///< rounded toward 0

  Words words_{};
};

using Int192 = LongInt<3>;
using Int320 = LongInt<5>;

template <class T>
concept LongInteger = std::same_as<T, Int192> || std::same_as<T, Int320>;

}  // namespace densest
