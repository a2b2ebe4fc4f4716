// What a table-valued function declares. One adapter turns every declaration into a virtual table.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "extension/table/arguments.hpp"
#include "extension/values/row_stream.hpp"

namespace densest::sql {

class Call;

/// Gives the cell of a row. It owns all that it needs, and the bytes of its cells.
using ColumnReader = std::function<Cell(std::size_t row)>;

struct Answer {
  std::size_t n_rows = 0;
  std::vector<ColumnReader> columns;

  /// Set if rows are worked out only as they are pulled, so that LIMIT stops the work. Each call makes some
  /// more rows readable, and returns how many, or 0 at the end.
  std::function<std::size_t(Interrupt&)> add_rows = nullptr;
};

/// What a function has read and worked out, for later calls of its statement that differ only in budget,
/// min_cost or effort. Each such function derives its own kind.
struct Groundwork {
  Groundwork() = default;
  Groundwork(const Groundwork&) = delete;
  Groundwork& operator=(const Groundwork&) = delete;
  virtual ~Groundwork() = default;
};

struct Column {
  std::string_view name;
  bool is_key = false;  ///< joins on it are served by lookup
};

/// The names of its columns, and their order, are public.
struct Function {
  const char* name;
  std::span<const Column> columns;
  std::span<const Argument> arguments;  ///< its hidden columns, in the order in which calls fill them
  Answer (*solve)(Call& call);
  /// Those of its arguments that belong to other functions. SQLite would otherwise seek them in other tables.
  ArgumentSet refused = {};
  /// In place of `solve`, for rows that are made one by one from the argument content.
  RowStream (*stream)(const Arguments& arguments, Interrupt& interrupt) = nullptr;
};

}  // namespace densest::sql
