#include "extension/sqlite/statement.hpp"

#include "extension/sqlite/error.hpp"

namespace densest::sql {

Statement::Statement(sqlite3* db, const std::string& text) : db_(db) {
  sqlite3_stmt* handle = nullptr;
  const int code = sqlite3_prepare_v2(db, text.c_str(), -1, &handle, nullptr);
  handle_.reset(handle);
  if (code != SQLITE_OK) fail(code);
}

bool Statement::step() {
  const int code = sqlite3_step(handle());
  if (code != SQLITE_ROW && code != SQLITE_DONE) fail(code);
  return code == SQLITE_ROW;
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
