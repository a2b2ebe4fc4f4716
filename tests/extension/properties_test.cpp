// Seeded properties of reading a source, over random names, orders and extra columns.
#include <algorithm>
#include <map>
#include <set>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

using Names = std::vector<std::string>;

std::string quoted(const std::string& name) {
  std::string result = "\"";
  for (const char letter : name) result.append(letter == '"' ? 2 : 1, letter);
  return result + '"';
}

std::string joined(const Names& parts, const std::string& separator = ", ") {
  std::string all;
  for (const std::string& part : parts) all += (&part == parts.data() ? "" : separator) + part;
  return all;
}

struct RandomColumn {
  std::string role;  ///< that its maker has in mind, or ""
  std::string name;
  bool is_known;  ///< the manual gives this name that role
  Names cells;
};

/// A table of one kind. Each role has a name that the manual knows or one that it does not, or is absent.
struct RandomTable {
  RandomTable(const std::string& of_kind, std::mt19937& generator) : kind(of_kind), random(generator) {
    if (kind == "memberships") {
      add("set_id", {"set_id", "SetId"}, {"paper", "box"}, {"11", "11", "12", "12", "13", "13"});
      add("element", {"element", "Element"}, {"author", "thing"}, {"1", "2", "2", "3", "1", "4"});
      if (one_in(2)) add("weight", {"weight"}, {"worth"}, {"2", "2", "3", "3", "9", "9"});
    } else if (kind == "supplies") {
      add("node", {"node", "NODE"}, {"town", "site"}, {"1", "2", "3", "4", "5", "6"});
      const bool has_supply = !one_in(3);
      if (has_supply) add("supply", {"supply", "Supply (t)"}, {"output"}, {"9", "0", "0", "0", "2", "0"});
      if (!has_supply || one_in(2))
        add("demand", {"demand", "demand_2030"}, {"load"}, {"0", "3", "1", "4", "0", "2"});
    } else {
      add_ends_and_amounts();
    }
    if (one_in(3)) columns.push_back({"", pick({"id", "row_id"}), false, {"1", "2", "3", "4", "5", "6"}});
    if (one_in(3)) columns.push_back({"", "note", false, Names(n_rows, "fine")});
    if (one_in(4)) columns.push_back({"", "year", false, amounts(2000)});
    if (one_in(2)) std::ranges::shuffle(columns, random);
  }

  void add_ends_and_amounts() {
    const bool is_usual = one_in(2);
    add("source", {is_usual ? "source" : "from"}, {"a", "origin"}, {"1", "1", "2", "3", "5", "4"});
    add("target", {is_usual ? "target" : "to"}, {"b", "destination"}, {"2", "3", "3", "4", "4", "6"});
    columns[0].is_known &= is_usual || columns[1].is_known;
    columns[1].is_known &= is_usual || columns[0].is_known;
    if (kind == "edges" && one_in(2)) add("weight", {"weight", "Weight"}, {"seats"}, amounts(1));
    if (kind == "arcs" && one_in(3)) add("lower", {"lower", "lower_bound"}, {"least"}, Names(n_rows, "0"));
    if (kind == "arcs" && !one_in(4)) add("upper", {"upper", "Capacity (t)"}, {"size"}, amounts(2));
    if (kind == "arcs" && one_in(2)) add("cost", {"cost", "Cost"}, {"freight"}, amounts(0));
  }

  bool one_in(unsigned count) { return random() % count == 0; }
  std::string pick(const Names& choices) { return choices[random() % choices.size()]; }

  Names amounts(unsigned least) {
    Names cells(n_rows);
    for (std::string& cell : cells) cell = std::to_string(least + random() % 7);
    return cells;
  }

  void add(const std::string& role, const Names& known, const Names& unknown, const Names& cells) {
    const bool is_known = !one_in(5);
    columns.push_back({role, pick(is_known ? known : unknown), is_known, cells});
  }

  [[nodiscard]] Names row(std::size_t at) const {
    Names cells;
    for (const RandomColumn& column : columns) cells.push_back(column.cells[at]);
    return cells;
  }

  [[nodiscard]] Names names() const {
    Names all;
    for (const RandomColumn& column : columns) all.push_back(column.name);
    return all;
  }

  void create(const Database& db, const std::string& table) const {
    Names definitions;
    for (const RandomColumn& column : columns) definitions.push_back(quoted(column.name) + " INTEGER");
    db.run("CREATE TABLE " + quoted(table) + '(' + joined(definitions) + ')');
    for (std::size_t at = 0; at < n_rows; ++at)
      db.run("INSERT INTO " + quoted(table) + " VALUES ('" + joined(row(at), "', '") + "')");
  }

  [[nodiscard]] std::string csv() const {
    std::string text = joined(names(), ",") + '\n';
    for (std::size_t at = 0; at < n_rows; ++at) text += joined(row(at), ",") + '\n';
    return text;
  }

  /// The packed value of what the maker has in mind.
  [[nodiscard]] std::string packed() const {
    std::map<std::string, std::string> of;
    for (const RandomColumn& column : columns) of[column.role] = quoted(column.name);
    const auto either = [&](const std::string& role, const std::string& absent) {
      return of.contains(role) ? of[role] : absent;
    };
    Names values = {either("set_id", either("source", either("node", "")))};
    if (kind == "supplies") values.push_back(either("supply", "0") + " - " + either("demand", "0"));
    if (kind != "supplies") values.push_back(either("element", either("target", "")));
    if (of.contains("weight")) values.push_back(of["weight"]);
    if (kind == "arcs")
      values.insert(values.end(),
                    {either("lower", "0"), either("upper", "NULL"), "'cost'", either("cost", "0")});
    return "(SELECT densest_pack_" + kind + '(' + joined(values) + ") FROM t)";
  }

