// The SQL functions, and what their declarations share.
#pragma once

#include <memory>

#include "core/trace.hpp"
#include "extension/sqlite/api.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

using enum Argument;

[[nodiscard]] std::span<const Function> density_functions();
[[nodiscard]] std::span<const Function> choosing_functions();
[[nodiscard]] std::span<const Function> element_functions();
[[nodiscard]] std::span<const Function> block_functions();
[[nodiscard]] std::span<const Function> mean_cut_functions();
[[nodiscard]] std::span<const Function> planning_functions();
[[nodiscard]] std::span<const Function> plan_functions();
[[nodiscard]] std::span<const Function> parser_functions();
[[nodiscard]] std::span<const Function> check_functions();

/// These register densest_version() and the densest_pack_ aggregates, and return a SQLite code. The slot is
/// that of api_slots.hpp.
[[nodiscard]] int register_version(sqlite3* db, std::size_t api_slot);
[[nodiscard]] int register_packers(const std::shared_ptr<Connection>& connection, std::size_t api_slot);

inline constexpr std::array<Column, 8> trace_columns = {
    {{"step"}, {"parameter"}, {"tolerance"}, {"low"}, {"high"}, {"width"}, {"n_chosen"}, {"flow_phases"}}};

/// The ratios of `trace` count units of 10^exponent.
[[nodiscard]] Answer trace_answer(Trace trace, int exponent);

/// The option prune, which only a named method can do without.
[[nodiscard]] bool wants_pruning(const Arguments& arguments);

[[nodiscard]] inline ColumnReader constant(const Cell& number) {
  return [number](std::size_t /*row*/) { return number; };
}

/// Moves `value` to where the readers of several columns can share it.
template <class T>
[[nodiscard]] std::shared_ptr<const T> shared(T value) {
  return std::make_shared<const T>(std::move(value));
}

}  // namespace densest::sql
