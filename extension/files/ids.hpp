// From a field to an id.
#pragma once

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {

/// Empty, or an unquoted word such as NA.
[[nodiscard]] bool is_missing(const Field& field);

/// As the codes of countries are. Among those, NA is Namibia.
[[nodiscard]] bool is_two_capitals(std::string_view text);

/// A word such as Total.
[[nodiscard]] bool is_total_label(const Field& field);

/// One column of ids. It is shown all its fields, and then reads them.
class IdColumn {
 public:
  /// `prefix` goes before each id, where it keeps two kinds apart.
  explicit IdColumn(std::string_view prefix = "") : prefix_(prefix) {}

  /// For a column that is not shown first. 2.0 then stays as it is.
  struct AsWritten {};
  explicit IdColumn(AsWritten /*tag*/, std::string_view prefix = "")
      : prefix_(prefix), all_end_in_point_zero_(false), all_are_codes_(false) {}

  void survey(const Field& field);

  [[nodiscard]] bool lacks_id(const Field& field) const;

  /// NULL where it lacks an id. Good until the next.
  [[nodiscard]] Cell read(const Field& field);

 private:
  std::string_view prefix_;
  bool all_end_in_point_zero_ = true;
  bool all_are_codes_ = true;
  SqlText room_;
  SqlText prefixed_;
};

}  // namespace densest::sql::files