  /// A call that takes `source` as this kind.
  [[nodiscard]] std::string call(const std::string& source) const {
    if (kind == "arcs")
      return "SELECT * FROM flow_plan(" + source + ", 'VALUES (1, 9), (5, 2), (4, -6), (6, -3)')";
    if (kind == "supplies")
      return "SELECT * FROM flow_plan('VALUES (1, 2, 0, 9), (1, 3, 0, 9), (3, 4, 0, 3), (5, 6, 0, 1)', " +
             source + ')';
    return "SELECT * FROM densest_layers WHERE " + kind + " = " + source;
  }

  static constexpr std::size_t n_rows = 6;
  std::string kind;
  std::mt19937& random;
  std::vector<RandomColumn> columns;
};

const Names kinds = {"memberships", "edges", "arcs", "supplies"};

TEST_CASE("a table, SELECT * of it, its packed value and its CSV never give two answers") {
  const Database keeps_the_extension_loaded;
  std::map<std::string, int> n_answers;
  for (unsigned seed = 0; seed < 1600; ++seed) {
    std::mt19937 random(seed);
    const RandomTable table(kinds[seed % kinds.size()], random);
    INFO(seed, ": ", table.csv());
    const Database db;
    table.create(db, "t");
    const std::string parser = table.kind == "arcs" ? "network" : table.kind;
    std::map<std::string, std::string> sources = {{"table", "'t'"}, {"star", "'SELECT * FROM t'"}};
    if (db.code("CREATE TABLE parsed AS SELECT * FROM densest_parse_" + parser + '(' + literal(table.csv()) +
                ')') == SQLITE_OK)
      sources["file"] = "'parsed'";
    // Only the maker knows what a column with an unknown name is, so the value says more than the table then.
    const auto is_plain = [](const RandomColumn& column) { return column.role.empty() || column.is_known; };
    const bool has_known_names = std::ranges::all_of(table.columns, is_plain);
    if (has_known_names) sources["packed"] = table.packed();

    std::set<std::string> answers;
    for (const auto& [form, source] : sources) {
      if (db.code(table.call(source)) != SQLITE_OK) continue;
      answers.insert(db.rows(table.call(source)));
      ++n_answers[table.kind + ' ' + form];
    }
    REQUIRE(answers.size() <= 1);
    const auto is_year = [](const RandomColumn& column) { return column.name == "year"; };
    if (has_known_names && std::ranges::none_of(table.columns, is_year))
      REQUIRE(db.error(table.call("'t'")) == "no error");
  }
  CHECK(n_answers.size() == 4 * kinds.size());
  for (const auto& count : n_answers) CHECK_MESSAGE(count.second >= 60, count.first);
}

/// Each would end a string, a name or a statement in advice that did not quote it.
std::string odd_name(std::mt19937& random) {
  const Names parts = {"Bob's",
                       "x'||f()||'",
                       "\"",
                       "`",
                       "]",
                       "[",
                       "'); SELECT f(); --",
                       "`||f()||`",
                       "--",
                       "/*",
                       ";",
                       " ",
                       "\n",
                       "\r",
                       "\t",
                       "\x1B",
                       "\xFF",
                       "\xC3\xA9",
                       "\xEF\xBB\xBF",
                       "%s",
                       ":",
                       ".",
                       "\\",
                       "select",
                       "f()",
                       "q",
                       std::string(64, 'n'),
                       ": SELECT * FROM f();"};
  std::string name = "z";
  for (std::size_t count = 1 + random() % 3; count > 0; --count)
    name.insert(random() % 2 == 0 ? 0 : name.size(), parts[random() % parts.size()]);
  return name;
}

TEST_CASE("each call that an error advises runs when it is pasted, and runs nothing else") {
  const Database keeps_the_extension_loaded;
  std::set<std::string> kinds_advised;
  int n_calls = 0;
  for (unsigned seed = 0; seed < 1200; ++seed) {
    std::mt19937 random(seed);
    RandomTable table(kinds[seed % kinds.size()], random);
    for (RandomColumn& column : table.columns) {
      if (!column.is_known || table.one_in(4))
        column.name = odd_name(random) + std::to_string(&column - table.columns.data());
      // Cells that lead to the errors about rows. They are few, so that advice seldom meets a second fault.
      if (column.role == "cost" && table.one_in(3)) column.cells[2] = "";
      if (column.role == "lower") column.cells.assign(RandomTable::n_rows, "1");
    }
    const std::string name = odd_name(random);
    const Database db;
    int n_injected = 0;
    db.define("f", [&] { ++n_injected; });
    table.create(db, name);
    for (const std::string& source : {quoted(name), "SELECT * FROM " + quoted(name)}) {
      const std::string message = db.error(table.call(literal(source)));
      INFO(seed, ": ", message);
      for (const Advice& advice : advice_in(message)) {
        const std::string outcome = db.error(advice.call);
        // A reading that the rows contradict is refused for their values, and never for its SQL or its names.
        const bool is_about_rows = outcome.find(": row ") != std::string::npos ||
                                   outcome.find(": node ") != std::string::npos ||
                                   outcome.find(": set ") != std::string::npos ||
                                   outcome.find("several rows") != std::string::npos ||
                                   outcome.find("bounds force") != std::string::npos;
        REQUIRE_MESSAGE((outcome == "no error" || is_about_rows), outcome);
        n_calls += outcome == "no error" ? 1 : 0;
        kinds_advised.insert(table.kind);
      }
    }
    REQUIRE(n_injected == 0);
  }
  CHECK(kinds_advised.size() == kinds.size());
  CHECK(n_calls > 2000);
}

}  // namespace
}  // namespace test
