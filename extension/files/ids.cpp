#include "extension/files/ids.hpp"

#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

/// The integer of "2.0", or of "2,0".
std::optional<std::int64_t> before_point_zero(std::string_view text) {
  if (!text.ends_with(".0") && !text.ends_with(",0")) return std::nullopt;
  return spelled_integer(text.substr(0, text.size() - 2));
}

}  // namespace

// The case counts: Na is sodium, and Nan a name.
bool is_missing(const Field& field) {
  constexpr std::array<std::string_view, 7> words = {"NA", "NaN", "n/a", "N/A", "#N/A", "NULL", "\\N"};
  if (field.text.empty()) return true;
  return !field.is_quoted && field.text.size() <= 4 && field.text.back() > '9' &&
         std::ranges::count(words, field.text) > 0;
}

bool is_two_capitals(std::string_view text) {
  return text.size() == 2 && std::ranges::all_of(text, is_capital);
}

bool is_total_label(const Field& field) {
  constexpr std::array<std::string_view, 7> labels = {"total", "totals", "grand total", "sum",
                                                      "summe", "gesamt", "totale"};
  if (field.text.size() > 12 || field.text < "G") return false;
  return std::ranges::count(labels, lower_case(field.text.substr(0, field.text.find(':')))) > 0;
}

void IdColumn::survey(const Field& field) {
  if ((!all_end_in_point_zero_ && !all_are_codes_) || is_missing(field)) return;
  all_end_in_point_zero_ = all_end_in_point_zero_ && before_point_zero(field.text);
  all_are_codes_ = all_are_codes_ && is_two_capitals(field.text);
}

bool IdColumn::lacks_id(const Field& field) const {
  return is_missing(field) && !(all_are_codes_ && field.text == "NA");
}

Cell IdColumn::read(const Field& field) {
  if (lacks_id(field)) return {};
  std::string_view text = field.unescaped(room_);
  if (all_end_in_point_zero_ && before_point_zero(text)) text.remove_suffix(2);
  if (!prefix_.empty()) return Cell::of_bytes(Type::text, prefixed_.assign(prefix_).append(text));
  const auto whole = spelled_integer(text);
  return whole ? Cell::of_integer(*whole) : Cell::of_bytes(Type::text, text);
}

}  // namespace densest::sql::files
