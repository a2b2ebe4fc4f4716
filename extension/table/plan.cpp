// How it works. SQLite offers the constraints on a function, and a plan claims some of them: an equality on a
// hidden column as an argument, and one on an id column as a key to look up. A lookup may find too much, and
// SQLite compares again. The plan reaches xFilter as text, with two letters for each value: its Role, and its
// column.
//
// Two things that SQLite may do with a plan lose rows, and tests/extension/sqlite_faults_test.cpp shows both
// on a bare virtual table. The costs below are chosen to keep it from them.
//
// 1. It compares a claimed IN again without the affinity and collation of the subquery. So no IN is claimed
//    as a key. But a field of `(a, b) IN (SELECT ...)` looks just like the key of a join. Having been given a
//    plan that claims one, SQLite asks for another without it, and keeps the cheaper. So two such suspects
//    cost more than a scan: the function then comes first in an inner join, and SQLite indexes the other
//    table. A lone suspect is nearly always a join, and is watched at run time: see row_value_guard.hpp.
// 2. It may run each branch of an OR as a plan of its own. It then tests the arguments as ordinary
//    conditions, which NULL fails, and withholds those that come from subqueries. So unless all arguments are
//    literals, every plan claims the same rows and over half the cost of a scan, and two branches never beat
//    one scan.
//
// Every plan is of one Kind, which is that of the first row that applies. `estimate_for` has their numbers.
//
// | the plan                                                  | kind             | why it costs what it does
// | | --------------------------------------------------------- | ---------------- |
// ------------------------------------ | | lacks its input or an argument that the query reads, and: | | | |
// a source beside the input may be NULL, and no IN waits  | tolerated_error  | no branch of an OR may beat it
// (2)   | |   otherwise                                               | hopeless_error   | branches that set
// what it lacks win  | | has no key                                                | scan             | the
// measure of the others            | | has a key, and two or more likely fields of a row value   |
// doubtful_lookup  | a scan must win (1)                  | | has a key, and only literal arguments |
// literal_lookup   | the true cost, since all is safe     | | has a key | lookup           | one beats a
// scan, and two do not (2) |
#include "extension/table/plan.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {
namespace {

enum class Role : char {
  argument = '=',
  retested_argument = '?',  ///< SQLite will test it although it was told not to
  lost_argument = '!',      ///< the query reads it and never sets it; the plan then has nothing else
  binary_key = 'b',
  nocase_key = 'n',
  rtrim_key = 'r',
  suspect_binary_key = 'B',  ///< the suspects may be fields of a row-value IN
  suspect_nocase_key = 'N',
  suspect_rtrim_key = 'R',
};

constexpr char first_column_letter = 'A';
constexpr int most_omitted = 16;  ///< SQLite ignores `omit` on later constraints

enum class Kind : std::uint8_t {
  tolerated_error,
  hopeless_error,
  scan,
  doubtful_lookup,
  literal_lookup,
  lookup
};

struct Estimate {
  double cost;
  sqlite3_int64 rows;
};

Estimate estimate_for(Kind kind, bool are_all_literal, int n_likely_fields) {
  constexpr double scan_cost = 1e4;
  // Where rows must be the same for every plan, a million still make a lookup beat a scan of json_each.
  const sqlite3_int64 rows = are_all_literal ? 1000 : 1'000'000;
  switch (kind) {
    case Kind::hopeless_error:
      return {1e50, rows};
    case Kind::doubtful_lookup:
      return {scan_cost * (1 + n_likely_fields / 4.0), rows};
    case Kind::literal_lookup:
      return {50, 1};
    case Kind::lookup:
      return {0.9 * scan_cost, rows};
    default:
      return {scan_cost, rows};
  }
}

/// A constraint `column = value`, `column IS value` or `column IN (...)`.
struct Equality {
  int number;
  std::size_t column;
  bool is_usable;
  bool is_in;       ///< but not the row-value form
  bool is_literal;  ///< and not NULL
};

/// In SQLite's order: the conditions as written, the arguments in parentheses, then what it derives from
/// them. LIMIT and OFFSET come with a meaningless column, but never with these operators.
std::vector<Equality> equalities_in(sqlite3_index_info& info) {
  std::vector<Equality> found;
  for (int at = 0; at < info.nConstraint; ++at) {
    const auto& constraint = info.aConstraint[at];
    if (constraint.op != SQLITE_INDEX_CONSTRAINT_EQ && constraint.op != SQLITE_INDEX_CONSTRAINT_IS) continue;
    if (constraint.iColumn < 0) continue;
    sqlite3_value* value = nullptr;
    if (sqlite3_vtab_rhs_value(&info, at, &value) == SQLITE_NOMEM) throw std::bad_alloc();
    found.push_back({at, static_cast<std::size_t>(constraint.iColumn), constraint.usable != 0,
                     sqlite3_vtab_in(&info, at, -1) != 0,
                     value != nullptr && sqlite3_value_type(value) != SQLITE_NULL});
  }
  return found;
}

class Planner {
 public:
  Planner(const Function& function, sqlite3_index_info& info)
      : function_(function), info_(info), equalities_(equalities_in(info)) {}

