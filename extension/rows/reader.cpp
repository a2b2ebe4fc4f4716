#include "extension/rows/reader.hpp"

#include "extension/rows/column_contents.hpp"
#include "extension/rows/import_faults.hpp"
#include "extension/rows/open_source.hpp"
#include "extension/rows/packed_rows.hpp"
#include "extension/sqlite/explain.hpp"
#include "extension/sqlite/schema.hpp"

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
  if (source.query.is_compound || source.query.is_scanned_backwards) return std::nullopt;
  std::optional<Statement> statement;
  try {
    statement.emplace(
        db,
        source.query.select(aggregate_name + ('(' + Query::names_at(source.places_in_query) + ')')).c_str());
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
  Statement statement(db, source.query.text.c_str());
  std::array<sqlite3_value*, n_roles> values{};
  while (statement.step()) {
    for (std::size_t column = 0; column < source.roles.size(); ++column) {
      values[column] =
          sqlite3_column_value(statement.handle(), static_cast<int>(source.places_in_query[column]));
    }
    scan.take(values.data());
  }
  return statement;
}

}  // namespace

Source Reader::open(const Wanted& wanted, const Cell& argument) {
  return within(name_of(wanted.kind), [&] {
    if (argument.type != Type::blob)
      return open_source(db_, wanted, argument.bytes(), outer_, max_rows_, interrupt_);
    Source source = open_packed(wanted, argument.bytes(), interrupt_);
    if (source.packed->n_rows > max_rows_) refuse_length(max_rows_);
    n_rows_read_ += source.packed->n_rows;
    return source;
  });
}

std::string Reader::cause_of_order(const Source& source) const {
  if (source.packed || source.query.has_own_order) return "";
  return within(source.argument, [&] {
    std::string cause = sql::cause_of_order(db_, source.query.text, source.query.is_scanned_backwards);
    if (cause.empty() || !source.table) return cause;
    const std::string view = view_definition(db_, source.database, source.table->name);
    return clauses_of(view, interrupt_).is_ordered ? "" : cause;
  });
}

Places Reader::columns_with_numbers(const Source& source, const Places& places) const {
  return sql::columns_with_numbers(db_, source, places, max_rows_);
}

Reader::Scanned Reader::scan(const Source& source, bool keeps_lone_ids, const Consumer& consume) {
  bool has_rows = false;
  // The first batch is always consumed on this thread, so its check may call SQLite.
  const Consumer check_and_consume = [&](const Batch& batch, Interrupt& interrupt) {
    if (!has_rows) refuse_imported_rows(source, batch);
    has_rows = has_rows || batch.n_rows > 0;
    consume(batch, interrupt);
  };
  Pipeline pipeline(check_and_consume, may_start_thread_, interrupt_);
  const RowShape shape{source.n_ids(), source.roles.size() - source.n_ids(), source.collation,
                       keeps_lone_ids};
  Scan scan{{shape, pipeline}, max_rows_, nullptr};
  std::optional<Statement> statement = read_by_aggregate(db_, source, scan);
  open_statements_.push_back(statement ? std::move(*statement) : read_by_steps(db_, source, scan));
  SkippedRows skipped = scan.sink.finish();
  if (!has_rows) refuse_imported_line(source, skipped.first_id.cell());
  n_rows_read_ += static_cast<std::size_t>(scan.sink.n_rows());
  return {static_cast<Index>(scan.sink.n_rows()), std::move(skipped)};
}

int register_reader(sqlite3* db) {
  return sqlite3_create_function(db, aggregate_name, -1, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr, nullptr,
                                 aggregate_row, aggregate_end);
}

}  // namespace densest::sql
