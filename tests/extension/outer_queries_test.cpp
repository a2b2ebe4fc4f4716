// The rule for queries: whatever stands around a call, it gives what it would give over a TEMP copy of the
// call's rows, or one of a few clear errors. DENSEST_QUERIES sets how many are tried for each function.
#include <algorithm>
#include <cstdlib>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// Ids that are equal under some affinity or collation, and not under another.
const std::vector<std::string> ids = {"1",     "'2'",   "'02'",
                                      "3.0",   "'4'",   "2.5",
                                      "'a'",   "'A'",   "'b '",
                                      "'B'",   "x'61'", "9007199254740993",
                                      "'0.1'", "'1e1'", "'90071992547409930001'"};
const std::vector<std::string> other_ids = {
    "'1'", "2", "'3'", "4", "'2.5'", "'b'", "'a '", "NULL", "0.1", "10", "9007199254740992.0"};
const std::vector<std::string> types = {
    "", "INTEGER", "REAL", "TEXT", "TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM", "NUMERIC"};

/// Makes queries in which @ stands for the call, and $ for a condition that goes with it.
class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string pick(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }
  bool one_in(unsigned count) { return random_() % count == 0; }
  std::string value() { return pick(one_in(2) ? ids : other_ids); }

  std::string query(const std::vector<std::string>& columns) {
    columns_ = columns;
    std::string text = select();
    if (one_in(8)) text += pick({" UNION ", " UNION ALL ", " EXCEPT ", " INTERSECT "}) + select();
    if (one_in(5))
      text += pick({" ORDER BY 1", " ORDER BY 1 DESC"}) + pick({"", " LIMIT 3", " LIMIT 2 OFFSET 1"});
    return text;
  }

 private:
  /// The id columns come first, and are chosen most.
  std::string column(const std::string& table = "s") {
    return table + '.' +
           columns_[random_() % (one_in(6) ? columns_.size() : std::min<std::size_t>(3, columns_.size()))];
  }
  std::string table() { return 't' + std::to_string(random_() % types.size()); }
  std::string collate() {
    return one_in(5) ? pick({" COLLATE NOCASE", " COLLATE RTRIM", " COLLATE BINARY"}) : "";
  }

  std::string equality(const std::string& other) {
    const std::string mine = column();
    const std::string sign = one_in(6) ? " IS " : " = ";
    return (one_in(2) ? mine + sign + other : other + sign + mine) + collate();
  }

  std::string join_condition() {
    std::string first =
        equality(pick({"t.x", "t.x", "t.x", "+t.x", "CAST(t.x AS TEXT)", "CAST(t.x AS NUMERIC)"}));
    switch (random_() % 8) {
      case 0:
      case 1:
        return first + " AND " + equality("t.y");
      case 2:
        return '(' + first + " OR " + equality("t.y") + ')';
      case 3:
        return '(' + column() + ", " + column() + ") = (t.x, t.y)";
      case 4:
        return column() + " IN (t.x, t.y)";
      default:
        return first;
    }
  }

  std::string simple_condition() {
    const std::string in = one_in(5) ? " NOT IN " : " IN ";
    switch (random_() % 9) {
      case 0:
        return column() + in + '(' + value() + ", " + value() + ", " + value() + ')';
      case 1:
      case 2:
        return column() + collate() + in + "(SELECT x" + collate() + " FROM " + table() + ')';
      case 3:
        return '(' + column() + ", " + column() + ')' + in + "(SELECT x" + collate() + ", y FROM " + table() +
               ')';
      case 4:
        return '(' + column() + ", 1)" + in + "(SELECT x" + collate() + ", 1 FROM " + table() + ')';
      case 5:
        return pick({"", "NOT "}) + "EXISTS (SELECT 1 FROM " + table() + " AS u WHERE " + equality("u.x") +
               ')';
      case 6:
        return column() + pick({" > ", " <= ", " <> "}) + value();
      default:
        return equality(one_in(4) ? "(SELECT x FROM " + table() + " WHERE rowid = 3)" : value());
    }
  }

  std::string condition() {
    if (one_in(3)) return "TRUE";
    std::string first = simple_condition();
    if (one_in(2)) return first;
    return '(' + first + (one_in(3) ? " AND " : " OR ") + simple_condition() + ')';
  }

  /// One column of text, so that equal rows are identical, and ORDER BY leaves nothing open.
  std::string select() {
    const std::string cells = "quote(" + column() + ") || quote(" + column() + ")";
    const std::string start = pick({"SELECT ", "SELECT ", "SELECT DISTINCT "});
    const std::string both = start + cells + " || quote(t.rowid) FROM ";
    const std::string other = table() + " AS t";
    const std::string on = " ON " + join_condition();
    const std::string where = " WHERE " + condition();
    const std::string inner = "(SELECT 1 FROM @ AS s" + where + " AND $ AND " + join_condition() + ')';
    switch (random_() % 12) {
      case 0:
        return both + other + pick({" JOIN", " CROSS JOIN"}) + " @ AS s" + on + where + " AND $";
      case 1:
        return both + "@ AS s" + pick({" JOIN ", " CROSS JOIN ", " LEFT JOIN "}) + other + on + where +
               " AND $";
      case 2:
      case 3:
        return both + other + " LEFT JOIN @ AS s" + on + " AND $" + pick({where, " AND " + condition()});
      case 4:
        return both + other + pick({" RIGHT", " FULL"}) + " JOIN (SELECT * FROM @ AS s WHERE $) AS s" + on +
               where;
      case 5:
        return both +
               (one_in(2) ? other + pick({" RIGHT", " FULL"}) + " JOIN @ AS s"
                          : "@ AS s" + pick({" RIGHT", " FULL"}) + " JOIN " + other) +
               on + where;
      case 6:
        return start + "quote(t.rowid) FROM " + other + pick({" WHERE ", " WHERE NOT "}) + "EXISTS " + inner;
      case 7:
        return start + "t.rowid || ':' || (SELECT count(*) FROM " + inner + ") FROM " + other;
      case 8:
        return start + cells + " || quote(" + column("r") + ") FROM @ AS s" + pick({" JOIN", " LEFT JOIN"}) +
               " @ AS r ON " + equality(column("r")) + where + " AND $";
      case 9:
        return start + "quote(t.rowid) FROM " + other + " WHERE t.x" + pick({" IN", " NOT IN"}) +
               " (SELECT " + column() + " FROM @ AS s" + where + " AND $)";
      default:
        return start + cells + " FROM @ AS s" + where + " AND $";
    }
  }

  std::mt19937 random_;
  std::vector<std::string> columns_;
};

