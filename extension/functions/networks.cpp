#include "extension/functions/networks.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/table/call.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {

NetworkInput read_network(Call& call, const NetworkReading& reading) {
  const auto given = call.arguments().source(arcs);
  if (!given)
    throw Error(
        "arcs is missing; give the name of a table, a SELECT or a packed value, as the first argument");
  return read_network_input(call.reader(), reading, *given, call.arguments().source(supplies));
}

void add_arc_columns(Answer& answer, const SharedNetwork& input, const ArcOfRow& arc_at) {
  answer.columns.emplace_back(
      [=](std::size_t row) { return Cell::of_integer(input->arc_rows[arc_at(row)]); });
  for (const auto end : {&BoundedNetwork::Ends::source, &BoundedNetwork::Ends::target}) {
    answer.columns.emplace_back(
        [=](std::size_t row) { return input->node_ids[input->network.ends[arc_at(row)].*end]; });
  }
}

void add_bound_columns(Answer& answer, const SharedNetwork& input, const ArcOfRow& arc_at) {
  for (const auto side : {&BoundedNetwork::Bounds::lower, &BoundedNetwork::Bounds::upper}) {
    answer.columns.emplace_back([=](std::size_t row) {
      return bound_cell(input->network.bounds[arc_at(row)].*side, input->exponent);
    });
  }
}

Cell bound_cell(Int128 bound, int exponent) {
  if (bound == -no_bound) return Cell::of_real(-std::numeric_limits<double>::infinity());
  return bound == no_bound ? Cell() : total_cell(widen(bound), exponent);
}

Cell flow_cell(const Cell& nearest, const Ratio& flow, const NetworkInput& input, Index arc) {
  if (nearest.type != Type::real) return nearest;
  const auto [lower, upper] = input.network.bounds[arc];
  const bool is_above = upper != no_bound && flow.numerator > widen(upper) * flow.denominator;
  const bool is_below = lower != -no_bound && flow.numerator < widen(lower) * flow.denominator;
  if (!is_above && !is_below) return nearest;
  const Rational exact(BigInt(flow.numerator), BigInt(flow.denominator));
  return rounded_cell(exact, input.exponent, is_above ? Rounding::up : Rounding::down);
}

}  // namespace densest::sql
