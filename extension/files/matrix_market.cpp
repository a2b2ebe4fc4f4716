// The coordinate form of Matrix Market (Boisvert, Pozo and Remington, NISTIR 5935): a banner, the numbers of
// rows, columns and entries, and then a row, a column and perhaps a value on each line.
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"

namespace densest::sql::files {
namespace {

struct Banner {
  bool has_values;
  bool is_mirrored;  ///< one triangle stands for both
};

Banner read_banner(const Tokenizer& lines) {
  Words words(lines, '\0');
  words.begin("Matrix Market");
  const auto one_of = [&](std::initializer_list<std::string_view> allowed, const char* fault) {
    std::string word = lower_case(words.word("a word of the banner").substr(0, 20));
    if (std::ranges::count(allowed, word) == 0) words.fail(fault);
    return word;
  };
  one_of({"%%matrixmarket", "%matrixmarket"}, "is not the banner %%MatrixMarket; check the format");
  one_of({"matrix"}, "does not announce a matrix");
  one_of({"coordinate"}, "is not in coordinate form; save the matrix as a sparse one");
  const std::string field = one_of({"pattern", "integer", "unsigned-integer", "real", "double"},
                                   "has values that cannot be weights; save it as pattern, integer or real");
  const std::string symmetry =
      one_of({"general", "symmetric", "skew-symmetric"}, "must end in general, symmetric or skew-symmetric");
  return {field != "pattern", symmetry != "general"};
}

}  // namespace

RowStream read_matrix_market(Tokenizer lines, Options options) {
  const Banner banner = read_banner(lines);
  Words words(lines, '%');
  words.begin("Matrix Market");
  const std::int64_t n_rows = words.count("the number of rows");
  const std::int64_t n_columns = words.count("the number of columns");
  const std::int64_t n_entries = words.count("the number of entries");
  if (banner.is_mirrored && n_rows != n_columns) words.fail("is not square, as a symmetric matrix must be");
  NumberReader number;
  for (std::int64_t entry = 0; entry < n_entries; ++entry) {
    words.begin_item(entry + 1, n_entries, "entries");
    const Cell row = Cell::of_integer(words.id("a row", n_rows));
    const Cell column = Cell::of_integer(words.id("a column", n_columns));
    const Cell value = banner.has_values ? words.amount("a value", number) : Cell::of_integer(1);
    if (options.wants(SourceKind::memberships)) {
      if (value.type == Type::integer && value.integer == 0) continue;
      co_yield {row, column};
      if (banner.is_mirrored && row.integer != column.integer) co_yield {column, row};
    } else if (n_rows == n_columns) {
      co_yield {row, column, value};
    } else {
      const std::string source = 's' + std::to_string(row.integer);
      const std::string target = 't' + std::to_string(column.integer);
      co_yield {Cell::of_bytes(Type::text, source), Cell::of_bytes(Type::text, target), value};
    }
  }
  words.end();
}

}  // namespace densest::sql::files
