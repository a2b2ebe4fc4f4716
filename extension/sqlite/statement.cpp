#include "extension/sqlite/statement.hpp"

#include "extension/sqlite/error.hpp"

namespace densest::sql {

Statement::Statement(sqlite3* db, const char* text, unsigned flags) : db_(db) {
  sqlite3_stmt* handle = nullptr;
  const int code = sqlite3_prepare_v3(db, text, -1, flags, &handle, nullptr);
  handle_.reset(handle);
  if (code != SQLITE_OK) fail(code);
}

void Statement::bind(int number, std::string_view text) {
  sqlite3_reset(handle());
  const int code =
      sqlite3_bind_text64(handle(), number, text.data(), text.size(), SQLITE_STATIC, SQLITE_UTF8);
  if (code != SQLITE_OK) fail(code);
}

bool Statement::step() {
  const int code = sqlite3_step(handle());
  if (code != SQLITE_ROW && code != SQLITE_DONE) fail(code);
  return code == SQLITE_ROW;
}

std::string Statement::text(int column) const {
  const Cell cell = cell_of(sqlite3_column_value(handle(), column));
  Spelling room;
  return cell.type == Type::null ? "" : std::string(spell(cell, room));
}

std::vector<std::string> Statement::column_names() const {
  std::vector<std::string> names;
  for (int column = 0; column < sqlite3_column_count(handle()); ++column) {
    const char* name = sqlite3_column_name(handle(), column);
    if (name == nullptr) throw std::bad_alloc();
    names.emplace_back(name);
  }
  return names;
}

void Statement::fail(int code) const {
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  throw Error(sqlite3_errmsg(db_), code);
}

std::vector<sqlite3_stmt*> running_statements(sqlite3* db) {
  std::vector<sqlite3_stmt*> running;
  for (sqlite3_stmt* statement = sqlite3_next_stmt(db, nullptr); statement != nullptr;
       statement = sqlite3_next_stmt(db, statement)) {
    if (sqlite3_stmt_busy(statement) != 0) running.push_back(statement);
  }
  return running;
}

TextRows rows_if_allowed(sqlite3* db, const std::string& text) {
  TextRows rows;
  const auto read_all = [&] {
    for (Statement statement(db, text.c_str()); statement.step();) {
      auto& row = rows.emplace_back();
      for (int column = 0; column < sqlite3_column_count(statement.handle()); ++column)
        row.push_back(statement.text(column));
    }
  };
  error_of(read_all, SQLITE_AUTH);
  return rows;
}

void set_result(sqlite3_context* context, const Cell& cell) {
  Spelling spelling;
  switch (cell.type) {
    case Type::null:
      return sqlite3_result_null(context);
    case Type::integer:
      return sqlite3_result_int64(context, cell.integer);
    case Type::real:
      return sqlite3_result_double(context, cell.real);
    case Type::blob:
      return sqlite3_result_blob64(context, cell.size == 0 ? "" : cell.data, cell.size, SQLITE_TRANSIENT);
    default:
      const std::string_view text = spell(cell, spelling);
      return sqlite3_result_text64(context, text.data(), text.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
  }
}

}  // namespace densest::sql
