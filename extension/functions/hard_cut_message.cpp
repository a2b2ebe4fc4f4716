#include "extension/functions/hard_cut_message.hpp"

#include "extension/functions/networks.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

std::string describe_arc(const mean_cut::HardCut::Limit& limit, const NetworkInput& input) {
  const auto [source, target] = input.network.ends[limit.arc];
  const std::string bound =
      !limit.is_upper && limit.bound == 0
          ? "one way"
          : (limit.is_upper ? "upper " : "lower ") + describe(bound_cell(limit.bound, input.exponent));
  return "arc " + std::to_string(input.arc_rows[limit.arc]) + " (" + describe(input.node_ids[source]) +
         " to " + describe(input.node_ids[target]) + ", " + bound + ")";
}

}  // namespace

std::string describe(const mean_cut::HardCut& cut, const NetworkInput& input) {
  constexpr std::size_t most_arcs = 4;
  const auto amount = [&](const Wide& units) { return describe(total_cell(units, input.exponent)); };
  const std::string node = "node " + describe(input.node_ids[cut.node]);
  std::string text =
      cut.n_nodes == 1 ? node : "the group of " + std::to_string(cut.n_nodes) + " nodes around " + node;
  text += cut.lacks ? " lacks " + amount(cut.amount) : " is left with " + amount(cut.amount) + " too much";
  if (cut.total != cut.amount) text += " (of " + amount(cut.total) + " in the whole network)";
  for (std::size_t at = 0; at < std::min(cut.limits.size(), most_arcs); ++at)
    text += (at == 0 ? ", held by " : ", ") + describe_arc(cut.limits[at], input);
  if (cut.limits.size() > most_arcs)
    text += " and " + std::to_string(cut.limits.size() - most_arcs) + " more";
  return text;
}

}  // namespace densest::sql
