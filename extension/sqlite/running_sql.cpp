#include "extension/sqlite/running_sql.hpp"

namespace densest::sql {

RunningSql::RunningSql(sqlite3* db, Interrupt& interrupt) : interrupt_(interrupt) {
  bool any_writes = false;
  for (sqlite3_stmt* statement : running_statements(db)) {
    if (const char* text = sqlite3_sql(statement)) roots_.emplace_back(text);
    any_writes = any_writes || sqlite3_stmt_readonly(statement) == 0;
  }
  if (sqlite3_db_readonly(db, "temp") < 0) return;  // it was never opened
  definitions_ = rows_if_allowed(db, "SELECT type, name, sql FROM temp.sqlite_master");
  for (const std::vector<std::string>& row : definitions_) {
    if (row[0] == "view") views_[lower_case(row[1])] = row[2];
    if (row[0] == "trigger" && any_writes) roots_.emplace_back(row[2]);
  }
}

std::vector<std::string_view> RunningSql::callers_of(
    std::string_view function, const std::function<bool(std::string_view)>& is_wanted) const {
  const auto has_call = [&](std::string_view text) { return has_name_in(text, function, interrupt_); };
  std::vector<std::string_view> callers = with_views(roots_);
  std::erase_if(callers, [&](std::string_view text) {
    return !is_wanted(text) || std::ranges::none_of(with_views({text}), has_call);
  });
  return callers;
}

std::vector<std::string_view> RunningSql::with_views(std::vector<std::string_view> texts) const {
  std::map<std::string, std::string_view> unseen = views_;
  for (std::size_t next = 0; next < texts.size() && !unseen.empty(); ++next) {
    visit_names(texts[next], interrupt_, [&](const std::string& name) {
      if (const auto view = unseen.extract(name)) texts.push_back(view.mapped());
    });
  }
  return texts;
}

}  // namespace densest::sql
