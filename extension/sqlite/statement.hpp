#pragma once

#include <memory>
#include <string>
#include <vector>

#include "extension/sqlite/api.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// A prepared statement. Failures are thrown: std::bad_alloc, or an Error with SQLite's code and message.
class Statement {
 public:
  /// `text` ends in a NUL. `flags` are those of sqlite3_prepare_v3.
  Statement(sqlite3* db, const char* text, unsigned flags = 0);

  /// Starts again, with `text` as the parameter `number`. It must last until the statement has been stepped.
  void bind(int number, std::string_view text);

  /// Whether there is another row.
  bool step();

  [[nodiscard]] sqlite3_stmt* handle() const { return handle_.get(); }
  /// A column of the row at hand, with NULL as "".
  [[nodiscard]] std::string text(int column) const;
  [[nodiscard]] std::vector<std::string> column_names() const;

 private:
  struct Finalize {
    void operator()(sqlite3_stmt* handle) const { sqlite3_finalize(handle); }
  };

  [[noreturn]] void fail(int code) const;

  sqlite3* db_;
  std::unique_ptr<sqlite3_stmt, Finalize> handle_;
};

/// The statements that have been stepped, and have not ended.
[[nodiscard]] std::vector<sqlite3_stmt*> running_statements(sqlite3* db);

using TextRows = std::vector<std::vector<std::string>>;

/// All rows of a short statement, with NULL as "". There are none where the host's authorizer denies it.
[[nodiscard]] TextRows rows_if_allowed(sqlite3* db, const std::string& text);

/// A view of `value`, good while that is unchanged.
[[nodiscard]] inline Cell cell_of(sqlite3_value* value) {
  const int type = sqlite3_value_type(value);
  if (type == SQLITE_INTEGER) [[likely]]
    return Cell::of_integer(sqlite3_value_int64(value));
  if (type == SQLITE_FLOAT) return Cell::of_real(sqlite3_value_double(value));
  if (type == SQLITE_NULL) return {};
  const void* bytes = type == SQLITE_TEXT ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  if (bytes == nullptr && type == SQLITE_TEXT) throw std::bad_alloc();
  const auto size = static_cast<std::size_t>(sqlite3_value_bytes(value));
  if (bytes == nullptr && size > 0) throw std::bad_alloc();
  return Cell::of_bytes(type == SQLITE_TEXT ? Type::text : Type::blob,
                        {static_cast<const char*>(bytes), size});
}

void set_result(sqlite3_context* context, const Cell& cell);

}  // namespace densest::sql
