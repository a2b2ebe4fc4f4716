// The long integers against Boost's integers of any size, on values that carry across every word.
#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <ranges>

#include "core/support/number.hpp"
#include "core/support/rational.hpp"

namespace test::long_int {
namespace {

using namespace densest;

/// Of up to `most_bits`. Its words are often all ones or all zeros.
BigInt awkward_number(std::mt19937_64& random, unsigned most_bits) {
  BigInt number = 0;
  for (int word = 0; word < 5; ++word) {
    const std::array<std::uint64_t, 6> words = {0, 1, UINT64_MAX, UINT64_MAX - 1, 1ULL << 63U, random()};
    number = (number << 64U) + words[random() % words.size()];
  }
  const auto n_bits = static_cast<unsigned>(random() % 2 == 0 ? most_bits : random() % (most_bits + 1));
  number &= (BigInt(1) << n_bits) - 1;
  return random() % 2 == 0 ? number : BigInt(-number);
}

/// By its words alone, so that the conversions are tested too.
template <LongInteger Num>
BigInt value_of(const Num& number) {
  BigInt value = number.is_negative() ? -1 : 0;
  for (const std::uint64_t word : std::views::reverse(number.words()))
    value = value * (BigInt(1) << 64U) + word;
  return value;
}

TEST_CASE_TEMPLATE("a long integer adds, compares, shifts, divides and converts as Boost does", Num, Int192,
                   Int320) {
  constexpr unsigned n_bits = 64 * Num::n_words;
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    const BigInt a = awkward_number(random, n_bits - 2);
    const BigInt b = trial % 8 == 0 ? a : awkward_number(random, trial % 3 == 0 ? 64 : n_bits - 2);
    CAPTURE(a);
    CAPTURE(b);
    const auto x = convert<Num>(Wide(a));
    const auto y = convert<Num>(Wide(b));
    REQUIRE((value_of(x) == a && BigInt(widen(x)) == a));
    REQUIRE((value_of(x + y) == a + b && value_of(x - y) == a - b && value_of(-x) == -a));
    REQUIRE(((x == y) == (a == b) && (x < y) == (a < b) && (x >= y) == (a >= b)));
    const BigInt unit = BigInt(1) << trial % 64;
    const BigInt rest = a - value_of(x >> trial % 64) * unit;
    REQUIRE((rest >= 0 && rest < unit));
    if (b != 0) REQUIRE((value_of(x / y) == a / b && value_of(x % y) == a % b));
    const auto real = static_cast<double>(a);
    REQUIRE(std::abs(static_cast<double>(x) - real) <= std::abs(real) * 0x1p-50);
    REQUIRE((value_of(Num(real / 3)) == BigInt(std::trunc(real / 3))));
  }
}

TEST_CASE_TEMPLATE("a long integer multiplies up to its limit, and takes every built-in integer", Num, Int192,
                   Int320) {
  constexpr unsigned n_bits = 64 * Num::n_words;
  std::mt19937_64 random(2);
  for (unsigned trial = 0; trial < 20'000; ++trial) {
    const BigInt a = awkward_number(random, trial % n_bits);
    const BigInt b = awkward_number(random, n_bits - 1 - trial % n_bits);
    REQUIRE((value_of(convert<Num>(Wide(a)) * convert<Num>(Wide(b))) == a * b));
  }
  CHECK((value_of(Num(UINT64_MAX)) == BigInt(UINT64_MAX) && value_of(Num(INT64_MIN)) == BigInt(INT64_MIN)));
  const Int128 low = -(Int128{1} << 126U) - 5;
  CHECK((value_of(Num(low)) == -(BigInt(1) << 126U) - 5 && static_cast<Int128>(Num(low)) == low));
}

TEST_CASE("a solver gets the narrowest type that holds its bound with two bits to spare") {
  const auto bytes_for = [](unsigned bit) {
    return with_finest_number_type(Wide(1) << bit, []<class Num> { return sizeof(Num); });
  };
  CHECK((bytes_for(60) == 8 && bytes_for(61) == 16 && bytes_for(124) == 16 && bytes_for(125) == 24));
  CHECK((bytes_for(188) == 24 && bytes_for(189) == 40 && bytes_for(316) == 40));
  CHECK_THROWS_AS(with_number_type(Wide(1) << 317U, []<class Num> { return 0; }), std::overflow_error);
}

}  // namespace
}  // namespace test::long_int
