// One reader for each format. `lines` stands before the first line, and the options fit the format.
#pragma once

#include "extension/files/options.hpp"
#include "extension/files/tokenizer.hpp"
#include "extension/values/row_stream.hpp"

namespace densest::sql::files {

/// These two look over the whole file before their first row, so any error comes first.
[[nodiscard]] RowStream read_table(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_baskets(Tokenizer lines, Options options);

/// These throw when they come to a fault.
[[nodiscard]] RowStream read_matrix_market(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_dimacs(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_hmetis(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_metis(Tokenizer lines, Options options);

}  // namespace densest::sql::files
