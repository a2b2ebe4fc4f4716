// An argument that is ready to be read: a query that only reads, or a packed value.
#pragma once

#include <memory>

#include "extension/columns/match.hpp"
#include "extension/packed/load.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/quoting.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql {

struct Query {
  /// "c0, c1, ...": what `select` calls the columns at `places`.
  [[nodiscard]] static std::string names_at(std::span<const std::size_t> places);

  /// A statement that selects `result` from the rows.
  [[nodiscard]] SqlText select(const std::string& result) const;

  SqlText text;
  std::size_t n_columns = 0;
  bool is_compound = false;
  bool has_own_order = false;         ///< known to be the same under any index
  bool is_scanned_backwards = false;  ///< PRAGMA reverse_unordered_selects is on
};

struct Source {
  /// Gives the expression that advice should select in the place of `column`.
  using Rewrite = std::function<std::string(Role role, const std::string& column)>;

  [[nodiscard]] SourceKind kind() const { return match.assignment.kind; }
  [[nodiscard]] std::size_t n_ids() const { return n_ids_of(kind()); }
  [[nodiscard]] bool reads(Role role) const { return std::ranges::count(roles, role) > 0; }

  /// From now on only the ids are read.
  void ignore_amounts() {
    roles.resize(n_ids());
    places_in_query.resize(n_ids());
  }

  /// The user's name for the column that plays `role`, and that name as SQL. Neither is for a packed value.
  [[nodiscard]] const std::string& name(Role role) const {
    return columns.names[match.assignment.place[role]];
  }
  [[nodiscard]] std::string column(Role role) const { return written_name(name(role)); }

  /// "SELECT a AS source, b AS target FROM t": a statement in which every role is named.
  [[nodiscard]] std::string statement_for(const Assignment& assignment,
                                          const Rewrite& rewrite = nullptr) const;

  /// Adds a remedy that gives `statement` in the place of this source.
  void advise(Error& error, const std::string& condition, const std::string& statement) const;

  /// The same for this source's own rows with `rewrite` applied and `clauses` added. It says no more than the
  /// source did about what they are. A packed value cannot be changed so, and gets no remedy.
  void advise_change(Error& error, const std::string& condition, const Rewrite& rewrite,
                     const std::function<std::string()>& clauses = nullptr) const;

  std::string_view argument;  ///< the name of the one that gave it
  Match match;
  std::vector<Role> roles;               ///< those that are read; the ids come first
  std::array<Collation, 2> collation{};  ///< of each id

  std::shared_ptr<const packed::View> packed;  ///< it points into the argument

  // The rest is for a table, a view or a statement.
  Columns columns;
  Query query;
  Places places_in_query;          ///< of `roles`
  std::optional<TableName> table;  ///< as the user wrote it
  std::string database;            ///< in which that was found, if the authorizer lets it be known
};

}  // namespace densest::sql
