#include "extension/columns/names.hpp"

#include <algorithm>

#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

struct RoleNames {
  std::array<std::string_view, 3> names;  ///< its own first, and then the others from best to worst
  std::string_view title;
  std::string_view hints;
  std::string_view words_before_a_unit = {};
};

/// In the order of Role.
constexpr std::array<RoleNames, n_roles> names_of_roles = {{
    {{"set_id"}, "the set", " set group team order invoice transaction basket paper playlist "},
    {{"element"}, "the element", " element member item product author "},
    {{"source"}, "the source", " source src from origin "},
    {{"target"}, "the target", " target dst to dest destination "},
    {{"node"}, "the node", ""},
    {{"weight"}, "the weight", " weight "},
    {{"lower", "lower_bound"}, "the lower bound", " lower min minimum "},
    {{"upper", "upper_bound", "capacity"},
     "the upper bound",
     " upper max maximum capacity cap ",
     " capacity "},
    {{"cost"}, "the cost", " cost "},
    {{"lower_give"}, "the lower give", " give gives "},
    {{"upper_give"}, "the upper give", " give gives "},
    {{"lower_penalty"}, "the lower penalty", " penalty penalties cost "},
    {{"upper_penalty"}, "the upper penalty", " penalty penalties cost "},
    {{"supply", "supplies"}, "the supply", " supply supplies ", " supply supplies "},
    {{"demand", "demands"}, "the demand", " demand demands ", " demand demands "},
    {{"priority"}, "the priority", " priority "},
}};

/// Other names for a source and its target. One of them counts only beside its partner.
constexpr std::array<std::array<std::string_view, 2>, 7> other_names_of_ends = {
    {{"src", "dst"},
     {"from", "to"},
     {"origin", "destination"},
     {"from_id", "to_id"},
     {"from_node_id", "to_node_id"},
     {"node1", "node2"},
     {"u", "v"}}};

constexpr std::string_view words_of_units_and_dates =
    " w kw mw gw kwh mwh gwh twh mva g kg t kt mt ton tons tonne tonnes l ml m mcm af taf gal mgd pcs"
    " per h hour day week month year q fy jan feb mar apr may jun jul aug sep oct nov dec january february"
    " march april june july august september october november december ";

const RoleNames& names_of(Role role) { return names_of_roles[static_cast<std::size_t>(role)]; }

std::string squeezed(std::string_view plain) {
  while (plain.starts_with('#')) plain = trimmed(plain.substr(1));
  std::string rest(plain);
  std::erase_if(rest, [](char letter) { return letter == '_' || letter == ' '; });
  return rest;
}

/// As "Demand (MW)" and demand_2030 are for demand, and demand_zone and "demand * 2" are not.
bool is_word_and_unit(std::string_view name, std::string_view first_words) {
  const std::string_view before_brackets = name.substr(0, name.find_first_of("(["));
  for (std::size_t at = 0; at < before_brackets.size(); ++at) {
    const bool is_in_a_date = at > 0 && is_digit(name[at - 1]) && name[at] == '-';
    const bool is_in_a_unit = name[at] == '/' && at + 1 < name.size() && is_letter(name[at + 1]);
    if (!is_in_a_date && !is_in_a_unit && std::string_view("+-*/").find(name[at]) != std::string_view::npos)
      return false;
  }
  const std::vector<std::string> words = words_of(before_brackets);
  return !words.empty() && is_among(words[0], first_words) &&
         std::all_of(words.begin() + 1, words.end(),
                     [](const std::string& later) { return is_among(later, words_of_units_and_dates); });
}

Places places_of_end(std::span<const std::string> names, Role end) {
  const auto has = [&](std::string_view name) { return !places_named(names, name).empty(); };
  Places others;
  for (const auto& [source, target] : other_names_of_ends) {
    if (!has(source) || !has(target)) continue;
    for (const std::size_t place : places_named(names, end == Role::source ? source : target))
      others.push_back(place);
  }
  return others.empty() || (has("source") && has("target")) ? places_named(names, name_of(end)) : others;
}

