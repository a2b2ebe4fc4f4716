// The query planner's side of a table-valued function.
//
// While SQLite plans a query, it calls xBestIndex once for each order of the join that it considers, and
// passes the constraints on our table. We claim some of them, and estimate the cost. SQLite takes the
// cheapest plan, and later calls xFilter with the values of the claimed constraints. We claim two kinds.
//
// - An equality on a hidden column is an argument. `f('t')` reaches us as such an equality too.
// - An equality on an id column is a key, which lookup.hpp finds in an index on the answer. A lookup may
//   return too many rows, since SQLite tests these constraints again.
//
// The plan reaches xFilter as idxStr, which has two letters for each value. The first is a Use, and the
// second is the column, with 'A' for the first. So "=GbA" says that the first value is the argument in the
// seventh column, and the second a key for the first column, under the BINARY collation.
//
// Honest costs would do, but for two faults of SQLite, each of which loses rows on any virtual table.
//
// 1. SQLite tests a claimed IN again without the affinity and collation of its subquery. If column a holds
//    '1' and x is an INTEGER column, `a IN (SELECT x ...)` then finds nothing. So we never claim an IN as a
//    key. But a field of `(a, b) IN (SELECT ...)` reaches us looking just like the key of a join. We call a
//    key that could be such a field a suspect. Whenever a plan claims one, SQLite asks for another plan
//    without it, and keeps the cheaper. So a plan with two suspects is given a higher cost than a scan. A
//    lone suspect is nearly always a join, so it is claimed, and row_value_guard.hpp watches it at run time.
// 2. SQLite may run each branch of an OR with a plan of its own. It then tests the arguments as ordinary
//    conditions, so `f(NULL) WHERE a = 1 OR b = 1` finds nothing. It also withholds the arguments that come
//    from subqueries. So unless all arguments are literals, every plan claims the same number of rows, and
//    over half the cost of a scan. Two branches then never beat one scan.
//
// A plan has the first Kind in this list that applies. `estimate_for` has the numbers.
//
// - tolerated_error: it lacks its input, or an argument that the query reads, so it will raise an error. But
//   a later source may be NULL, so the branches of an OR must not beat it (fault 2). It costs one scan.
// - hopeless_error: any other plan that will raise an error. Its cost is so high that every other plan wins,
//   such as the branches of an OR that each set the missing argument.
// - scan: it has no key. The other costs are measured against this one.
// - doubtful_lookup: it has two or more likely fields of a row value. It costs more than a scan (fault 1).
// - literal_lookup: it has a key, and all arguments are literals. Neither fault applies, so its cost is true.
// - lookup: any other plan with a key. One of these beats a scan, and two do not (fault 2).
#include "extension/table/plan.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {
namespace {

enum class Use : char {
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
  static std::string letters(Use use, std::size_t column) {
    return {static_cast<char>(use), static_cast<char>(first_column_letter + column)};
  }

  void claim(const Equality& equality, Use use) {
    text_ += letters(use, equality.column);
    info_.aConstraintUsage[equality.number] = {static_cast<int>(text_.size() / 2),
                                               static_cast<unsigned char>(use == Use::argument)};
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
      claim(equality, equality.number < most_omitted ? Use::argument : Use::retested_argument);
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
    if (is_lost && lost_.empty()) lost_ = letters(Use::lost_argument, column);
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
      claim(equality, is_suspect ? Use::suspect_binary_key : Use::binary_key);
    } else if (collation == "nocase") {
      claim(equality, is_suspect ? Use::suspect_nocase_key : Use::nocase_key);
    } else if (collation == "rtrim") {
      claim(equality, is_suspect ? Use::suspect_rtrim_key : Use::rtrim_key);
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

void read_argument(const Function& function, Use use, Argument argument, const Cell& value,
                   Request& request) {
  Arguments& arguments = request.arguments;
  if (use == Use::retested_argument && is_source(argument) && value.type == Type::null) {
    throw Error(name_of(argument) +
                " is NULL, which SQLite would take for a condition that fails, among so " +
                "many others on the call; put the call in a MATERIALIZED common table expression");
  }
  if (!arguments.is_given(argument)) {
    arguments.set(argument, value);
  } else if (value.type != Type::null && !is_identical(value, arguments.cell(argument))) {
    request.is_contradictory = true;
  }
  if (arguments.is_given(argument) && function.refused.has(argument))
    throw Error(name_of(argument) + " does not apply to this function; leave it out");
}

}  // namespace

int choose_plan(const Function& function, sqlite3_index_info& info) {
  return Planner(function, info).choose();
}

Request read_request(const Function& function, std::string_view plan, sqlite3_value** values) {
  Request request;
  for (std::size_t at = 0; 2 * at < plan.size(); ++at) {
    const auto use = static_cast<Use>(plan[2 * at]);
    const auto column = static_cast<std::size_t>(plan[2 * at + 1] - first_column_letter);
    if (column < function.columns.size()) {
      const Collation collation{use == Use::nocase_key || use == Use::suspect_nocase_key,
                                use == Use::rtrim_key || use == Use::suspect_rtrim_key};
      const bool is_suspect =
          use == Use::suspect_binary_key || use == Use::suspect_nocase_key || use == Use::suspect_rtrim_key;
      request.keys.push_back({column, cell_of(values[at]), collation, is_suspect});
      continue;
    }
    const Argument argument = function.arguments[column - function.columns.size()];
    if (use == Use::lost_argument) {
      const std::string name = name_of(argument);
      throw Error(
          name + " is used but not set; write " + name +
          " = value or IN (...) beside the call; under an outer join, put both in a subquery; under a "
          "CROSS JOIN, put the call after the tables that give the value");
    }
    read_argument(function, use, argument, cell_of(values[at]), request);
  }
  return request;
}

}  // namespace densest::sql
