// A plan is text with a letter for each value that xFilter gets: 'a' and up for an argument, 'A' and up for
// a key column. A plan that lost an argument is '!' and the letter of that argument.
#include "extension/table/plan.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {
namespace {

constexpr char lost_mark = '!';
constexpr int none = -1;
constexpr int unusable = -2;

/// A lookup finds all that these three collations equate.
bool may_look_up(sqlite3_index_info& info, int constraint) {
  const char* name = sqlite3_vtab_collation(&info, constraint);
  const std::string collation = lower_case(name != nullptr ? name : "");
  return collation == "binary" || collation == "nocase" || collation == "rtrim";
}

/// The constraint that sets `column`, `none`, or `unusable` if one would in another order of the join.
/// LIMIT and OFFSET come with a meaningless column, but never with these operators.
int equality_on(const sqlite3_index_info& info, std::size_t column) {
  int found = none;
  for (int at = 0; at < info.nConstraint; ++at) {
    const auto& constraint = info.aConstraint[at];
    if (constraint.op != SQLITE_INDEX_CONSTRAINT_EQ && constraint.op != SQLITE_INDEX_CONSTRAINT_IS) continue;
    if (constraint.iColumn != static_cast<int>(column)) continue;
    if (constraint.usable != 0) return at;
    found = unusable;
  }
  return found;
}

}  // namespace

int choose_plan(const Function& function, sqlite3_index_info& info) {
  std::string plan;
  std::string lost;
  bool has_input = false;
  const auto use = [&](int constraint, std::size_t letter, bool omit) {
    plan += static_cast<char>(letter);
    info.aConstraintUsage[constraint] = {static_cast<int>(plan.size()), static_cast<unsigned char>(omit)};
  };
  for (std::size_t at = 0; at < function.arguments.size(); ++at) {
    const std::size_t column = function.columns.size() + at;
    const int constraint = equality_on(info, column);
    if (constraint == unusable) return SQLITE_CONSTRAINT;
    if (constraint != none) {
      use(constraint, 'a' + at, true);
      has_input = has_input || at == 0 || function.arguments[at] == Argument::edges;
    } else if ((info.colUsed >> column & 1U) != 0 && lost.empty()) {
      lost = {lost_mark, static_cast<char>('a' + at)};
    }
  }

  info.estimatedCost = 1e4;
  info.estimatedRows = 1000;
  for (std::size_t column = 0; column < function.columns.size(); ++column) {
    const int constraint = function.columns[column].is_key ? equality_on(info, column) : none;
    if (constraint < 0 || !may_look_up(info, constraint)) continue;
    use(constraint, 'A' + column, false);
    info.estimatedCost = 50;
    info.estimatedRows = 1;
    break;
  }
  // SQLite also plans each branch of an OR, without the arguments. Such a plan must lose, not fail.
  if (!has_input || !lost.empty()) info.estimatedCost = 1e50;
  info.idxStr = sqlite3_mprintf("%s", (lost.empty() ? plan : lost).c_str());
  info.needToFreeIdxStr = 1;
  return info.idxStr != nullptr ? SQLITE_OK : SQLITE_NOMEM;
}

Request read_request(const Function& function, std::string_view plan, sqlite3_value** values) {
  const auto argument_of = [&](char letter) {
    return function.arguments[static_cast<std::size_t>(letter - 'a')];
  };
  if (plan.starts_with(lost_mark)) {
    const std::string name = name_of(argument_of(plan[1]));
    throw Error(name + " is used but not set; write " + name +
                " = value or IN (...) beside the call; under an outer join, put both in a subquery; under a "
                "CROSS JOIN, put the call after the tables that give the value");
  }
  Request request;
  for (std::size_t at = 0; at < plan.size(); ++at) {
    if (plan[at] < 'a') {
      request.key_column = plan[at] - 'A';
      request.key = cell_of(values[at]);
      continue;
    }
    const Argument argument = argument_of(plan[at]);
    request.arguments.set(argument, cell_of(values[at]));
    if (request.arguments.is_given(argument) && !function.honoured.has(argument)) {
      throw Error(name_of(argument) + " does not apply to this function; leave it out");
    }
  }
  return request;
}

}  // namespace densest::sql
