// The errors of networks that have no answer.
#pragma once

#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/plan.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"
#include "extension/functions/functions.hpp"
#include "extension/problems/network_input.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {

/// "node 'A' lacks 30, held by arc 1 ('g' to 'A', upper 50)"
[[nodiscard]] std::string describe(const mean_cut::HardCut& cut, const NetworkInput& input);

/// The whole message, with its advice.
[[nodiscard]] std::string describe(const mean_cut::Unbounded& unbounded, const NetworkInput& input);

/// Returns `solve()`. Where the hard bounds admit no flow, the error says where, between `fault` and
/// `advice`.
template <class Solve>
auto explaining_hard_cuts(const NetworkInput& input, const char* fault, const char* advice,
                          const Solve& solve) {
  try {
    return shared(solve());
  } catch (const mean_cut::HardCut& cut) {
    if (cut.lacks && cut.limits.empty()) {
      throw Error(
          "there is too little supply: " + describe(cut, input) +
          ", and no arc leads to more; add supply or an arc, or see who goes short with flow_shortage");
    }
    throw Error(fault + (": " + describe(cut, input)) + "; " + advice);
  } catch (const mean_cut::TotalTooLarge&) {
    throw Error("the demands and lower bounds add up to over " + std::to_string(Scale::most_digits) +
                " digits; round the smallest amounts, or lower the largest");
  } catch (const mean_cut::Unbounded& unbounded) {
    throw Error(describe(unbounded, input));
  }
}

/// The fault and the advice where supplies are only limits.
inline constexpr const char* forced_flow_fault = "the bounds force a flow that no supply or demand can meet";
inline constexpr const char* forced_flow_advice =
    "see which bounds to change with flow_repair, or every cause with flow_conflicts";

}  // namespace densest::sql
