// A table from a parser, against the shell's .import of the same CSV.
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <random>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

struct CsvForm {
  std::string name;
  std::string source;
  std::string header;
  std::string (*line)(std::uint64_t a, std::uint64_t b);
};

const std::vector<CsvForm>& csv_forms() {
  using std::to_string;
  static const std::vector<CsvForm> forms = {
      {"integer ids", "memberships", "set_id,element",
       [](std::uint64_t a, std::uint64_t b) { return to_string(a) + ',' + to_string(b); }},
      {"quoted names", "memberships", "paper,author",
       [](std::uint64_t a, std::uint64_t b) {
         return 'p' + to_string(a) + ",\"Writer, No. " + to_string(b) + '"';
       }},
      {"decimal weights", "edges", "source,target,weight", [](std::uint64_t a, std::uint64_t b) {
         return to_string(a) + ',' + to_string(b) + ',' + to_string(a % 100) + '.' + to_string(b % 100);
       }}};
  return forms;
}

void in_shell(const std::string& command, std::size_t n_rows) {
  const std::string line = "test \"$(sqlite3 -init /dev/null :memory: '.load " DENSEST_FILE "' \"" + command +
                           "\" 'SELECT count(*) FROM t' 2>/dev/null)\" = " + std::to_string(n_rows);
  require(std::system(line.c_str()) == 0, command);  // NOLINT(cert-env33-c): the shell is what is measured
}

/// The times of the parser and of .import, and the memory that the parser takes beyond the content.
std::vector<double> measure_parsing(const CsvForm& form, std::size_t n_rows) {
  std::mt19937_64 random(n_rows);
  std::string content = form.header + '\n';
  for (std::size_t row = 0; row < n_rows; ++row) content += form.line(row / 3, random() % 1'000'000) + '\n';
  const std::string path =
      std::filesystem::temp_directory_path() / ("densest-csv-" + std::to_string(getpid()));
  std::ofstream(path) << content;
  const std::string parser = "densest_parse_" + form.source;
  std::vector<double> figures = least_seconds(
      {[&] { in_shell("CREATE TABLE t AS SELECT * FROM " + parser + "(readfile('" + path + "'))", n_rows); },
       [&] { in_shell(".import --csv " + path + " t", n_rows); }});
  std::filesystem::remove(path);
  const test::Database db;
  const test::Prepared count = test::prepare(db, "SELECT count(*) FROM " + parser + "(?)");
  sqlite3_bind_blob64(count.get(), 1, content.data(), content.size(), nullptr);
  figures.push_back(peak_bytes([&] { require(sqlite3_step(count.get()) == SQLITE_ROW, parser); }));
  return figures;
}

}  // namespace

void bench_parsing(const Settings& /*settings*/) {
  constexpr std::size_t n_rows = 500'000;
  print_header("Parsing 5 million rows", {"input", "ns a row", ".import, times slower", "growth from a tenth",
                                          "KB beyond the content"});
  for (const CsvForm& form : csv_forms()) {
    const std::vector<double> small = measure_parsing(form, n_rows);
    const std::vector<double> large = measure_parsing(form, 10 * n_rows);
    print_row({form.name, fixed(large[0] * 1e8 / n_rows, 0), fixed(large[1] / large[0]),
               fixed(large[0] / small[0] / 10), fixed(large[2] / 1000, 0)});
  }
}

}  // namespace bench
