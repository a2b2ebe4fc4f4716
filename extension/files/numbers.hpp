// Amounts as people write them: 1,234.5 and 1.234,5 and 1 234,5, perhaps with a currency sign.
#pragma once

#include <map>

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {

class NumberReader {
 public:
  /// Whether `text` is a number or infinity, if `mark` begins its decimals and the other of point and comma
  /// groups its thousands.
  [[nodiscard]] bool take(std::string_view text, char mark);

  /// The number last taken: an INTEGER if it is whole and fits, a REAL if that keeps every digit, or else
  /// TEXT, which is good until the next.
  [[nodiscard]] Cell cell(bool is_negated = false);

  /// The sign that the last text had, or "".
  [[nodiscard]] std::string_view currency() const { return currency_; }

 private:
  [[nodiscard]] bool take_whole_part(std::string_view& text, char mark);
  std::size_t take_digits(std::string_view& text);

  std::string plain_;  ///< a sign, then as parse_real reads it
  std::string digits_;
  std::string_view currency_;
  std::int64_t exponent_ = 0;  ///< the number is `digits_` times 10 to this
  bool is_negative_ = false;
  bool is_infinite_ = false;
};

/// For sums that need not be exact. It is 0 for a missing value, and NaN for any other word.
[[nodiscard]] double nearest_double(std::string_view text, char mark);

/// With either mark. Infinity is a word, and does not count.
[[nodiscard]] bool is_number(std::string_view text);

/// Finds the decimal mark of a table from all its amounts.
class MarkSurvey {
 public:
  explicit MarkSurvey(std::optional<char> given) : given_(given) {}

  /// Throws if `text` is neither blank nor a number, or has a second currency. `name` is that of its column.
  void add(std::string_view text, std::string_view name, std::int64_t line);

  /// Throws if the amounts disagree, or leave it open. 1.500 alone is in doubt only between semicolons,
  /// which programs write where the mark is a comma.
  [[nodiscard]] char mark(std::string_view separator) const;

 private:
  struct Witness {
    std::string_view text;
    std::int64_t line = 0;  ///< 0 for none
  };

  void require_one_currency(std::string_view name, const Witness& amount);

  std::optional<char> given_;
  std::map<std::string, std::pair<std::string_view, Witness>> currencies_;  ///< of each column that has one
  NumberReader reader_;
  Witness for_point_;
  Witness for_comma_;
  Witness open_point_;
  Witness open_comma_;
};

}  // namespace densest::sql::files
