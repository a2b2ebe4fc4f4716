// One reader for each format. `lines` stands before the first line, and the options fit the format.
#pragma once

#include "extension/files/options.hpp"
#include "extension/files/tokenizer.hpp"
#include "extension/values/row_stream.hpp"

namespace densest::sql::files {

[[nodiscard]] RowStream read_table(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_lists(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_baskets(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_adjacency(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_gmt(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_matrix(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_cost_table(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_matrix_market(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_dimacs(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_tntp(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_networkx(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_hmetis(Tokenizer lines, Options options);
[[nodiscard]] RowStream read_metis(Tokenizer lines, Options options);

/// What parts the cells of `line`, if it is two nodes and their attributes in braces, or else "".
[[nodiscard]] std::string_view separator_of_networkx(std::string_view line);

}  // namespace densest::sql::files
