#include "extension/values/real_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace densest::sql {
namespace {

/// Moves the leading digits of `text` to the end of `digits`, and counts them.
std::int64_t move_digits(std::string_view& text, std::string& digits) {
  const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  digits.append(text.substr(0, count));
  text.remove_prefix(count);
  return static_cast<std::int64_t>(count);
}

bool drop_any_of(std::string_view letters, std::string_view& text) {
  const bool is_there = !text.empty() && letters.find(text[0]) != std::string_view::npos;
  text.remove_prefix(is_there ? 1 : 0);
  return is_there;
}

/// strtod takes its decimal mark from the locale, so it is given none: 12.5e3 goes to it as 125e2.
std::optional<double> parse_without_point(std::string_view text) {
  std::string digits = drop_any_of("-", text) ? "-" : "";
  const std::int64_t n_whole = move_digits(text, digits);
  const std::int64_t n_decimals = drop_any_of(".", text) ? move_digits(text, digits) : 0;
  if (n_whole + n_decimals == 0) return std::nullopt;
  std::int64_t exponent = 0;
  if (drop_any_of("eE", text)) {
    const std::int64_t sign = text.starts_with('-') ? -1 : 1;
    drop_any_of("+-", text);
    std::string power;
    if (move_digits(text, power) == 0) return std::nullopt;
    const std::int64_t beyond_any_double = n_whole + n_decimals + 400;
    for (const char digit : power) exponent = std::min(exponent * 10 + (digit - '0'), beyond_any_double);
    exponent *= sign;
  }
  if (!text.empty()) return std::nullopt;
  return std::strtod((digits + 'e' + std::to_string(exponent - n_decimals)).c_str(), nullptr);
}

}  // namespace

std::optional<double> parse_real(std::string_view text) {
#ifdef __cpp_lib_to_chars  // quicker, but libc++ lacks it, and it gives no value out of range
  double value = 0;
  const char* const begin = text.data();
  const auto read = std::from_chars(begin, begin + text.size(), value);
  if (read.ptr != begin + text.size()) return std::nullopt;
  if (read.ec == std::errc() && std::isfinite(value)) return value;
#endif
  return parse_without_point(text);
}

}  // namespace densest::sql
