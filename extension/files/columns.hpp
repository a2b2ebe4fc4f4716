// Which columns of a table play the parts of a source.
#pragma once

#include "extension/files/options.hpp"
#include "extension/files/preamble.hpp"
#include "extension/files/records.hpp"

namespace densest::sql::files {

struct Choice {
  std::array<std::size_t, 4> places = {no_column, no_column, no_column, no_column};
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
  void refuse_loss(const Record& header, std::span<const Record> rows, const Choice& choice) const;

  const Layout& layout_;
  std::vector<Wanted> wanted_;
};

/// For rows of unequal length: the formats that have such rows, as the end of a message.
[[nodiscard]] std::string other_formats(const Layout& layout);

}  // namespace densest::sql::files
