#include "extension/columns/number_tally.hpp"

#include <algorithm>

#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// As 1,5 and $1,200 and 5% are. No function reads them, but their column must not pass for one of words.
bool is_number_with_marks(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const auto is_allowed = [](char byte) {
    const bool may_be_currency = static_cast<unsigned char>(byte) >= 0x80;
    return is_digit(byte) || may_be_currency ||
           std::string_view("$%.,' ").find(byte) != std::string_view::npos;
  };
  return std::ranges::all_of(text, is_allowed) && std::ranges::any_of(text, is_digit);
}

}  // namespace

void NumberTally::add(std::size_t at, const Cell& cell) {
  const std::string_view text = cell.type == Type::text ? unpadded(cell.bytes()) : "";
  if (cell.type == Type::null || (cell.type == Type::text && (is_word_for_missing(text) || text == "-")))
    return;
  const bool is_number =
      decimal_or_infinity(cell).kind != Decimal::Kind::no_number || is_number_with_marks(text);
  ++(is_number ? counts_[at].numbers : counts_[at].words);
}

Places NumberTally::columns_with_numbers() const {
  Places found;
  for (std::size_t at = 0; at < places_.size(); ++at) {
    if (counts_[at].numbers > 0 && counts_[at].numbers >= counts_[at].words) found.push_back(places_[at]);
  }
  return found;
}

}  // namespace densest::sql
