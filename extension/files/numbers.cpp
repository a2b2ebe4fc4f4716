#include "extension/files/numbers.hpp"

#include <charconv>
#include <cmath>

#include "extension/values/decimal.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

constexpr std::size_t longest_number = 1100;  // any REAL, written out in full

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// True for a minus.
bool take_sign(std::string_view& text) {
  return !take_prefix(text, "+") && (take_prefix(text, "-") || take_prefix(text, "\xE2\x88\x92"));
}

/// As accountants write it: (5) or 5-.
bool take_minus_around(std::string_view& text) {
  const bool is_bracketed = text.starts_with('(') && text.ends_with(')');
  if (!is_bracketed && !text.ends_with('-')) return false;
  text = text.substr(is_bracketed ? 1 : 0, text.size() - (is_bracketed ? 2 : 1));
  return true;
}

/// The length of the currency sign that begins `text`, or 0. Those are $, the signs of Latin-1, and the block
/// from U+20A0 to U+20BF. Capitals may say whose dollar it is, as in US$.
std::size_t length_of_currency(std::string_view text) {
  const std::size_t dollar = text.substr(0, 4).find('$');
  if (dollar != std::string_view::npos && std::ranges::all_of(text.substr(0, dollar), is_capital))
    return dollar + 1;
  const std::string_view sign = text.substr(0, length_of_character(text));
  const bool is_currency = (sign >= "\u00A2" && sign <= "\u00A5") || (sign >= "\u20A0" && sign <= "\u20BF");
  return is_currency ? sign.size() : 0;
}

/// Takes a currency sign off either end of `text`, and returns it, or "".
std::string_view take_currency(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return "";
  const std::string_view whole = text;
  if (const std::size_t length = length_of_currency(whole); length > 0) {
    text = unpadded(whole.substr(length));
    return whole.substr(0, length);
  }
  const std::size_t end_of_number = whole.find_last_of("0123456789)") + 1;
  const std::string_view rest = unpadded(whole.substr(end_of_number));
  if (rest.empty() || length_of_currency(rest) != rest.size()) return "";
  text = whole.substr(0, end_of_number);
  return rest;
}

/// What stands between thousands at the start of `text`, or "".
std::string_view grouping_at(std::string_view text, char mark) {
  if (text.empty() || text[0] == mark) return "";
  // After the plain ones: a no-break space, a narrow one, a thin space, and a curly apostrophe.
  for (const std::string_view grouping :
       {",", ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
    if (text.starts_with(grouping)) return grouping;
  }
  return "";
}

/// Whether `digits` are the shortest that give `value` back.
bool has_digits(double value, std::string_view digits) {
  Spelling room;
  const char* const end =
      std::to_chars(room.data(), room.data() + room.size(), std::abs(value), std::chars_format::scientific)
          .ptr;
  std::string shortest(room.cbegin(), std::find(room.cbegin(), room.cbegin() + (end - room.data()), 'e'));
  std::erase(shortest, '.');
  return shortest == digits;
}

}  // namespace

std::size_t NumberReader::take_digits(std::string_view& text) {
  const std::size_t count = std::ranges::find_if_not(text, is_digit) - text.begin();
  digits_.append(text.substr(0, count));
  plain_.append(text.substr(0, count));
  text.remove_prefix(count);
  return count;
}

/// Groups have three digits, but in India those between the first and the last have two.
bool NumberReader::take_whole_part(std::string_view& text, char mark) {
  std::size_t count = take_digits(text);
  const std::string_view grouping = grouping_at(text, mark);
  if (grouping.empty()) return true;
  if (count == 0 || count > 3 || digits_[0] == '0') return false;
  while (take_prefix(text, grouping)) {
    count = take_digits(text);
    if (count != 3 && (count != 2 || grouping != ",")) return false;
  }
  return count == 3;
}

bool NumberReader::take(std::string_view text, char mark) {
  if (text.size() > longest_number) return false;
  plain_.assign(1, '-');
  digits_.clear();
  exponent_ = 0;
  currency_ = take_currency(text);
  is_negative_ = take_minus_around(text) || take_sign(text);
  if (currency_.empty()) currency_ = take_currency(text);  // it may also stand within the minus
  is_infinite_ = (text.starts_with('i') || text.starts_with('I')) &&
                 (lower_case(text) == "inf" || lower_case(text) == "infinity");
  if (is_infinite_) return true;
  if (!take_whole_part(text, mark)) return false;
  if (take_prefix(text, {&mark, 1})) {
    plain_ += '.';
    exponent_ = -static_cast<std::int64_t>(take_digits(text));
  }
  if (digits_.empty() || text.empty()) return !digits_.empty();
  if (!take_prefix(text, "e") && !take_prefix(text, "E")) return false;
  const bool is_below_one = take_sign(text);
  std::uint32_t power = 0;
  const char* const begin = text.data();
  const auto read = std::from_chars(begin, begin + text.size(), power);
  exponent_ += is_below_one ? -std::int64_t{power} : std::int64_t{power};
  plain_.append(is_below_one ? "e-" : "e").append(text);
  return read.ptr == begin + text.size() && read.ec == std::errc();
}