std::string filled(const std::string& query, const std::string& call, const std::string& option) {
  std::string text;
  for (const char letter : query)
    text += letter == '@' ? call : letter == '$' ? option : std::string(1, letter);
  return text;
}

struct Tables : Database {
  explicit Tables(Generator& generator) {
    run("CREATE TABLE m(set_id, element); CREATE TABLE a(source, target, lower, upper);"
        "CREATE VIEW m_as_edges AS SELECT DISTINCT set_id AS source, element AS target FROM m");
    for (int row = 0; row < 24; ++row) {
      const std::string ends = generator.pick(ids) + ", " + generator.pick(ids);
      run("INSERT INTO m VALUES (" + ends + ")");
      if (row < 14)
        run("INSERT INTO a VALUES (" + ends + ", " + generator.pick({"0, 3", "2, 2", "4, 9"}) + ")");
    }
    for (std::size_t type = 0; type < types.size(); ++type) {
      const std::string name = 't' + std::to_string(type);
      run("CREATE TABLE " + name + "(x " + types[type] + ", y " + types[type] + "); INSERT INTO " + name +
          " SELECT source, target FROM a LIMIT 5");
      for (int row = 0; row < 8; ++row)
        run("INSERT INTO " + name + " VALUES (" + generator.value() + ", " + generator.value() + ")");
      if (generator.one_in(3)) run("CREATE INDEX " + name + "_x ON " + name + "(x)");
    }
  }

  [[nodiscard]] std::string result(const std::string& query) const {
    std::vector<std::string> found;
    run(query, [&](sqlite3_stmt* row) {
      found.emplace_back(reinterpret_cast<const char*>(sqlite3_column_text(row, 0)));
    });
    if (query.find("ORDER BY") == std::string::npos) std::ranges::sort(found);
    std::string text;
    for (const std::string& row : found) text += row + ' ';
    return text;
  }
};

struct Tally {
  int n_tried = 0;
  int n_with_rows = 0;
  int n_refused = 0;
};

/// The manual names these two.
bool is_allowed(const std::string& message, const std::string& query) {
  const auto has = [](const std::string& text, const char* part) {
    return text.find(part) != std::string::npos;
  };
  if (has(message, "in a statement with (a, b) IN")) return has(query, ") IN (SELECT");
  return has(message, "in a subquery") && (has(query, "RIGHT JOIN") || has(query, "FULL JOIN"));
}

