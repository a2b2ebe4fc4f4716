// Numbers with no limit on their size, for the few amounts whose denominators multiply from level to level.
#pragma once

#include "core/support/number.hpp"

namespace densest {

using BigInt =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Always in lowest terms.
using Rational = boost::multiprecision::number<boost::multiprecision::rational_adaptor<BigInt::backend_type>,
                                               boost::multiprecision::et_off>;

}  // namespace densest
