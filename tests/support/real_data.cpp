#include "tests/support/real_data.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>

namespace test {
namespace {

struct Set {
  std::vector<std::size_t> members;
  std::int64_t weight = 1;
  std::int64_t split = 0;  ///< the sum of its shares
};

/// The sets that the options leave. One set stands for all its equals, with their shares.
std::vector<Set> counted(std::vector<Set> sets, int min_set_size, bool distinct) {
  for (Set& set : sets) {
    std::ranges::sort(set.members);
    set.members.erase(std::unique(set.members.begin(), set.members.end()), set.members.end());
  }
  std::erase_if(sets, [&](const Set& set) { return std::ssize(set.members) < min_set_size; });
  if (!distinct) return sets;
  std::ranges::sort(sets, {}, &Set::members);
  std::vector<Set> merged;
  for (Set& set : sets) {
    if (merged.empty() || merged.back().members != set.members) {
      merged.push_back(std::move(set));
    } else {
      merged.back().weight = std::max(merged.back().weight, set.weight);
      merged.back().split += set.split;
    }
  }
  return merged;
}

}  // namespace

std::vector<Fields> read_csv(const std::string& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw std::runtime_error("cannot open " + path);
  std::vector<Fields> lines;
  std::array<char, 4096> buffer{};
  while (gzgets(file.get(), buffer.data(), buffer.size()) != nullptr) {
    Fields& fields = lines.emplace_back(1);
    for (const char letter : std::string_view(buffer.data())) {
      if (letter == ',') {
        fields.emplace_back();
      } else if (letter != '\n' && letter != '\r') {
        fields.back() += letter;
      }
    }
  }
  return lines;
}

void import_csv(const Database& db, const std::string& table, const std::string& path) {
  const std::vector<Fields> lines = read_csv(path);
  std::string columns;
  std::string parameters;
  for (const std::string& name : lines.at(0)) {
    columns += (columns.empty() ? "" : ", ") + name + " INTEGER";
    parameters += parameters.empty() ? "?" : ", ?";
  }
  db.run("DROP TABLE IF EXISTS " + table + "; CREATE TABLE " + table + "(" + columns + "); BEGIN");
  const Prepared insert = prepare(db, "INSERT INTO " + table + " VALUES (" + parameters + ")");
  for (std::size_t line = 1; line < lines.size(); ++line) {
    int parameter = 0;
    for (const std::string& field : lines[line])
      sqlite3_bind_text(insert.get(), ++parameter, field.c_str(), -1, nullptr);
    if (sqlite3_step(insert.get()) != SQLITE_DONE) throw std::runtime_error(sqlite3_errmsg(db.handle()));
    sqlite3_reset(insert.get());
  }
  db.run("COMMIT");
}

bool has_valid_proof(const Database& db, const std::string& table, const std::string& weights,
                     int min_set_size, int distinct_sets) {
  const std::string call = "(" + literal(table) + ", " + (weights == "NULL" ? weights : literal(weights)) +
                           ") WHERE min_set_size = " + std::to_string(min_set_size) +
                           " AND distinct_sets = " + std::to_string(distinct_sets);
  Numbering set_number;
  Numbering element_number;
  std::vector<Set> sets;
  db.run("SELECT set_id, element FROM " + table, [&](sqlite3_stmt* row) {
    const std::size_t set = set_number(row, 0);
    if (set == sets.size()) sets.emplace_back();
    sets[set].members.push_back(element_number(row, 1));
  });
  if (weights != "NULL") {
    db.run(weights,
           [&](sqlite3_stmt* row) { sets.at(set_number(row, 0)).weight = sqlite3_column_int64(row, 1); });
  }

  bool holds = true;
  std::int64_t denominator = 0;
  std::vector<std::int64_t> load(element_number.size());
  db.run("SELECT set_id, element, numerator, denominator FROM densest_proof" + call, [&](sqlite3_stmt* row) {
    Set& set = sets.at(set_number(row, 0));
    const std::size_t element = element_number(row, 1);
    const std::int64_t share = sqlite3_column_int64(row, 2);
    if (denominator == 0) denominator = sqlite3_column_int64(row, 3);
    holds = holds && share > 0 && denominator == sqlite3_column_int64(row, 3) &&
            std::ranges::count(set.members, element) > 0;
    set.split += share;
    load.at(element) += share;
  });

  std::vector<bool> chosen(element_number.size());
  std::int64_t claimed = 0;
  db.run("SELECT element, total_weight FROM densest_subset" + call, [&](sqlite3_stmt* row) {
    chosen.at(element_number(row, 0)) = true;
    claimed = sqlite3_column_int64(row, 1);
  });
  std::int64_t inside = 0;
  for (const Set& set : counted(std::move(sets), min_set_size, distinct_sets != 0)) {
    holds = holds && set.split == set.weight * denominator;
    if (std::ranges::all_of(set.members, [&](std::size_t element) { return chosen[element]; }))
      inside += set.weight;
  }
  return holds && inside > 0 && inside == claimed &&
         std::ranges::max(load) * std::ranges::count(chosen, true) == inside * denominator;
}

}  // namespace test
