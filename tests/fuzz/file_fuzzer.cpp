// A libFuzzer target for the parsers. The last bytes pick a parser and its options, and the rest is the file.
#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>
#include <iostream>

#include "tests/support/database.hpp"

namespace test {
namespace {

std::string any_options(FuzzedDataProvider& data) {
  const auto option = [&] {
    return data.PickValueInArray({"1",
                                  "1",
                                  "1",
                                  "1",
                                  "1",
                                  "1",
                                  "format = 'baskets'",
                                  "format = 'hmetis'",
                                  "format = 'metis'",
                                  "format = 'dimacs'",
                                  "format = 'matrix_market'",
                                  "format = 'table'",
                                  "format = 'lists'",
                                  "format = 'matrix'",
                                  "format = 'adjacency'",
                                  "format = 'gmt'",
                                  "header = 0",
                                  "header = 1",
                                  "columns = '2, 1'",
                                  "columns = 'a, b'",
                                  "columns = '1, 2, , 3'",
                                  "columns = '1, b, 3'",
                                  "separator = ' '",
                                  "separator = '::'",
                                  "decimal = ','",
                                  "skip = 0",
                                  "skip = 1",
                                  "encoding = 'utf-16be'",
                                  "encoding = 'shift_jis'",
                                  "encoding = 'windows-1252'"});
  };
  const std::string first = option();
  return first + " AND " + option();
}

/// A file gives rows, or an error that names the function, and never both. With a byte-order mark before
/// it, ASCII gives the same.
void try_file(FuzzedDataProvider& data) {
  static const Database db;
  const std::string function =
      std::string("densest_parse_") +
      data.PickValueInArray({"memberships", "edges", "weights", "costs", "arcs", "supplies", "network"});
  const std::string options = any_options(data);
  const std::string bytes = data.ConsumeRemainingBytesAsString();
  const auto query = [&](const std::string& content) {
    return "SELECT * FROM " + function + '(' + blob(content) + ") WHERE " + options;
  };
  // densest_check turns every fault of a file into a row, and so may throw nothing.
  if (options == "1 AND 1") {
    for (const std::string source : {"memberships", "edges", "arcs"})
      db.run("SELECT * FROM densest_check WHERE " + source + " = " + blob(bytes));
  }
  bool holds = true;
  std::size_t n_rows = 0;
  try {
    db.run(query(bytes), [&](sqlite3_stmt* /*row*/) { ++n_rows; });
    const bool is_ascii = std::ranges::all_of(bytes, [](char byte) { return byte > 0 && byte < 127; });
    if (is_ascii && options.find("encoding") == std::string::npos)
      holds = db.rows(query("\xEF\xBB\xBF" + bytes)) == db.rows(query(bytes));
  } catch (const SqlError& error) {
    holds = n_rows == 0 && std::string_view(error.what()).starts_with(function + ": ");
  }
  if (holds && n_rows <= 2 * bytes.size()) return;
  std::cerr << "failed: " << query(bytes) << '\n';
  std::abort();
}

}  // namespace
}  // namespace test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  test::try_file(data);
  return 0;
}
