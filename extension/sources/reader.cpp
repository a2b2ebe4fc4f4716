#include "extension/sources/reader.hpp"

#include "extension/sources/explain.hpp"
#include "extension/sources/packed_source.hpp"
#include "extension/sources/replay.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

constexpr const char* aggregate_name = "densest_internal_read";

[[noreturn]] void refuse_length(std::int64_t max_rows) {
  throw Error("it has more than " + std::to_string(max_rows) + " rows; raise max_rows, or select fewer");
}

/// One pass over the query of a source.
struct Scan {
  void take(sqlite3_value** values) {
    if (sink.n_rows() == max_rows) [[unlikely]]
      refuse_length(max_rows);
    sink.take(values);
  }

  Sink sink;
  std::int64_t max_rows;
  std::exception_ptr failure;  ///< held while SQLite's frames unwind
};

/// The scan of the innermost source that this thread is reading. Without one the aggregate does nothing.
constinit thread_local Scan* active_scan = nullptr;

void aggregate_row(sqlite3_context* context, int n_values, sqlite3_value** values) noexcept {
  Scan* const scan = active_scan;
  if (scan == nullptr || static_cast<std::size_t>(n_values) != scan->sink.n_columns()) return;
  try {
    scan->take(values);
  } catch (...) {
    scan->failure = std::current_exception();
    sqlite3_result_error_code(context, SQLITE_ERROR);
  }
}

void aggregate_end(sqlite3_context* context) noexcept {
  if (active_scan != nullptr) sqlite3_result_int(context, 1);
}

/// Gives nothing where the host's authorizer denies the aggregate, or turns it into NULL. Nor does it read a
/// compound query: as a subquery, that has the affinity of its first arm, and REAL would round later
/// integers. Nor one that is scanned backwards, as a subquery may be even after its ORDER BY.
std::optional<Statement> read_by_aggregate(sqlite3* db, const Source& source, Scan& scan) {
  if (source.is_compound || source.is_scanned_backwards) return std::nullopt;
  std::optional<Statement> statement;
  try {
    statement.emplace(db, source.select(aggregate_name + ('(' + source.column_list() + ')')).c_str());
  } catch (const Error& error) {
    if (error.code() == SQLITE_INTERRUPT) throw;
    return std::nullopt;
  }
  const ScopedValue active(active_scan, &scan);
  try {
    if (!statement->step() || sqlite3_column_type(statement->handle(), 0) == SQLITE_NULL) return std::nullopt;
  } catch (const Error&) {
    if (scan.failure) std::rethrow_exception(scan.failure);
    throw;
  }
  return statement;
}

Statement read_by_steps(sqlite3* db, const Source& source, Scan& scan) {
  Statement statement(db, source.query.c_str());
  std::array<sqlite3_value*, most_columns> values{};
  while (statement.step()) {
    for (std::size_t column = 0; column < source.n_columns; ++column) {
      values[column] = sqlite3_column_value(statement.handle(), static_cast<int>(column));
    }
    scan.take(values.data());
  }
  return statement;
}

}  // namespace

Source Reader::open(const Layout& layout, const Cell& argument) const {
  return within(layout.name, [&] {
    return argument.type == Type::blob ? open_packed(layout, argument.bytes(), interrupt_)
                                       : open_source(db_, layout, argument.bytes(), interrupt_);
  });
}

std::string Reader::cause_of_order(const Source& source) const {
  return within(source.name, [&] { return sql::cause_of_order(db_, source, interrupt_); });
}

void Reader::read(const Source& source, const Consumer& consume) {
  if (source.packed) {
    return read_packed(source, [&](const packed::View& /*value*/) {
      for (Replay replay(source, interrupt_); replay.next();) {
        replay.spell_ids();
        consume(replay.batch(), interrupt_);
      }
    });
  }
  within(source.name, [&] {
    Pipeline pipeline(consume, may_start_thread_, interrupt_);
    Scan scan{{source, pipeline}, max_rows_, nullptr};
    std::optional<Statement> statement = read_by_aggregate(db_, source, scan);
    open_statements_.push_back(statement ? std::move(*statement) : read_by_steps(db_, source, scan));
    scan.sink.finish();
    n_rows_read_ += static_cast<std::size_t>(scan.sink.n_rows());
  });
}

void Reader::read_packed(const Source& source, const std::function<void(const packed::View&)>& read_value) {
  const packed::View& value = *source.packed;
  within(source.name, [&] {
    if (value.n_rows > max_rows_) refuse_length(max_rows_);
    for (std::size_t column = 0; column < source.layout->n_ids; ++column) {
      if (!source.stops_at_point_zero[column] || value.ids[column].has_only_integers()) continue;
      value.ids[column].visit(interrupt_, [](const Cell& id) {
        if (has_point_zero(id, {})) throw PointZeroSeen();
      });
    }
    read_value(value);
    n_rows_read_ += value.n_rows;
  });
}

int register_reader(sqlite3* db) {
  return sqlite3_create_function(db, aggregate_name, -1, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr, nullptr,
                                 aggregate_row, aggregate_end);
}

}  // namespace densest::sql
