// The SQL that may be running now. A call stands in the text of a statement, or in a TEMP view or trigger: no
// stored one may hold it.
#pragma once

#include <map>

#include "extension/sqlite/query_text.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {

class RunningSql {
 public:
  RunningSql(sqlite3* db, Interrupt& interrupt);

  /// The texts that `is_wanted` accepts, and that call `function` themselves or through views. They are good
  /// while this lives.
  [[nodiscard]] std::vector<std::string_view> callers_of(
      std::string_view function, const std::function<bool(std::string_view)>& is_wanted) const;

 private:
  /// Adds the definitions of the views that `texts` name, and of those that these name.
  [[nodiscard]] std::vector<std::string_view> with_views(std::vector<std::string_view> texts) const;

  Interrupt& interrupt_;
  TextRows definitions_;
  std::vector<std::string_view> roots_;
  std::map<std::string, std::string_view> views_;  ///< by name, in lower case
};

}  // namespace densest::sql
