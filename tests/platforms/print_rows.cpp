// print_rows DATABASE QUERY... prints the rows of each query as JSON, for a platform whose shell is not at
// hand.
#include <cmath>
#include <iomanip>
#include <iostream>
#include <span>

#include "tests/support/database.hpp"

namespace {

void print_cell(sqlite3_stmt* row, int column) {
  const int type = sqlite3_column_type(row, column);
  const double real = sqlite3_column_double(row, column);
  std::cout << std::quoted(sqlite3_column_name(row, column)) << ':';
  if (type == SQLITE_NULL) {
    std::cout << "null";
  } else if (type == SQLITE_INTEGER) {
    std::cout << sqlite3_column_int64(row, column);
  } else if (type == SQLITE_TEXT) {
    std::cout << std::quoted(reinterpret_cast<const char*>(sqlite3_column_text(row, column)));
  } else if (std::isinf(real)) {
    std::cout << (real < 0 ? "-1e999" : "1e999");
  } else {
    std::cout << std::scientific << std::setprecision(16) << real;
  }
}

void print_rows(const test::Database& db, const char* query) {
  const char* before_row = "{";
  db.run(query, [&](sqlite3_stmt* row) {
    for (int column = 0; column < sqlite3_column_count(row); ++column) {
      std::cout << (column == 0 ? before_row : ",");
      print_cell(row, column);
    }
    std::cout << '}';
    before_row = ",{";
  });
}

}  // namespace

int main(int n_words, char** words) try {
  const test::Database db(words[1]);
  const char* before_query = "[[";
  for (const char* query : std::span(words + 2, words + n_words)) {
    std::cout << before_query;
    print_rows(db, query);
    before_query = "],[";
  }
  std::cout << "]]\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