/// The words of a name that may be a set's, without a plural or an id that runs on, as in orderid.
std::vector<std::string> set_words_in(std::string_view name) {
  std::vector<std::string> found;
  for (const std::string& word : words_of(name)) {
    for (const std::string_view ending : {"", "s", "id", "no"}) {
      if (!word.ends_with(ending)) continue;
      const std::string stem = word.substr(0, word.size() - ending.size());
      if (is_among(stem, names_of(Role::set_id).hints)) found.push_back(stem);
    }
  }
  return found;
}

}  // namespace

std::string_view name_of(Role role) { return names_of(role).names[0]; }

std::string_view title_of(Role role) { return names_of(role).title; }

std::string plain_name(std::string_view name) {
  name = unpadded(name);
  if (name.size() > 1 && name.front() == '"' && name.back() == '"' && std::ranges::count(name, '"') == 2) {
    name = name.substr(1, name.size() - 2);
  }
  return lower_case(name);
}

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool follows_lower_case = at > 0 && is_letter(name[at - 1]) && !is_capital(name[at - 1]);
    if (!is_letter(name[at]) || (is_capital(name[at]) && follows_lower_case)) words.emplace_back();
    if (is_letter(name[at])) words.back() += lower_case(name.substr(at, 1));
  }
  std::erase(words, "");
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  return list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

bool has_word_among(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) { return is_among(word, list); });
}

Places places_named(std::span<const std::string> names, std::string_view wanted) {
  Places exact;
  Places loose;
  for (std::size_t place = 0; place < names.size(); ++place) {
    const std::string plain = plain_name(names[place]);
    if (plain == wanted) exact.push_back(place);
    if (squeezed(plain) == squeezed(wanted)) loose.push_back(place);
  }
  return exact.empty() ? loose : exact;
}

Places places_named(std::span<const std::string> names, Role role) {
  if (role == Role::source || role == Role::target) return places_of_end(names, role);
  Places places;
  for (const std::string_view name : names_of(role).names) {
    if (places.empty() && !name.empty()) places = places_named(names, name);
  }
  const std::string_view words = names_of(role).words_before_a_unit;
  if (!places.empty() || words.empty()) return places;
  for (std::size_t place = 0; place < names.size(); ++place) {
    if (is_word_and_unit(names[place], words)) places.push_back(place);
  }
  return places;
}

std::vector<std::string> known_names(SourceKind kind) {
  std::vector<std::string> names;
  for (const Role role : roles_of(kind))
    names.insert(names.end(), names_of(role).names.begin(), names_of(role).names.end());
  std::erase(names, "");
  return names;
}

bool hints_at(std::string_view name, Role role) {
  return role == Role::set_id ? !set_words_in(name).empty() : has_word_among(name, names_of(role).hints);
}

bool names_a_set_beside(std::string_view first, std::string_view second) {
  const std::vector<std::string> of_second = set_words_in(second);
  return std::ranges::any_of(
      set_words_in(first), [&](const std::string& word) { return std::ranges::count(of_second, word) == 0; });
}

bool is_usual_name(std::string_view name, Role role) {
  const std::string letters = squeezed(plain_name(name));
  for (const std::string_view ending : {"", "s", "id", "no", "number", "name"}) {
    if (letters.ends_with(ending) &&
        is_among(letters.substr(0, letters.size() - ending.size()), names_of(role).hints))
      return true;
  }
  return false;
}

bool is_named_for_its_row(std::string_view name) {
  const std::string plain = plain_name(name);
  return plain.empty() || is_among(plain, " id index rowid ...1 ") || plain.starts_with("unnamed: ") ||
         plain.starts_with('?');
}

bool is_named_like_a_key(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return is_named_for_its_row(name) || (!words.empty() && words.back() == "id");
}

std::string listed(std::span<const std::string> names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at)
    list += (at > 0 ? ", " : "") + describe(names[at]);
  return '(' + list + (names.size() > most ? ", ...)" : ")");
}

}  // namespace densest::sql
