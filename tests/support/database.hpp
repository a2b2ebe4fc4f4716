// A connection with the built extension loaded, for tests and benchmarks.
#pragma once

#include <sqlite3.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace test {

struct SqlError : std::runtime_error {
  SqlError(const std::string& message, int error_code) : std::runtime_error(message), code(error_code) {}
  int code;
};

class Database {
 public:
  explicit Database(const std::string& path = ":memory:",
                    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                    const std::string& extension = DENSEST_FILE);

  [[nodiscard]] sqlite3* handle() const { return db_.get(); }

  /// Runs statements, and calls `on_row` for each row. Throws SqlError.
  void run(const std::string& sql, const std::function<void(sqlite3_stmt*)>& on_row = nullptr) const;

  /// The rows as text, with "|" between cells and a space between rows. NULL is "NULL".
  [[nodiscard]] std::string rows(const std::string& sql) const;

  /// The message of the error that `sql` raises, or "no error".
  [[nodiscard]] std::string error(const std::string& sql) const;

  /// The code of that error, or SQLITE_OK.
  [[nodiscard]] int code(const std::string& sql) const;

  /// Runs `insert` `count` times, with the integers that `values_of(k)` gives as its parameters.
  void insert(const std::string& insert, std::size_t count,
              const std::function<std::vector<std::int64_t>(std::size_t)>& values_of) const;

  /// Defines the SQL function `name()`, which calls `action` and returns 1.
  void define(const std::string& name, std::function<void()> action) const;

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> db_{nullptr, sqlite3_close};
};

using Prepared = std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>;

[[nodiscard]] Prepared prepare(const Database& db, const std::string& sql);

/// `text` as a SQL string.
[[nodiscard]] std::string literal(const std::string& text);

/// `bytes` as a SQL BLOB.
[[nodiscard]] std::string blob(std::string_view bytes);

/// "WITH RECURSIVE n(i) AS (...) ", counting from 1 to `last`.
[[nodiscard]] std::string count_to(std::int64_t last);

}  // namespace test
