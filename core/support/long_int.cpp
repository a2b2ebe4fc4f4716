#include "core/support/long_int.hpp"

#include <cmath>
#include <ranges>

#include "core/support/number.hpp"

namespace densest {
namespace {

constexpr double word_base = 0x1p64;
constexpr std::array<double, Int320::n_words> unit_of_word = {1, 0x1p64, 0x1p128, 0x1p192, 0x1p256};

template <LongInteger Num>
Num negated_if(bool condition, const Num& value) {
  return condition ? -value : value;
}

template <LongInteger Num>
Num magnitude_of(const Num& value) {
  return negated_if(value.is_negative(), value);
}

/// Long division, a word at a time.
template <LongInteger Num>
Num quotient_by_a_word(const Num& dividend, std::uint64_t divisor) {
  typename Num::Words words = dividend.words();
  UInt128 rest = 0;
  for (std::uint64_t& word : std::views::reverse(words)) {
    rest = rest << 64U | word;
    word = rest < divisor ? 0 : static_cast<std::uint64_t>(rest / divisor);
    rest -= UInt128{word} * divisor;
  }
  return Num(words);
}

}  // namespace

template <std::size_t WordCount>
LongInt<WordCount>::LongInt(double value) {
  double rest = std::abs(value);
  double unit = unit_of_word[n_words - 1];
  for (std::uint64_t& word : std::views::reverse(words_)) {
    word = static_cast<std::uint64_t>(rest / unit);
    rest -= static_cast<double>(word) * unit;
    unit /= word_base;
  }
  *this = negated_if(value < 0, *this);
}

// To convert an unsigned word, the processor branches on its highest bit, which it cannot predict. So only
// signed words are converted here, and the low word is halved to make it one.
template <std::size_t WordCount>
LongInt<WordCount>::operator double() const {
  const auto as_signed = [&](std::size_t at) { return static_cast<std::int64_t>(words_[at]); };
  const auto only_repeats_the_sign = [&](std::size_t at) {
    const std::int64_t sign_of_word_below = as_signed(at - 1) >> 63U;  // 0 or -1
    return as_signed(at) == sign_of_word_below;
  };
  std::size_t top = n_words - 1;
  while (top > 0 && only_repeats_the_sign(top)) --top;
  const auto high = static_cast<double>(as_signed(top));
  if (top == 0) return high;
  const auto half_of_low = static_cast<double>(static_cast<std::int64_t>(words_[top - 1] >> 1U));
  return (high * word_base + 2 * half_of_low) * unit_of_word[top - 1];
}

// Long multiplication. In two's complement the low words of a product do not depend on the signs.
template <std::size_t WordCount>
LongInt<WordCount> LongInt<WordCount>::product(const LongInt& a, const LongInt& b) {
  Words sum{};
#pragma GCC unroll 5
  for (std::size_t row = 0; row < n_words; ++row) {
    if (a.words_[row] == 0) continue;
    UInt128 carry = 0;
#pragma GCC unroll 5
    for (std::size_t column = 0; row + column < n_words; ++column) {
      carry += UInt128{a.words_[row]} * b.words_[column] + sum[row + column];
      sum[row + column] = static_cast<std::uint64_t>(carry);
      carry >>= 64U;
    }
  }
  return LongInt(sum);
}

template <std::size_t WordCount>
LongInt<WordCount> LongInt<WordCount>::quotient(const LongInt& a, const LongInt& b) {
  const LongInt divisor = magnitude_of(b);
  if (divisor > UINT64_MAX) return from_wide<LongInt>(to_wide(a) / to_wide(b));
  return negated_if(a.is_negative() != b.is_negative(),
                    quotient_by_a_word(magnitude_of(a), divisor.words_[0]));
}

template <LongInteger Num>
Wide to_wide(const Num& value) {
  const typename Num::Words words = magnitude_of(value).words();
  Wide magnitude;
  import_bits(magnitude, words.rbegin(), words.rend());
  return value.is_negative() ? Wide(-magnitude) : magnitude;
}

template <LongInteger Num>
Num from_wide(const Wide& value) {
  typename Num::Words words{};
  Wide rest = abs(value);
  for (std::uint64_t& word : words) {
    word = static_cast<std::uint64_t>(rest & UINT64_MAX);
    rest >>= 64U;
  }
  return negated_if(value < 0, Num(words));
}

template class LongInt<Int192::n_words>;
template class LongInt<Int320::n_words>;
template Wide to_wide(const Int192&);
template Wide to_wide(const Int320&);
template Int192 from_wide(const Wide&);
template Int320 from_wide(const Wide&);

}  // namespace densest
