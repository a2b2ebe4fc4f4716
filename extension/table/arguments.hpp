// The sources and options of a call.
#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <span>

#include "core/method.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {

enum class Argument : std::uint8_t {
  memberships,
  edges,
  weights,
  costs,
  including,
  arcs,
  supplies,
  content,
  min_set_size,  ///< the first that is no source
  max_set_size,
  distinct_sets,
  top,
  method,
  prune,
  threads,
  max_rows,
  relative,
  budget,
  min_cost,
  effort,
  measure,
  discount,
  format,
  columns,
  header,
  separator,
  decimal,
  skip,
  encoding,
};

inline constexpr std::array<std::string_view, 29> argument_names = {
    "memberships", "edges",     "weights",      "costs",        "including",     "arcs",
    "supplies",    "content",   "min_set_size", "max_set_size", "distinct_sets", "top",
    "method",      "prune",     "threads",      "max_rows",     "relative",      "budget",
    "min_cost",    "effort",    "measure",      "discount",     "format",        "columns",
    "header",      "separator", "decimal",      "skip",         "encoding"};

[[nodiscard]] constexpr bool is_source(Argument argument) { return argument < Argument::min_set_size; }

[[nodiscard]] inline std::string name_of(Argument argument) {
  return std::string(argument_names[static_cast<std::size_t>(argument)]);
}

class ArgumentSet {
 public:
  constexpr ArgumentSet(std::initializer_list<Argument> arguments) {
    for (const Argument argument : arguments) bits_ |= bit(argument);
  }

  [[nodiscard]] constexpr bool has(Argument argument) const { return (bits_ & bit(argument)) != 0; }

 private:
  static constexpr std::uint32_t bit(Argument argument) { return 1U << static_cast<unsigned>(argument); }

  std::uint32_t bits_ = 0;
};

/// The values as SQLite gave them, without owning their bytes. Each getter checks its value, and gives the
/// default where none is set.
class Arguments {
 public:
  void set(Argument argument, const Cell& cell) { values_[static_cast<std::size_t>(argument)].emplace(cell); }

  /// The same without the options that leave a Groundwork valid.
  [[nodiscard]] Arguments for_groundwork() const;

  /// NULL where it is not set.
  [[nodiscard]] Cell cell(Argument argument) const;

  /// A source set to NULL is not given.
  [[nodiscard]] bool is_given(Argument argument) const;

  /// Text or a BLOB.
  [[nodiscard]] std::optional<Cell> source(Argument argument) const;
  [[nodiscard]] std::int64_t count(Argument argument, std::int64_t otherwise,
                                   std::int64_t most = INT64_MAX) const;
  /// How many groups are wanted. no_index, which is the default, means all of them.
  [[nodiscard]] std::size_t top() const;
  [[nodiscard]] std::optional<std::string_view> text(Argument argument) const;
  /// A whole number, 0 or more.
  [[nodiscard]] std::optional<std::int64_t> offset(Argument argument) const;
  [[nodiscard]] bool flag(Argument argument, bool otherwise) const;
  [[nodiscard]] Method method() const;
  /// A finite number, 0 or more. It has no default.
  [[nodiscard]] Decimal amount(Argument argument) const;
  /// Its place among `words`, of which the first is the default.
  [[nodiscard]] std::size_t choice(Argument argument, std::span<const std::string_view> words) const;

  [[noreturn]] void refuse(Argument argument, const std::string& wanted) const;

  [[nodiscard]] std::uint32_t fingerprint() const;

  /// Some order in which two calls tie only if all their values do, types included. Packed values tie if
  /// their lengths and headers do.
  friend bool operator<(const Arguments& a, const Arguments& b);

 private:
  friend class KeptArguments;

  [[nodiscard]] std::optional<std::int64_t> whole(Argument argument) const;

  std::array<std::optional<Cell>, argument_names.size()> values_;
};

/// A copy that owns its bytes, which stay in place when it moves. They come from SQLite's heap, so that a
/// long source counts against the host's limit.
class KeptArguments {
 public:
  explicit KeptArguments(const Arguments& arguments);

  [[nodiscard]] const Arguments& get() const { return arguments_; }

 private:
  struct Free {
    void operator()(char* bytes) const;
  };

  Arguments arguments_;
  std::unique_ptr<char, Free> bytes_;
};

}  // namespace densest::sql
