// Exact numbers. A solver bounds its values first, then runs on the narrowest type that holds them.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <variant>

#include "core/support/array.hpp"
#include "core/support/long_int.hpp"

namespace densest {

/// Holds every value of every method: amounts are below 2^120, so totals are below 2^152, and the largest
/// product, a capacity of the binary search, is below 2^650. An overflow would throw, not wrap.
/// The width is fixed because Boost's max flow reads numeric_limits::max().
using Wide = boost::multiprecision::number<
    boost::multiprecision::cpp_int_backend<768, 768, boost::multiprecision::signed_magnitude,
                                           boost::multiprecision::checked, void>,
    boost::multiprecision::et_off>;

template <LongInteger Num>
[[nodiscard]] Wide to_wide(const Num& value);
template <LongInteger Num>
[[nodiscard]] Num from_wide(const Wide& value);

/// Converts between std::int64_t, Int128, the long integers and Wide. The value must fit.
template <class To, class From>
[[nodiscard]] To convert(const From& value) {
  if constexpr (std::is_same_v<To, Wide> && std::is_same_v<From, Int128>) {
    const auto magnitude = static_cast<UInt128>(value < 0 ? -value : value);
    const Wide wide =
        (Wide(static_cast<std::uint64_t>(magnitude >> 64U)) << 64U) + static_cast<std::uint64_t>(magnitude);
    return value < 0 ? Wide(-wide) : wide;
  } else if constexpr (std::is_same_v<To, Int128> && std::is_same_v<From, Wide>) {
    const Wide wide = abs(value);
    const auto high = static_cast<UInt128>(static_cast<std::uint64_t>(wide >> 64U));
    const auto magnitude = static_cast<Int128>((high << 64U) + static_cast<std::uint64_t>(wide & UINT64_MAX));
    return value < 0 ? -magnitude : magnitude;
  } else if constexpr (std::is_same_v<To, Wide> && LongInteger<From>) {
    return to_wide(value);
  } else if constexpr (LongInteger<To> && std::is_same_v<From, Wide>) {
    return from_wide<To>(value);
  } else {
    return static_cast<To>(value);
  }
}

template <class From>
[[nodiscard]] Wide widen(const From& value) {
  return convert<Wide>(value);
}

/// Whether Num holds `bound` with two bits to spare, so that a few such values may be added.
template <class Num>
[[nodiscard]] bool holds(const Wide& bound) {
  return std::is_same_v<Num, Wide> || (bound >> (8 * sizeof(Num) - 3)) == 0;
}

/// Calls `work.operator()<Num>()` with the narrowest number type that holds `bound`. Only the paper's
/// searches need Wide as the widest. Others could pass Int320 only with many millions of amounts of 36
/// digits.
template <class Widest = Int320, class Work>
auto with_number_type(const Wide& bound, const Work& work) {
  if (holds<std::int64_t>(bound)) return work.template operator()<std::int64_t>();
  if (holds<Int128>(bound)) return work.template operator()<Int128>();
  if (!holds<Widest>(bound))
    throw std::overflow_error("the totals are too large; round the amounts to fewer digits");
  return work.template operator()<Widest>();
}

/// The same with Int192 among the choices. Each type is one more copy of a solver's code, so this is only for
/// those that users often give REAL weights and costs.
template <class Work>
auto with_finest_number_type(const Wide& bound, const Work& work) {
  if (!holds<Int128>(bound) && holds<Int192>(bound)) return work.template operator()<Int192>();
  return with_number_type(bound, work);
}

/// An array in the type that its solver ran on.
class WideArray {
 public:
  WideArray() = default;
  template <class Num>
  explicit WideArray(Array<Num> values) : values_(std::move(values)) {}

  [[nodiscard]] Wide operator[](std::size_t at) const {
    return std::visit([&](const auto& values) { return widen(values[at]); }, values_);
  }
  [[nodiscard]] bool is_zero(std::size_t at) const {
    return std::visit([&](const auto& values) { return values[at] == 0; }, values_);
  }

 private:
  std::variant<Array<std::int64_t>, Array<Int128>, Array<Int320>> values_;
};

/// An exact sum of amounts below 2^126, at the speed of Int128.
class Total {
 public:
  void add(Int128 amount) {
    constexpr Int128 spill_at = Int128{1} << 126U;
    recent_ += amount;
    if (recent_ >= spill_at || recent_ <= -spill_at) {
      spilled_ += widen(recent_);
      recent_ = 0;
    }
  }
  [[nodiscard]] Wide value() const { return spilled_ + widen(recent_); }

 private:
  Int128 recent_ = 0;
  Wide spilled_;
};

/// An exact fraction, not always in lowest terms.
struct Ratio {
  Wide numerator = 0;
  Wide denominator = 1;  ///< above 0

  [[nodiscard]] Ratio reduced() const {
    const Wide divisor = gcd(numerator, denominator);
    return {numerator / divisor, denominator / divisor};
  }
  friend bool operator==(const Ratio& a, const Ratio& b) {
    return a.numerator * b.denominator == b.numerator * a.denominator;
  }
  friend bool operator<(const Ratio& a, const Ratio& b) {
    return a.numerator * b.denominator < b.numerator * a.denominator;
  }
  friend Ratio operator-(const Ratio& a, const Ratio& b) {
    if (a.denominator == b.denominator) return {a.numerator - b.numerator, a.denominator};
    return {a.numerator * b.denominator - b.numerator * a.denominator, a.denominator * b.denominator};
  }
};

}  // namespace densest