bool takes_limits(const std::string& function) {
  return function == "flow_shortage" || std::ranges::count(plan_functions, function) > 0;
}

/// The first argument, and any that must follow it.
std::pair<std::string, std::string> arguments_for(const std::string& function) {
  if (takes_limits(function)) {
    return {"'SELECT source, target, 0, upper FROM a'",
            ", 'SELECT source, iif(typeof(source) = ''text'' AND source > ''9'', 3, -4) FROM a GROUP BY 1'"};
  }
  if (function == "densest_budget" || function == "densest_at_least") return {"'m'", ", 6"};
  if (function == "densest_subgraph" || function.starts_with("densest_block")) return {"'m_as_edges'", ""};
  return {function.starts_with("densest") ? "'m'" : "'a'", ""};
}

/// The same rows as the first of those arguments, packed.
std::string packed_input_for(const std::string& function) {
  if (takes_limits(function)) return "(SELECT densest_pack_arcs(source, target, upper) FROM a)";
  if (!function.starts_with("densest"))
    return "(SELECT densest_pack_arcs(source, target, lower, upper) FROM a)";
  const bool takes_edges = function == "densest_subgraph" || function.starts_with("densest_block");
  return takes_edges ? "(SELECT densest_pack_edges(source, target) FROM m_as_edges)"
                     : "(SELECT densest_pack_memberships(set_id, element) FROM m)";
}

void compare(const std::string& function, unsigned seed, int n_queries, Tally& tally) {
  Generator generator(seed);
  const Tables db(generator);
  const auto [input, second] = arguments_for(function);
  db.run("CREATE TEMP TABLE copy AS SELECT * FROM " + function + '(' + input + second + ')');
  db.run("CREATE TABLE stored AS SELECT " + packed_input_for(function) + " AS value");
  std::vector<std::string> columns;
  db.run("SELECT name FROM pragma_table_info('copy')", [&](sqlite3_stmt* row) {
    columns.emplace_back(reinterpret_cast<const char*>(sqlite3_column_text(row, 0)));
  });
  for (int at = 0; at < n_queries; ++at) {
    const std::string pattern = generator.query(columns);
    const std::string call =
        function + '(' +
        generator.pick({input, input,
                        input + (second.empty() && !function.starts_with("densest_block") ? ", NULL" : ""),
                        input + " || ''", "(SELECT " + input + ')', packed_input_for(function),
                        "(SELECT value FROM stored)"}) +
        second + ')';
    const std::string option = generator.pick(
        {"TRUE", "TRUE", "s.threads = 1", "s.threads = (SELECT 1)", "s.threads IN (SELECT 1)"});
    const std::string query = filled(pattern, call, option);
    CAPTURE(seed);
    CAPTURE(query);
    db.run("PRAGMA automatic_index = OFF");  // with one, SQLite 3.40 itself loses rows under RTRIM
    const std::string expected = db.result(filled(pattern, "copy", "TRUE"));
    db.run("PRAGMA automatic_index = ON");
    ++tally.n_tried;
    try {
      const std::string found = db.result(query);
      CHECK(found == expected);
      tally.n_with_rows += found.empty() ? 0 : 1;
    } catch (const SqlError& error) {
      const std::string message = error.what();
      CAPTURE(message);
      CHECK(is_allowed(message, query));
      ++tally.n_refused;
    }
  }
}

TEST_CASE("any query around a call gives what it gives over a copy of the rows") {
  constexpr int queries_for_a_seed = 50;
  const char* const asked = std::getenv("DENSEST_QUERIES");
  const int n_queries = asked != nullptr ? std::atoi(asked) : 600;
  Tally tally;
  unsigned seed = 0;
  for (const std::string& function : all_functions()) {
    for (int done = 0; done < n_queries; done += queries_for_a_seed)
      compare(function, ++seed, queries_for_a_seed, tally);
  }
  MESSAGE("SQLite ", std::string(sqlite3_libversion()), ": ", tally.n_tried, " queries, ", tally.n_with_rows,
          " with rows, ", tally.n_refused, " refused");
  CHECK(tally.n_with_rows > tally.n_tried / 2);
  CHECK(tally.n_refused < tally.n_tried / 15);
}

}  // namespace
}  // namespace test
