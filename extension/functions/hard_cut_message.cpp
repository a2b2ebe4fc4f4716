#include "extension/functions/hard_cut_message.hpp"

#include "extension/functions/networks.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

/// "arc 1 ('g' to 'A', upper 50)"
std::string describe_arc(Index arc, const std::string& remark, const NetworkInput& input) {
  const auto [source, target] = input.network.ends[arc];
  return "arc " + std::to_string(input.arc_rows[arc]) + " (" + describe(input.node_ids[source]) + " to " +
         describe(input.node_ids[target]) + (remark.empty() ? "" : ", " + remark) + ")";
}

/// The first few of `count` arcs, where `describe_at(place)` gives one.
std::string first_few(std::size_t count, const std::function<std::string(std::size_t)>& describe_at) {
  constexpr std::size_t most_arcs = 4;
  std::string text;
  for (std::size_t at = 0; at < std::min(count, most_arcs); ++at)
    text += (at == 0 ? "" : ", ") + describe_at(at);
  return count > most_arcs ? text + " and " + std::to_string(count - most_arcs) + " more" : text;
}

std::string describe_limit(const mean_cut::Term& limit, const NetworkInput& input) {
  const bool is_upper = limit.kind == mean_cut::Term::Kind::upper;
  if (!is_upper && limit.amount == 0) return describe_arc(limit.arc, "one way", input);
  const Cell bound = bound_cell(is_upper ? -limit.amount : limit.amount, input.exponent);
  return describe_arc(limit.arc, (is_upper ? "upper " : "lower ") + describe(bound), input);
}

}  // namespace

std::string describe(const mean_cut::Unbounded& unbounded, const NetworkInput& input) {
  const std::string arcs = first_few(
      unbounded.arcs.size(), [&](std::size_t at) { return describe_arc(unbounded.arcs[at], "", input); });
  if (unbounded.is_delivery) {
    return "the delivery is unbounded: an infinite supply reaches an infinite demand, with no bound on " +
           arcs + "; bound one of these arcs, or make the supply or the demand finite";
  }
  return "the saving is unbounded: the costs round a cycle sum to less than 0, with no bound on " + arcs +
         "; bound one of these arcs, or raise a cost";
}

std::string describe(const mean_cut::HardCut& cut, const NetworkInput& input) {
  const auto amount = [&](const Wide& units) { return describe(total_cell(units, input.exponent)); };
  const std::string node = "node " + describe(input.node_ids[cut.node]);
  std::string text =
      cut.n_nodes == 1 ? node : "the group of " + std::to_string(cut.n_nodes) + " nodes around " + node;
  text += cut.lacks ? " lacks " + amount(cut.amount) : " is left with " + amount(cut.amount) + " too much";
  if (cut.total != cut.amount) text += " (of " + amount(cut.total) + " in the whole network)";
  if (cut.limits.empty()) return text;
  return text + ", held by " +
         first_few(cut.limits.size(), [&](std::size_t at) { return describe_limit(cut.limits[at], input); });
}

}  // namespace densest::sql
