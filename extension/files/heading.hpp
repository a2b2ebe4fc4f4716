// Tells the titles and the header of a table from its data.
#pragma once

#include "extension/files/columns.hpp"

namespace densest::sql::files {

struct Heading {
  std::optional<Record> header;  ///< in line with the rows
  std::size_t first_row = 0;     ///< in the sample; past its end if there is no data
};

/// `sample` is the first of `records`, and not empty. Throws where a row may be either.
[[nodiscard]] Heading find_heading(const Records& records, std::span<const Record> sample,
                                   const ColumnChooser& chooser, const Options& options);

}  // namespace densest::sql::files