  int choose() && {
    for (std::size_t at = 0; at < function_.arguments.size(); ++at) {
      if (!claim_argument(function_.arguments[at], function_.columns.size() + at)) return SQLITE_CONSTRAINT;
    }
    for (const Equality& equality : equalities_) claim_key(equality);
    const Estimate estimate = estimate_for(kind(), all_literal_, n_likely_fields_);
    info_.estimatedCost = estimate.cost;
    info_.estimatedRows = estimate.rows;
    info_.idxStr = sqlite3_mprintf("%s", (lost_.empty() ? text_ : lost_).c_str());
    info_.needToFreeIdxStr = 1;
    return info_.idxStr != nullptr ? SQLITE_OK : SQLITE_NOMEM;
  }

 private:
  static std::string letters(Role role, std::size_t column) {
    return {static_cast<char>(role), static_cast<char>(first_column_letter + column)};
  }

  void claim(const Equality& equality, Role role) {
    text_ += letters(role, equality.column);
    info_.aConstraintUsage[equality.number] = {static_cast<int>(text_.size() / 2),
                                               static_cast<unsigned char>(role == Role::argument)};
  }

  /// False if the argument comes from a table that this order of the join has not reached. An option takes
  /// its first value, and SQLite tests the others. A source takes all, since a NULL gives way to another.
  bool claim_argument(Argument argument, std::size_t column) {
    bool is_set = false;      // by a constraint that this plan claims
    bool is_settled = false;  // no other constraint could change its value
    bool is_awaited = false;  // a later table of the join would set it
    bool lacks_list = false;  // an IN would set it, which this plan may not use
    for (const Equality& equality : equalities_) {
      if (equality.column != column) continue;
      is_awaited = is_awaited || (!equality.is_usable && !equality.is_in);
      lacks_list = lacks_list || (!equality.is_usable && equality.is_in);
      if (!equality.is_usable || (is_set && !is_source(argument))) continue;
      claim(equality, equality.number < most_omitted ? Role::argument : Role::retested_argument);
      is_set = true;
      is_settled = is_settled || equality.is_literal || !is_source(argument);
      all_literal_ = all_literal_ && equality.is_literal;
      may_skip_source_ = may_skip_source_ || (has_input_ && is_source(argument) && !equality.is_literal);
    }
    const bool is_input =
        argument == function_.arguments[0] || argument == Argument::edges || argument == Argument::arcs;
    if (is_set && is_input) has_input_ = true;
    // SQLite asks for a plan without IN, and if that is refused, never for one without the keys of a join.
    note_if_lost(column, is_set, lacks_list && !is_settled);
    return is_settled || !is_awaited;
  }

  void note_if_lost(std::size_t column, bool is_set, bool lacks_list) {
    lacks_list_ = lacks_list_ || lacks_list;
    const bool is_read = (info_.colUsed >> column & 1U) != 0;
    const bool is_lost = lacks_list || (is_read && !is_set);
    if (is_lost && lost_.empty()) lost_ = letters(Role::lost_argument, column);
  }

  /// The fields of a row value are derived terms, so they come after every argument that is not.
  [[nodiscard]] bool precedes_argument(const Equality& key, bool must_be_literal) const {
    return std::ranges::any_of(equalities_, [&](const Equality& other) {
      return other.number > key.number && other.column >= function_.columns.size() &&
             (other.is_literal || !must_be_literal);
    });
  }

