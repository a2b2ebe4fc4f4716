#include "extension/sources/import_checks.hpp"

#include "extension/sources/import_advice.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

/// Short names such as (a, b) are likely enough as data, so they never count.
bool repeats_header(const Source& source, const Batch& batch, std::size_t row) {
  constexpr std::size_t shortest_name = 3;
  for (std::size_t column = 0; column < source.n_columns; ++column) {
    const Cell& cell = column < batch.n_ids ? batch.id(row, column) : batch.number(row, column - batch.n_ids);
    if (source.header[column].empty()) continue;
    if (cell.type != Type::text) return false;
    const std::string name = plain_name(cell.bytes());
    if (name != source.layout->columns[column] &&
        (name != source.header[column] || name.size() < shortest_name))
      return false;
  }
  return true;
}

/// As in "1, 2" and "2, 3", where ' 2' and '2' would be two nodes.
bool pads_one_end(const Batch& batch) {
  const auto starts = [&](std::size_t row, std::size_t end) {
    return batch.id(row, end).type == Type::text && batch.id(row, end).bytes().starts_with(' ');
  };
  const auto ends = [&](std::size_t row, std::size_t end) {
    return batch.id(row, end).type == Type::text && batch.id(row, end).bytes().ends_with(' ');
  };
  for (std::size_t row = 0; row < batch.n_rows; ++row) {
    if (starts(row, 0) || !starts(row, 1) || ends(row, 1) != (batch.n_numbers > 0 && ends(row, 0)))
      return false;
  }
  return batch.n_rows > 1;
}

}  // namespace

void check_first_rows(const Source& source, const Batch& first) {
  if (source.header.size() < 2) return;
  constexpr std::size_t rows_checked = 8;
  for (std::size_t row = 0; row < std::min(first.n_rows, rows_checked); ++row) {
    if (!repeats_header(source, first, row)) continue;
    throw Error("row " + std::to_string(first.row_number[row]) + " is a header, starting " +
                describe(first.id(row)) + "; " + parser_advice(source.layout->name) +
                "; or if the row is data, read the table with a SELECT");
  }
  if (source.layout->columns[0] == "source" && pads_one_end(first)) {
    throw Error("targets such as " + describe(first.id(0, 1)) +
                " begin with a space and sources do not, so they would never match; " +
                parser_advice(source.layout->name) + "; or select trim() of both");
  }
}

void check_skipped_cell(const Source& source, const Cell& cell) {
  if (source.header.empty() || cell.type != Type::text || separators_in(cell.bytes()).empty()) return;
  throw Error("every row lacks an id, and " + describe(cell) + " holds " + separators_in(cell.bytes()) +
              "; " + parser_advice(source.layout->name, cell.bytes()));
}

}  // namespace densest::sql