Cell NumberReader::cell(bool is_negated) {
  const bool is_below_zero = is_negative_ != is_negated;
  if (is_infinite_) return Cell::of_real(is_below_zero ? -HUGE_VAL : HUGE_VAL);
  const std::size_t first = digits_.find_first_not_of('0');
  if (first == std::string::npos) return Cell::of_integer(0);
  const std::size_t end = digits_.find_last_not_of('0') + 1;
  const std::string_view significant = std::string_view(digits_).substr(first, end - first);
  const std::int64_t n_zeros = exponent_ + static_cast<std::int64_t>(digits_.size() - end);
  if (n_zeros >= 0 && std::ssize(significant) + n_zeros <= 19) {
    std::string whole(is_below_zero ? "-" : "");
    whole.append(significant).append(static_cast<std::size_t>(n_zeros), '0');
    if (const auto value = spelled_integer(whole)) return Cell::of_integer(*value);
  }
  const std::string_view plain = std::string_view(plain_).substr(is_below_zero ? 0 : 1);
  const double value = parse_real(plain).value_or(0);
  if (value != 0 && std::isfinite(value) &&
      ((significant.size() <= 15 && std::isnormal(value)) || has_digits(value, significant)))
    return Cell::of_real(value);
  return Cell::of_bytes(Type::text, plain);
}

double nearest_double(std::string_view text, char mark) {
  if (is_word_for_missing(text)) return 0;
  NumberReader reader;
  const Cell cell = reader.take(text, mark) ? as_number(reader.cell()) : Cell();
  if (cell.type == Type::integer) return static_cast<double>(cell.integer);
  return cell.type == Type::real ? cell.real : NAN;
}

bool is_number(std::string_view text) {
  NumberReader reader;
  return std::ranges::any_of(text.substr(0, 6), is_digit) &&
         (reader.take(text, '.') || reader.take(text, ','));
}

void MarkSurvey::add(std::string_view text, std::string_view name, std::int64_t line) {
  if (text.empty() || spelled_integer(text)) return;
  if (is_word_for_missing(text)) {
    fail_at(line, std::string(name) + " is " + describe(text) + ", which stands for a missing value",
            "write the number, or leave the cell blank if there is none");
  }
  const bool fits_point = given_ != ',' && reader_.take(text, '.');
  const bool tells_nothing_new = fits_point && for_point_.line > 0;
  const bool fits_comma = !tells_nothing_new && given_ != '.' && reader_.take(text, ',');
  if (!fits_point && !fits_comma) {
    fail_at(line,
            std::string(name) + " is " + describe(text) + ", which is not a number" +
                (given_ ? " with decimal = '" + std::string(1, *given_) + "'" : ""),
            "write digits, with no unit; or choose other columns");
  }
  if (!reader_.currency().empty()) require_one_currency(name, {text, line});
  const auto note = [&](Witness& witness, bool holds) {
    if (holds && witness.line == 0) witness = {text, line};
  };
  note(for_point_, !fits_comma);
  note(for_comma_, !fits_point);
  note(open_point_, fits_point && fits_comma && text.find('.') != std::string_view::npos);
  note(open_comma_, fits_point && fits_comma && text.find(',') != std::string_view::npos);
}

void MarkSurvey::require_one_currency(std::string_view name, const Witness& amount) {
  const auto& [currency, first] =
      currencies_.try_emplace(std::string(name), reader_.currency(), amount).first->second;
  if (currency == reader_.currency()) return;
  fail_at(amount.line,
          std::string(name) + " is " + describe(amount.text) + ", and on line " + std::to_string(first.line) +
              " it is " + describe(first.text),
          "convert the column to one currency");
}

char MarkSurvey::mark(std::string_view separator) const {
  if (given_) return *given_;
  if (for_point_.line > 0 && for_comma_.line > 0) {
    fail_at(for_comma_.line, describe(for_comma_.text) + " needs a decimal comma, and " +
                                 describe(for_point_.text) + " on line " + std::to_string(for_point_.line) +
                                 " a decimal point; write all amounts one way");
  }
  if (for_point_.line > 0 || for_comma_.line > 0) return for_point_.line > 0 ? '.' : ',';
  const Witness& open = open_comma_.line == 0 && separator == ";" ? open_point_ : open_comma_;
  if (open.line == 0) return '.';
  fail_at(open.line, describe(open.text) +
                         " may have decimals or thousands, and no other amount tells which; set the mark for "
                         "decimals, with decimal = '.' or decimal = ','");
}

}  // namespace densest::sql::files
