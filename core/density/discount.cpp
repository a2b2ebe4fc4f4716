#include "core/density/discount.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace densest {
namespace {

/// The natural logarithm, to about 15 digits. std::log may differ in its last bit from one platform to the
/// next, while every operation here is rounded as IEEE 754 prescribes.
double portable_log(double value) {
  int exponent = 0;
  const double fraction = std::frexp(value * std::numbers::sqrt2, &exponent) * std::numbers::sqrt2;
  // So value is fraction * 2^(exponent - 1), and ln(fraction) = 2 (z + z^3 / 3 + ...), where |z| < 0.18.
  const double z = (fraction - 1) / (fraction + 1);
  double series = 0;
  for (int power = 19; power > 0; power -= 2) series = series * z * z + 1.0 / power;
  return 2 * z * series + (exponent - 1) * std::numbers::ln2;
}

std::int64_t discount_of(double n_edges, double product_of_degrees) {
  constexpr double units_in_one = 1e6;
  static_assert(discount_decimals == 6);
  const double surprise = portable_log(1 + n_edges / product_of_degrees);
  return std::max<std::int64_t>(std::llround(surprise * surprise * units_in_one), 1);
}

}  // namespace

void discount_edges(SetSystem& graph, Interrupt& interrupt) {
  constexpr Int128 weight_limit = Int128{1}
                                  << 91U;  // a discount is below 2^29, and their product below 2^120
  Array<Index> degree;
  resize_in_steps(degree, graph.n_elements, interrupt);
  visit_in_steps(size_of(graph.member), interrupt, [&](Index at) { ++degree[graph.member[at]]; });
  Array<Int128>& weights = graph.weight.values;
  resize_in_steps(weights, graph.n_sets(), interrupt, 1);
  visit_in_steps(graph.n_sets(), interrupt, [&](Index edge) {
    if (weights[edge] >= weight_limit)
      throw std::overflow_error("with the discount, the weights may span only 27 digits; round them");
    const std::span<const Index> ends = graph.members(edge);
    weights[edge] *= discount_of(graph.n_sets(), static_cast<double>(degree[ends[0]]) * degree[ends[1]]);
  });
}

}  // namespace densest
