// Which columns of a table play the parts of a source.
#pragma once

#include "extension/columns/match.hpp"
#include "extension/files/options.hpp"
#include "extension/files/preamble.hpp"
#include "extension/files/records.hpp"

namespace densest::sql::files {

struct Choice {
  Choice() { places.fill(no_column); }

  std::array<std::size_t, 9> places{};  ///< of each of Options::roles
  bool may_be_demands = false;          ///< only its position makes a column the supply
};

class ColumnChooser {
 public:
  /// Throws if the option columns is malformed.
  ColumnChooser(const Options& options, Interrupt& interrupt);

  /// Whether the option columns has a name, which takes a header.
  [[nodiscard]] bool needs_names() const;

  /// Whether `row` has the names in that option, or else those of the source's own columns.
  [[nodiscard]] bool recognises(const Record& row) const;

  /// Where the source's column `part` is, if the table has no header.
  [[nodiscard]] std::size_t place_in_order(std::size_t part) const;

  /// Both throw where the choice would be a guess. `rows` are the first of the body.
  [[nodiscard]] Choice by_header(const Record& header, std::span<const Record> rows,
                                 const NumberSurvey& survey) const;
  [[nodiscard]] Choice in_order(std::size_t width, std::span<const Record> rows,
                                const Preamble& preamble) const;

 private:
  struct Entry {
    std::string name;               ///< plain
    std::size_t place = no_column;  ///< with no name either, the column is left out
  };

  [[nodiscard]] Choice by_option(const Record& header, std::size_t width) const;
  [[nodiscard]] std::string columns_advice() const;
  [[nodiscard]] std::string setting_for(const Record& header, const Assignment& assignment) const;
  void refuse_doubt(const Record& header, const Match& match) const;
  void refuse_loss(const Record& header, const Assignment& assignment, const Places& numbers) const;
  void refuse_doubtful_order(std::size_t width, std::span<const Record> rows, const Preamble& preamble) const;

  Options options_;
  std::vector<Entry> entries_;  ///< of the option columns
};

/// Whether two of its cells are named like the ends of an edge, whatever the others are.
[[nodiscard]] bool names_two_ends(const Record& header);

}  // namespace densest::sql::files
