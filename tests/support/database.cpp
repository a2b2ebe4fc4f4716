#include "tests/support/database.hpp"

#include "extension/sqlite_densest.h"

namespace test {
namespace {

[[noreturn]] void fail(sqlite3* db, int code) { throw SqlError(sqlite3_errmsg(db), code); }

}  // namespace

Database::Database(const std::string& path, int flags, const std::string& extension) {
  sqlite3* db = nullptr;
  const int opened = sqlite3_open_v2(path.c_str(), &db, flags, nullptr);
  db_.reset(db);
  if (opened != SQLITE_OK) fail(db, opened);
  char* message = nullptr;
#ifdef DENSEST_LINKED_IN
  const int loaded = sqlite3_densest_init(db, &message, nullptr);
#else
  sqlite3_enable_load_extension(db, 1);
  const int loaded = sqlite3_load_extension(db, extension.c_str(), nullptr, &message);
#endif
  const std::unique_ptr<char, void (*)(void*)> owner(message, sqlite3_free);
  if (loaded != SQLITE_OK) throw SqlError(message != nullptr ? message : "cannot load", loaded);
}

void Database::run(const std::string& sql, const std::function<void(sqlite3_stmt*)>& on_row) const {
  for (const char* rest = sql.c_str(); *rest != '\0';) {
    sqlite3_stmt* statement = nullptr;
    int result = sqlite3_prepare_v2(handle(), rest, -1, &statement, &rest);
    const Prepared owner(statement, sqlite3_finalize);
    if (result != SQLITE_OK) fail(handle(), result);
    if (statement == nullptr) continue;
    while ((result = sqlite3_step(statement)) == SQLITE_ROW) {
      if (on_row) on_row(statement);
    }
    if (result != SQLITE_DONE) fail(handle(), result);
  }
}

std::string Database::rows(const std::string& sql) const {
  std::string text;
  run(sql, [&](sqlite3_stmt* row) {
    if (!text.empty()) text += ' ';
    for (int column = 0; column < sqlite3_column_count(row); ++column) {
      const auto* cell = reinterpret_cast<const char*>(sqlite3_column_text(row, column));
      text.append(column > 0 ? "|" : "").append(cell != nullptr ? cell : "NULL");
    }
  });
  return text;
}

std::string Database::error(const std::string& sql) const {
  try {
    run(sql);
  } catch (const SqlError& failure) {
    return failure.what();
  }
  return "no error";
}

int Database::code(const std::string& sql) const {
  try {
    run(sql);
  } catch (const SqlError& failure) {
    return failure.code;
  }
  return SQLITE_OK;
}

void Database::insert(const std::string& insert, std::size_t count,
                      const std::function<std::vector<std::int64_t>(std::size_t)>& values_of) const {
  const Prepared statement = prepare(*this, insert);
  run("BEGIN");
  for (std::size_t row = 0; row < count; ++row) {
    int parameter = 0;
    for (const std::int64_t value : values_of(row)) sqlite3_bind_int64(statement.get(), ++parameter, value);
    if (const int result = sqlite3_step(statement.get()); result != SQLITE_DONE) fail(handle(), result);
    sqlite3_reset(statement.get());
  }
  run("COMMIT");
}

void Database::define(const std::string& name, std::function<void()> action) const {
  using Action = std::function<void()>;
  const auto call = [](sqlite3_context* context, int /*n_values*/, sqlite3_value** /*values*/) {
    (*static_cast<Action*>(sqlite3_user_data(context)))();
    sqlite3_result_int(context, 1);
  };
  sqlite3_create_function_v2(handle(), name.c_str(), 0, SQLITE_UTF8, new Action(std::move(action)), call,
                             nullptr, nullptr, [](void* owned) { delete static_cast<Action*>(owned); });
}

Prepared prepare(const Database& db, const std::string& sql) {
  sqlite3_stmt* statement = nullptr;
  const int result = sqlite3_prepare_v2(db.handle(), sql.c_str(), -1, &statement, nullptr);
  if (result != SQLITE_OK) fail(db.handle(), result);
  return {statement, sqlite3_finalize};
}

std::string literal(const std::string& text) {
  std::string result = "'";
  for (const char letter : text) result.append(letter == '\'' ? 2 : 1, letter);
  return result + '\'';
}

std::string blob(std::string_view bytes) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string text = "x'";
  for (const char byte : bytes)
    text += {hex[static_cast<unsigned char>(byte) >> 4U], hex[static_cast<unsigned char>(byte) & 15U]};
  return text + '\'';
}

std::string count_to(std::int64_t last) {
  return "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < " + std::to_string(last) +
         ") ";
}

}  // namespace test
