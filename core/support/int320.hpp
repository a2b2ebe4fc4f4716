// A signed integer of 320 bits in two's complement, which behaves as the built-in ones do.
//
// It holds the product of any two totals, and REAL weights with REAL costs need that. Boost's fixed integers
// keep a sign and a length, and are several times slower. Nothing here checks for overflow, since
// with_number_type bounds all values beforehand.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "core/support/platform.hpp"

namespace densest {

template <class T>
concept BuiltInInteger = std::integral<T> || std::same_as<T, Int128>;

class Int320 {
 public:
  static constexpr std::size_t n_words = 5;
  using Words = std::array<std::uint64_t, n_words>;  ///< the lowest first

  constexpr Int320() = default;
  constexpr explicit Int320(const Words& words) : words_(words) {}

  template <BuiltInInteger T>
  constexpr Int320(T value) {
    const Int128 wide = value;
    const std::uint64_t sign = wide < 0 ? UINT64_MAX : 0;
    words_ = {static_cast<std::uint64_t>(wide), static_cast<std::uint64_t>(wide >> 64), sign, sign, sign};
  }

  /// Rounds toward 0.
  explicit Int320(double value);

  /// Within a few units of the last place.
  explicit operator double() const;

  /// The value must fit.
  template <BuiltInInteger T>
  explicit operator T() const {
    return static_cast<T>(UInt128{words_[1]} << 64U | words_[0]);
  }

  [[nodiscard]] const Words& words() const { return words_; }
  [[nodiscard]] bool is_negative() const { return words_.back() >> 63U != 0; }

  friend bool operator==(const Int320& a, const Int320& b) {
    return ((a.low() ^ b.low()) | (a.middle() ^ b.middle()) | (a.words_[4] ^ b.words_[4])) == 0;
  }
  friend bool operator<(const Int320& a, const Int320& b) {
    if (a.words_[4] != b.words_[4]) return a.top() < b.top();
    return a.middle() != b.middle() ? a.middle() < b.middle() : a.low() < b.low();
  }
  friend bool operator>(const Int320& a, const Int320& b) { return b < a; }
  friend bool operator<=(const Int320& a, const Int320& b) { return !(b < a); }
  friend bool operator>=(const Int320& a, const Int320& b) { return !(a < b); }

  friend Int320 operator+(const Int320& a, const Int320& b) {
    const UInt128 low = a.low() + b.low();
    const UInt128 without_carry = a.middle() + b.middle();
    const UInt128 middle = without_carry + static_cast<unsigned>(low < a.low());
    const bool carries = without_carry < a.middle() || middle < without_carry;
    return {low, middle, a.words_[4] + b.words_[4] + static_cast<unsigned>(carries)};
  }
  friend Int320 operator-(const Int320& a, const Int320& b) {
    const UInt128 without_borrow = a.middle() - b.middle();
    const UInt128 middle = without_borrow - static_cast<unsigned>(a.low() < b.low());
    const bool borrows = a.middle() < b.middle() || middle > without_borrow;
    return {a.low() - b.low(), middle, a.words_[4] - b.words_[4] - static_cast<unsigned>(borrows)};
  }
  friend Int320 operator-(const Int320& a) { return Int320() - a; }
  friend Int320 operator*(const Int320& a, const Int320& b) { return product(a, b); }
  friend Int320 operator/(const Int320& a, const Int320& b) { return quotient(a, b); }
  friend Int320 operator%(const Int320& a, const Int320& b) { return a - a / b * b; }

  /// For shifts of up to 63 bits. The sign stays.
  friend Int320 operator>>(const Int320& a, unsigned bits) {
    if (bits == 0) return a;
    return {a.low() >> bits | a.middle() << (128 - bits),
            a.middle() >> bits | UInt128{a.words_[4]} << (128 - bits),
            static_cast<std::uint64_t>(a.top() >> bits)};
  }

  Int320& operator++() { return *this += 1; }
  Int320& operator+=(const Int320& other) { return *this = *this + other; }
  Int320& operator-=(const Int320& other) { return *this = *this - other; }
  Int320& operator*=(const Int320& other) { return *this = *this * other; }
  Int320& operator/=(const Int320& other) { return *this = *this / other; }
  Int320& operator%=(const Int320& other) { return *this = *this % other; }

 private:
  Int320(UInt128 low, UInt128 middle, std::uint64_t top)
      : words_{static_cast<std::uint64_t>(low), static_cast<std::uint64_t>(low >> 64U),
               static_cast<std::uint64_t>(middle), static_cast<std::uint64_t>(middle >> 64U), top} {}

  [[nodiscard]] UInt128 low() const { return UInt128{words_[1]} << 64U | words_[0]; }
  [[nodiscard]] UInt128 middle() const { return UInt128{words_[3]} << 64U | words_[2]; }
  [[nodiscard]] std::int64_t top() const { return static_cast<std::int64_t>(words_[4]); }

  [[nodiscard]] static Int320 product(const Int320& a, const Int320& b);
  [[nodiscard]] static Int320 quotient(const Int320& a, const Int320& b);  ///< rounded toward 0

  Words words_{};
};

}  // namespace densest
