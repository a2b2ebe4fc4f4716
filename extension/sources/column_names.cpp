#include "extension/sources/column_names.hpp"

#include <algorithm>

#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

/// A plain name without its underscores, spaces and leading #.
std::string bare_name(std::string_view plain) {
  while (plain.starts_with('#')) plain = trimmed(plain.substr(1));
  std::string bare(plain);
  std::erase_if(bare, [](char letter) { return letter == '_' || letter == ' '; });
  return bare;
}

/// Whether the first word of `name` is among `quantities`, and the next does not make it something else.
bool is_named_for(std::string_view name, std::string_view quantities) {
  constexpr std::string_view other_things =
      " id ids key code name label node type kind class category group region zone area point site location"
      " centre center chain source note notes comment unit units date cost price penalty share"
      " priority used factor utilisation utilization ";
  const std::vector<std::string> words = words_of(name);
  if (words.empty() || !is_among(words[0], quantities)) return false;
  // What stands in brackets is a unit, as in "Demand (units)".
  const std::vector<std::string> outside = words_of(name.substr(0, name.find_first_of("([")));
  return outside.size() < 2 || !is_among(outside[1], other_things);
}

}  // namespace

std::string plain_name(std::string_view name) {
  name = unpadded(name);
  if (name.size() > 1 && name.front() == '"' && name.back() == '"' && std::ranges::count(name, '"') == 2) {
    name = name.substr(1, name.size() - 2);
  }
  return lower_case(name);
}

std::vector<std::string> words_of(std::string_view name) {
  const auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_letter = is_upper(name[at]) || is_lower(name[at]);
    if (!is_letter || (at > 0 && is_upper(name[at]) && is_lower(name[at - 1]))) words.emplace_back();
    if (is_letter) words.back() += lower_case(name.substr(at, 1));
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

bool is_named_demand(std::string_view name) { return is_named_for(name, " demand demands "); }

bool is_named_supply(std::string_view name) { return is_named_for(name, " supply supplies "); }

bool is_named_capacity(std::string_view name) { return is_named_for(name, " capacity "); }

bool may_be_lower_bound(std::string_view name) {
  const auto is_lower_word = [](const std::string& word) {
    if (is_among(word, " minute minutes mins mine mines mineral minor admin ")) return false;
    return word.starts_with("low") || word.starts_with("min") || word.ends_with("min") ||
           is_among(word, " l lb lo lbound floor least required must demand reverse backward ");
  };
  const bool stands_for_hidden_columns = name == "...";
  return stands_for_hidden_columns ||
         (!is_like_money(name) && std::ranges::any_of(words_of(name), is_lower_word));
}

bool is_like_upper_bound(std::string_view name) {
  return has_word_among(name, " capacity cap upper max maximum limit ub ") && !is_like_money(name);
}

bool is_like_money(std::string_view name) {
  return has_word_among(name, " cost costs price toll fee tariff penalty ");
}

bool is_like_cost(std::string_view name) {
  if (is_like_money(name)) return true;
  const bool is_like_bound = may_be_lower_bound(name) || is_like_upper_bound(name);
  return !is_like_bound &&
         has_word_among(name, " length distance km miles weight time minutes hours duration ");
}

Header::Header(std::vector<std::string> column_names) : names(std::move(column_names)) {
  std::ranges::transform(names, std::back_inserter(plain), plain_name);
}

Header::Places Header::find(std::string_view wanted) const {
  Places exact;
  Places loose;
  for (std::size_t place = 0; place < plain.size(); ++place) {
    if (plain[place] == wanted) exact.push_back(place);
    if (bare_name(plain[place]) == bare_name(wanted)) loose.push_back(place);
  }
  return exact.empty() ? loose : exact;
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at)
    list += (at > 0 ? ", " : "") + describe(names[at]);
  return '(' + list + (names.size() > most ? ", ...)" : ")");
}

}  // namespace densest::sql
