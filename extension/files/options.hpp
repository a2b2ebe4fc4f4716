// What the caller says of a file. Whatever is left unsaid is found from the file.
#pragma once

#include <optional>
#include <string_view>

#include "core/support/array.hpp"
#include "extension/columns/names.hpp"

namespace densest::sql::files {

/// What parsing loses, for densest_check.
struct Notes {
  std::string_view format;
  std::vector<std::string> header;           ///< empty if there is none
  Assignment assignment;                     ///< of the columns of the header
  std::vector<std::string> ignored_numbers;  ///< the columns that hold numbers, and play no role
  std::size_t n_lines_passed = 0;            ///< that are neither blank, nor the header, nor rows
  std::string first_line_passed;
};

struct Options {
  SourceKind kind = SourceKind::edges;  ///< the source that is wanted
  bool with_extras = false;             ///< for arcs: gives and penalties are wanted too
  Notes* notes = nullptr;               ///< to be filled, if it is set
  std::string_view format = "auto";
  std::string_view encoding = "auto";
  std::optional<std::string_view> columns;
  std::optional<bool> header;
  std::optional<std::string_view> separator;
  std::optional<char> decimal;
  std::optional<std::int64_t> skip;  ///< lines

  [[nodiscard]] bool wants(SourceKind source) const { return kind == source; }
  [[nodiscard]] bool wants_a_network() const {
    return kind == SourceKind::arcs || kind == SourceKind::supplies;
  }
  [[nodiscard]] std::size_t n_ids() const { return n_ids_of(kind); }

  /// The roles that are read, in the order of the option columns.
  [[nodiscard]] std::span<const Role> roles() const {
    if (kind == SourceKind::memberships) return roles_of(kind).first(2);
    if (kind == SourceKind::supplies) return roles_of(kind).first(3);
    return kind == SourceKind::arcs && !with_extras ? roles_of(kind).first(n_in_order()) : roles_of(kind);
  }

  /// Those that a file with no header has, in this order, if it has all.
  [[nodiscard]] std::size_t n_in_order() const {
    if (kind == SourceKind::arcs) return n_ends_and_bounds + 1;  // and a cost
    return kind == SourceKind::edges ? 3 : 2;
  }

  static constexpr std::size_t n_ends_and_bounds = 4;
};

}  // namespace densest::sql::files
