// Decimal text to a double, with the same result in every locale and standard library.
#pragma once

#include <optional>
#include <string_view>

namespace densest::sql {

/// The nearest double, which may be 0 or infinite, if all of `text` is a number such as -12.5e+3 or .5.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);

}  // namespace densest::sql
