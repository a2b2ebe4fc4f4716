#include "extension/sources/statement_columns.hpp"

#include "extension/sources/import_advice.hpp"
#include "extension/sources/naming.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

void check_column_count(const Layout& layout, const std::vector<std::string>& names) {
  if (names.size() >= layout.n_needed && names.size() <= layout.n_columns()) return;
  std::string optional;
  for (std::size_t column = layout.n_needed; column < layout.n_columns(); ++column)
    optional.append(optional.empty() ? " and perhaps " : ", ").append(layout.columns[column]);
  const std::string held = names.size() == 1 ? separators_in(names[0]) : "";
  throw Error(
      "the statement returns " + std::to_string(names.size()) +
      (names.size() == 1 ? " column " : " columns ") + listed(names) + "; it must return " +
      std::to_string(layout.n_needed) + ": " + layout.needed() + optional +
      (held.empty() ? "" : "; its header holds " + held + "; " + parser_advice(layout.name, names[0])));
}

// The places of the amounts in a statement of arcs.
constexpr std::size_t lower_place = 2;
constexpr std::size_t upper_place = 3;
constexpr std::size_t first_side_place = 4;

/// A column with no AS is named by its expression. One that computes, as 1.0 / penalty does, is taken as
/// meant.
bool is_computed(std::string_view name) {
  std::ptrdiff_t depth = 0;
  for (const char letter : name) {
    if (letter == '(' || letter == '[') ++depth;
    if (letter == ')' || letter == ']') --depth;
    if (depth == 0 && std::string_view("*/+-").find(letter) != std::string_view::npos) return true;
  }
  return false;
}

/// Refuses a statement of arcs whose names show that its columns are in the wrong places.
class ArcColumns {
 public:
  ArcColumns(const std::vector<std::string>& names, std::string_view query) : names_(names), query_(query) {}

  /// Tables often have (source, target, capacity, cost), which by position makes the capacity a lower bound.
  void check_bounds(const Layout& layout) const {
    for (const std::size_t capacity : {lower_place, upper_place}) {
      const std::size_t cost = capacity == lower_place ? upper_place : lower_place;
      if (is_computed(names_[capacity]) || is_computed(names_[cost])) continue;
      if (!is_like_upper_bound(names_[capacity]) || !is_like_cost(names_[cost])) continue;
      refuse(describe(names_[lower_place]) + " would be the lower bound and " +
                 describe(names_[upper_place]) + " the upper",
             "0, " + column(capacity) + (layout.has_costs_of_arcs() ? ", " + column(cost) : ""));
    }
  }

  /// A give says how readily a bound moves, and a penalty how dearly, so the one reverses the other.
  void check_side_amounts(const Layout& layout) const {
    for (std::size_t place = first_side_place; place < names_.size(); ++place) {
      if (!is_misplaced(layout, place)) continue;
      refuse(describe(names_[place]) + " would be " + std::string(layout.columns[place]),
             column(lower_place) + ", " + column(upper_place) + side_amounts_by_name(layout));
    }
  }

 private:
  [[nodiscard]] bool is_misplaced(const Layout& layout, std::size_t place) const {
    const std::string& name = names_[place];
    if (is_computed(name)) return false;
    if (layout.has_costs_of_arcs()) return is_side_amount(name);
    const bool is_give = has_word_among(name, " give gives ");
    const bool is_penalty = is_like_money(name) || has_word_among(name, " penalties ");
    if (is_give != is_penalty && is_give != (&layout == &layouts::arcs_with_gives)) return true;
    const bool is_of_other_side = is_side_amount(name) && !Header({name}).has(layout.columns[place]);
    const bool serves_both_sides = names_.size() == most_columns && names_[first_side_place] == names_.back();
    return is_of_other_side && !serves_both_sides;
  }

  /// ", NULL, upper_give", or "" if the statement has neither of the layout's last two columns.
  [[nodiscard]] std::string side_amounts_by_name(const Layout& layout) const {
    if (layout.has_costs_of_arcs()) return "";
    const Header header(names_);
    const Header::Places lower = header.find(layout.columns[first_side_place]);
    const Header::Places upper = header.find(layout.columns[first_side_place + 1]);
    if (lower.empty() && upper.empty()) return "";
    return ", " + (lower.empty() ? "NULL" : column(lower[0])) +
           (upper.empty() ? "" : ", " + column(upper[0]));
  }

  /// How an outer query names a column. SQLite numbers the repeats of a name.
  [[nodiscard]] std::string column(std::size_t place) const {
    const auto n_earlier = std::ranges::count(std::span(names_).first(place), names_[place]);
    return written_name(n_earlier == 0 ? names_[place] : names_[place] + ':' + std::to_string(n_earlier));
  }

  [[noreturn]] void refuse(const std::string& misreading, const std::string& amounts) const {
    constexpr std::size_t longest_shown = 300;
    const std::string inner(query_.size() <= longest_shown ? trimmed(query_) : "...");
    const std::string statement =
        "SELECT " + column(0) + ", " + column(1) + ", " + amounts + " FROM (" + inner + ')';
    throw Error("a statement is read by position, so " + misreading + "; write " + string_literal(statement) +
                ", or if that was meant, name the columns so with AS");
  }

  const std::vector<std::string>& names_;
  std::string_view query_;
};

bool has_capacity_alone(const std::vector<std::string>& names) {
  if (names.size() != layouts::capacities.n_needed || is_computed(names.back())) return false;
  const Header third({names.back()});
  return is_named_capacity(names.back()) || third.has("upper") || third.has("upper_bound");
}

}  // namespace

const Layout* layout_of_statement(const Layout& asked, const std::vector<std::string>& names,
                                  std::string_view query) {
  if (&asked == &layouts::supplies && names.size() == 3) {
    const Naming naming(asked, Header(names));
    if (naming.may_go_by_position) return naming.match.layout;
  }
  if (asked.is_of_arcs() && has_capacity_alone(names)) return &layouts::capacities;
  check_column_count(asked, names);
  if (!asked.is_of_arcs()) return &asked;
  const ArcColumns arcs(names, query);
  arcs.check_bounds(asked);
  const bool reads_the_rest =
      &asked != &layouts::arcs_with_unused_gives && &asked != &layouts::arcs_with_unused_costs;
  if (reads_the_rest) arcs.check_side_amounts(asked);
  return &asked;
}

}  // namespace densest::sql
