// Which columns of a table play the parts of a source.
#pragma once

#include "extension/files/options.hpp"
#include "extension/files/preamble.hpp"
#include "extension/files/records.hpp"

namespace densest::sql::files {

struct Choice {
  Choice() { places.fill(no_column); }

  std::array<std::size_t, network_columns.size()> places{};
  bool is_demand = false;  ///< the supply is minus the amount

  /// Supplies may have a second amount, which is of the other sign.
  static constexpr std::size_t opposite_part = 2;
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
  [[nodiscard]] Choice by_header(const Record& header, std::span<const Record> rows) const;
  [[nodiscard]] Choice in_order(std::size_t width, std::span<const Record> rows,
                                const Preamble& preamble) const;

 private:
  struct Wanted {
    std::string name;               ///< plain
    std::size_t place = no_column;  ///< with no name either, the column is left out
  };

  [[nodiscard]] Choice by_option(const Record& header, std::size_t width) const;
  [[nodiscard]] std::string advice_on_columns(const Record& header, std::span<const Record> rows) const;
  void choose_extras(const Record& header, Choice& choice) const;
  void refuse_doubtful_order(std::size_t width, std::span<const Record> rows, const Preamble& preamble) const;
  void refuse_loss(const Record& header, std::span<const Record> rows, const Choice& choice) const;

  const Layout& layout_;
  std::span<const std::string_view> columns_;  ///< that are wanted
  std::vector<Wanted> wanted_;
};

/// Whether two of its cells are named like the ends of an edge, whatever the others are.
[[nodiscard]] bool names_two_ends(const Record& header);

void note_columns(const Record& header, std::span<const Record> rows, const Choice& choice, Notes& notes);

}  // namespace densest::sql::files
