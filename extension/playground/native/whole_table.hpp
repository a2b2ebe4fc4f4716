// Every column of a file, under its own name. The parsers give only the columns of one source, and the
// playground lets its user choose among them afterwards. Lines, ids and amounts are read as the parsers do.
#pragma once

#include "extension/files/ids.hpp"
#include "extension/files/numbers.hpp"
#include "extension/files/table_body.hpp"

namespace densest::sql::files {

class WholeTable {
 public:
  /// What the user has chosen a column for. Without a choice, it holds amounts if it can.
  enum class Use : char { unknown = '?', ids = 'i', amounts = 'a' };
  /// Integers are read alike as ids and as amounts.
  enum class Holds : char { integers = '=', ids = 'i', amounts = 'a' };

  /// `uses` has a letter for each of the first columns. Throws any fault of the file.
  WholeTable(const Tokenizer& lines, const Options& options, std::string_view uses);

  /// The cells are good until the next call.
  [[nodiscard]] bool next(std::vector<Cell>& cells);

  /// None is blank, and no two are alike.
  [[nodiscard]] std::vector<std::string> names() const;
  /// A letter of Holds for each column.
  [[nodiscard]] std::string holds() const;
  [[nodiscard]] bool has_header() const { return body_.header().has_value(); }
  [[nodiscard]] const Notes& notes() const { return notes_; }

 private:
  struct Column {
    Use use = Use::unknown;
    Holds holds = Holds::integers;
    IdColumn ids;
    NumberReader amounts;
  };

  void survey(const Record& row);
  [[nodiscard]] char find_mark(std::optional<char> given) const;

  Tokenizer lines_;
  Preamble preamble_;
  TableBody body_;
  std::vector<Column> columns_;
  Notes notes_;
  Record row_;
  std::int64_t n_rows_ = 0;  ///< that are still to be given
  char mark_ = '.';
};

}  // namespace densest::sql::files
