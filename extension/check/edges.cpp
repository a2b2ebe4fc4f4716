#include "extension/check/edges.hpp"

#include <bit>

#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// What a column of ends is named for, or "" where it is named for its end of the edge.
std::string thing_named(std::string_view name) {
  constexpr std::string_view fillers = " id ids key name code no number idx index column col ";
  constexpr std::string_view ends =
      " source target src dst dest tgt from to head tail start end left right first second one two other"
      " origin destination parent child sender receiver recipient friend follower followee manager boss"
      " winner loser home away citing cited neighbour neighbor coauthor partner predecessor successor prev"
      " next node vertex ";
  std::string thing;
  for (const std::string& word : words_of(name)) {
    if (is_among(word, ends)) return "";
    if (word.size() > 2 && !is_among(word, fillers)) thing += word;
  }
  return thing;
}

/// Judged by its first hundred values.
bool is_numeric_column(const Source& source, const std::string& column, sqlite3* db) {
  const TableName table{source.database.empty() ? std::nullopt : std::optional(source.database),
                        source.table};
  const std::string cell = "t." + backticked(column);
  const TextRows rows = rows_if_allowed(db, "SELECT substr(" + cell + ", 1, 100) FROM " + table.as_sql() +
                                                " AS t WHERE " + cell + " <> '' LIMIT 100")
                            .value_or(TextRows());
  const auto is_numeric = [](const auto& row) { return number_in(row[0]).type != Type::null; };
  return !rows.empty() && std::ranges::all_of(rows, is_numeric);
}

}  // namespace

std::vector<std::string> unread_numbers(const Source& source, sqlite3* db) {
  std::vector<std::string> columns;
  if (source.n_numbers() > 0) return columns;
  std::ranges::copy_if(source.unread, std::back_inserter(columns),
                       [&](const std::string& column) { return is_numeric_column(source, column, db); });
  return columns;
}

void report_ignored_columns(const Census& edges, const std::vector<std::string>& columns,
                            Findings& findings) {
  const Source& source = edges.source;
  const bool is_file = !source.file_format.empty();
  for (const std::string& column : columns) {
    const std::vector<std::string> words = words_of(column);
    if (words.empty() || is_among(words.back(), " id rowid index unnamed ") ||
        (is_file && !source.names[2].empty()))
      continue;
    const std::string cure =
        is_file ? "parse the file with columns = " +
                      string_literal(source.names[0] + ", " + source.names[1] + ", " + column)
                : "rename it to weight, or SELECT it third";
    findings.warn(source.name, "ignored_column", edges.n_kept, column,
                  "every edge weighs 1; if this is the weight, " + cure);
  }
}

void report_both_directions(Census& edges, Findings& findings, Interrupt& interrupt) {
  const auto reversed = [](std::uint64_t pair) { return std::rotl(pair, 32); };
  Array<std::uint64_t>& pairs = edges.pairs;
  // In most graphs the first edge settles it, with no sort.
  const auto first = std::ranges::find_if(pairs, [&](std::uint64_t pair) { return pair != reversed(pair); });
  if (first == pairs.end() || std::ranges::count(pairs, reversed(*first)) == 0) return;
  sort_in_steps(pairs, std::less(), interrupt);
  const IdList& ids = edges.kinds[0]->table.ids();
  const auto end_of = [&](std::uint64_t pair, int end) {
    return ids[static_cast<Index>(end == 0 ? pair >> 32U : pair)];
  };
  std::size_t n_doubled = 0;
  std::uint64_t least = 0;
  for (const std::uint64_t pair : pairs) {
    interrupt.tick(20);
    if (pair == reversed(pair)) continue;
    if (!std::ranges::binary_search(pairs, reversed(pair))) return;
    const int deciding_end = pair >> 32U == least >> 32U ? 1 : 0;
    if (n_doubled == 0 || sorts_before(end_of(pair, deciding_end), end_of(least, deciding_end))) least = pair;
    ++n_doubled;
  }
  findings.warn(edges.source.name, "both_directions", n_doubled,
                describe(end_of(least, 0)) + " and " + describe(end_of(least, 1)),
                "every edge is listed both ways, which doubles the density; set distinct_sets = 1");
}

void report_two_kinds(const Census& edges, Findings& findings, Interrupt& interrupt) {
  const Source& source = edges.source;
  const std::string one = thing_named(source.names[0]);
  const std::string other = thing_named(source.names[1]);
  constexpr std::size_t stem = 4;  // as of caller and callee
  if (one.empty() || other.empty() || one.substr(0, stem) == other.substr(0, stem) || one.ends_with(other) ||
      other.ends_with(one))
    return;
  const IdList& ids = edges.kinds[0]->table.ids();
  std::size_t n_shared = 0;
  Index least = no_index;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    if (edges.uses_of(0, id) == 0 || edges.uses_of(1, id) == 0) return;
    if (n_shared == 0 || sorts_before(ids[id], ids[least])) least = id;
    ++n_shared;
  });
  if (n_shared == 0) return;
  findings.warn(source.name, "two_kinds", n_shared, describe(ids[least]),
                "the same id in " + describe(source.names[0]) + " and " + describe(source.names[1]) +
                    " counts as one node; if they are two, give each a prefix, or use densest_blocks");
}

}  // namespace densest::sql