  void claim_key(const Equality& equality) {
    if (equality.column >= function_.columns.size() || !equality.is_usable || equality.is_in) return;
    if (!equality.is_literal && !precedes_argument(equality, false)) ++n_likely_fields_;
    if (!function_.columns[equality.column].is_key) return;
    const bool is_suspect = !equality.is_literal && !precedes_argument(equality, true);
    const char* name = sqlite3_vtab_collation(&info_, equality.number);
    const std::string collation = lower_case(name != nullptr ? name : "");
    if (collation == "binary") {
      claim(equality, is_suspect ? Role::suspect_binary_key : Role::binary_key);
    } else if (collation == "nocase") {
      claim(equality, is_suspect ? Role::suspect_nocase_key : Role::nocase_key);
    } else if (collation == "rtrim") {
      claim(equality, is_suspect ? Role::suspect_rtrim_key : Role::rtrim_key);
    } else {
      return;
    }
    has_key_ = true;
  }

  [[nodiscard]] Kind kind() const {
    const bool raises_an_error = !has_input_ || !lost_.empty();
    if (raises_an_error)
      return may_skip_source_ && !lacks_list_ ? Kind::tolerated_error : Kind::hopeless_error;
    if (!has_key_) return Kind::scan;
    if (n_likely_fields_ > 1) return Kind::doubtful_lookup;
    return all_literal_ ? Kind::literal_lookup : Kind::lookup;
  }

  const Function& function_;
  sqlite3_index_info& info_;
  std::vector<Equality> equalities_;
  std::string text_;  ///< the letters of all that it claims
  std::string lost_;  ///< those of the first lost argument, if there is one
  bool has_input_ = false;
  bool has_key_ = false;
  bool all_literal_ = true;       ///< of the arguments
  bool may_skip_source_ = false;  ///< one beside the input may be NULL
  bool lacks_list_ = false;       ///< an argument is set by an IN that this plan may not use
  int n_likely_fields_ = 0;
};

void read_argument(const Function& function, Role role, Argument argument, const Cell& value,
                   Request& request) {
  Arguments& arguments = request.arguments;
  if (role == Role::retested_argument && is_source(argument) && value.type == Type::null) {
    throw Error(name_of(argument) +
                " is NULL, which SQLite would take for a condition that fails, among so " +
                "many others on the call; put the call in a MATERIALIZED common table expression");
  }
  if (!arguments.is_given(argument)) {
    arguments.set(argument, value);
  } else if (value.type != Type::null && !is_identical(value, arguments.cell(argument))) {
    request.is_contradictory = true;
  }
  if (arguments.is_given(argument) && !function.honoured.has(argument))
    throw Error(name_of(argument) + " does not apply to this function; leave it out");
}

}  // namespace

int choose_plan(const Function& function, sqlite3_index_info& info) {
  return Planner(function, info).choose();
}

Request read_request(const Function& function, std::string_view plan, sqlite3_value** values) {
  Request request;
  for (std::size_t at = 0; 2 * at < plan.size(); ++at) {
    const auto role = static_cast<Role>(plan[2 * at]);
    const auto column = static_cast<std::size_t>(plan[2 * at + 1] - first_column_letter);
    if (column < function.columns.size()) {
      const Collation collation{role == Role::nocase_key || role == Role::suspect_nocase_key,
                                role == Role::rtrim_key || role == Role::suspect_rtrim_key};
      const bool is_suspect = role == Role::suspect_binary_key || role == Role::suspect_nocase_key ||
                              role == Role::suspect_rtrim_key;
      request.keys.push_back({column, cell_of(values[at]), collation, is_suspect});
      continue;
    }
    const Argument argument = function.arguments[column - function.columns.size()];
    if (role == Role::lost_argument) {
      const std::string name = name_of(argument);
      throw Error(
          name + " is used but not set; write " + name +
          " = value or IN (...) beside the call; under an outer join, put both in a subquery; under a "
          "CROSS JOIN, put the call after the tables that give the value");
    }
    read_argument(function, role, argument, cell_of(values[at]), request);
  }
  return request;
}

}  // namespace densest::sql
