#include "extension/table/row_value_guard.hpp"

#include <map>

#include "extension/sources/sql_text.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/heartbeat.hpp"

namespace densest::sql {
namespace {

/// The SQL that may be running now. A call stands in the text of a statement, or in a TEMP view or trigger:
/// no stored one may hold it.
class RunningTexts {
 public:
  RunningTexts(sqlite3* db, Interrupt& interrupt) : interrupt_(interrupt) {
    bool any_writes = false;
    for (sqlite3_stmt* statement : running_statements(db)) {
      if (const char* text = sqlite3_sql(statement)) roots_.emplace_back(text);
      any_writes = any_writes || sqlite3_stmt_readonly(statement) == 0;
    }
    if (sqlite3_db_readonly(db, "temp") < 0) return;  // it was never opened
    definitions_ = rows_if_allowed(db, "SELECT type, name, sql FROM temp.sqlite_master").value_or(TextRows());
    for (const std::vector<std::string>& row : definitions_) {
      if (row[0] == "view") views_[lower_case(row[1])] = row[2];
      if (row[0] == "trigger" && any_writes) roots_.emplace_back(row[2]);
    }
  }

  /// Whether one of them has a row-value IN, and calls `function` itself or through views.
  [[nodiscard]] bool has_row_value_in_over(std::string_view function) const {
    const auto calls_function = [&](std::string_view text) {
      bool is_named = false;
      visit_names(text, interrupt_,
                  [&](const std::string& name) { is_named = is_named || name == function; });
      return is_named;
    };
    return std::ranges::any_of(with_views(roots_), [&](std::string_view text) {
      return has_row_value_in(text, interrupt_) && std::ranges::any_of(with_views({text}), calls_function);
    });
  }

 private:
  /// Adds the definitions of the views that `texts` name, and of those that these name.
  [[nodiscard]] std::vector<std::string_view> with_views(std::vector<std::string_view> texts) const {
    std::map<std::string, std::string_view> unseen = views_;
    for (std::size_t next = 0; next < texts.size() && !unseen.empty(); ++next) {
      visit_names(texts[next], interrupt_, [&](const std::string& name) {
        if (const auto view = unseen.extract(name)) texts.push_back(view.mapped());
      });
    }
    return texts;
  }

  Interrupt& interrupt_;
  TextRows definitions_;
  std::vector<std::string_view> roots_;
  std::map<std::string, std::string_view> views_;  ///< by name, in lower case
};

bool may_run_row_value_in(sqlite3* db, const Function& function) {
  Heartbeat heartbeat(db);
  Interrupt interrupt([&] { heartbeat.beat(); });
  return RunningTexts(db, interrupt).has_row_value_in_over(function.name);
}

}  // namespace

std::span<const Lookup::Entry> RowValueGuard::candidates(Lookup& lookup, const Function& function,
                                                         const Answer& answer, std::span<Key> keys,
                                                         sqlite3* db) {
  if (std::ranges::none_of(keys, &Key::is_suspect)) return lookup.candidates(answer, keys, db);
  if (!has_row_value_in_) has_row_value_in_ = may_run_row_value_in(db, function);
  if (!*has_row_value_in_) return lookup.candidates(answer, keys, db);

  for (Key& key : keys) {
    if (key.is_suspect) key.collation = {true, true};
  }
  const auto found = lookup.candidates(answer, keys, db);
  for (const Lookup::Entry& entry : found) {
    for (const Key& key : keys) {
      const Cell cell = answer.columns[key.column](entry.row);
      if (!key.is_suspect || is_identical(cell, key.value)) continue;
      throw Error(std::string(function.columns[key.column].name) + ' ' + describe(cell) +
                  " is compared with " + describe(key.value) +
                  " in a statement with (a, b) IN (...), where SQLite may ignore types and collations; use "
                  "EXISTS for that IN, or put the call in a MATERIALIZED common table expression");
    }
  }
  return found;
}

}  // namespace densest::sql
