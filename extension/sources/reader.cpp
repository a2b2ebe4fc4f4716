#include "extension/sources/reader.hpp"

#include "extension/sources/explain.hpp"
#include "extension/sources/import_checks.hpp"
#include "extension/sources/pipeline.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

constexpr const char* aggregate_name = "densest_internal_read";
constexpr std::size_t first_batch_rows = 256;
constexpr std::size_t most_batch_rows = 4096;
constexpr std::size_t most_batch_bytes = std::size_t{1} << 20U;

/// Copies rows into batches.
class Sink {
 public:
  Sink(const Source& source, std::int64_t max_rows, Pipeline& pipeline)
      : source_(source),
        n_ids_(source.layout->n_ids),
        n_numbers_(source.n_numbers()),
        max_rows_(max_rows),
        pipeline_(pipeline) {
    begin_batch(first_batch_rows);
  }

  void take(sqlite3_value** values) {
    if (++n_rows_ > max_rows_) [[unlikely]]
      refuse_length();
    const std::size_t row = batch_->n_rows;
    Cell* const ids = &batch_->ids[row * n_ids_];
    for (std::size_t column = 0; column < n_ids_; ++column) {
      if (read_integer(values[column], ids[column])) [[likely]]
        continue;
      const Cell id = cell_of(values[column]);
      if (is_blank(id, source_.collation[column])) return skip(values[0]);
      if (source_.stops_at_point_zero[column] && has_point_zero(id, source_.collation[column])) [[unlikely]]
        throw PointZeroSeen();
      keep(id, ids[column]);
    }
    for (std::size_t column = 0; column < n_numbers_; ++column) {
      keep(cell_of(values[n_ids_ + column]), batch_->numbers[row * n_numbers_ + column]);
    }
    batch_->row_number[row] = static_cast<Index>(n_rows_);
    if (++batch_->n_rows == capacity_ || n_bytes_ > most_batch_bytes) [[unlikely]] {
      send();
      begin_batch(std::min(4 * capacity_, most_batch_rows));
    }
  }

  void finish() {
    if (!any_sent_ && batch_->n_rows == 0) check_skipped_cell(source_, first_skipped_.cell());
    send();
    pipeline_.drain();
  }

  [[nodiscard]] std::size_t n_columns() const { return n_ids_ + n_numbers_; }
  [[nodiscard]] std::size_t n_rows() const { return static_cast<std::size_t>(n_rows_); }

  std::exception_ptr failure;  ///< held while SQLite's frames unwind

 private:
  bool read_integer(sqlite3_value* value, Cell& cell) const {
    [[maybe_unused]] const auto* const sqlite3_api =
        api_;  // NOLINT: hides the thread's, which is slower to reach
    if (sqlite3_value_type(value) != SQLITE_INTEGER) return false;
    cell.integer = sqlite3_value_int64(value);
    cell.type = Type::integer;
    return true;
  }

  [[noreturn]] void refuse_length() const {
    throw Error("it has more than " + std::to_string(max_rows_) + " rows; raise max_rows, or select fewer");
  }

  void skip(sqlite3_value* first) {
    if (!first_skipped_.cell().has_bytes() || first_skipped_.cell().size == 0)
      first_skipped_ = Value(cell_of(first));
  }

  /// Until the batch is sent its bytes may move, so the copy holds their place. Copying the cell whole would
  /// stall on its fields, which were just written.
  void keep(const Cell& cell, Cell& copy) {
    copy.type = cell.type;
    copy.size = cell.size;
    if (cell.type == Type::real) {
      copy.real = cell.real;
    } else if (!cell.has_bytes()) {
      copy.integer = cell.integer;
    } else {
      Array<char>& bytes = batch_->bytes;
      if (n_bytes_ + cell.size >= bytes.size())
        bytes.resize(std::max(2 * bytes.size(), n_bytes_ + cell.size + 1));
      copy.integer = static_cast<std::int64_t>(n_bytes_);
      std::copy_n(cell.data, cell.size, bytes.data() + std::exchange(n_bytes_, n_bytes_ + cell.size));
    }
  }

  void begin_batch(std::size_t capacity) {
    batch_ = &pipeline_.vacant();
    batch_->n_ids = n_ids_;
    batch_->n_numbers = n_numbers_;
    batch_->n_rows = 0;
    batch_->ids.resize(capacity * n_ids_);
    batch_->numbers.resize(capacity * n_numbers_);
    batch_->row_number.resize(capacity);
    capacity_ = capacity;
    n_bytes_ = 0;
  }

  void send() {
    const auto point = [&](Array<Cell>& cells, std::size_t width) {
      for (Cell& cell : std::span(cells).first(batch_->n_rows * width)) {
        if (cell.has_bytes()) cell.data = batch_->bytes.data() + cell.integer;
      }
    };
    if (!batch_->bytes.empty()) {
      point(batch_->ids, n_ids_);
      point(batch_->numbers, n_numbers_);
    }
    if (!std::exchange(any_sent_, true)) check_first_rows(source_, *batch_);
    pipeline_.send();
  }

  const Source& source_;
  const sqlite3_api_routines* api_ = sqlite3_api;
  std::size_t n_ids_;
  std::size_t n_numbers_;
  std::int64_t max_rows_;
  Pipeline& pipeline_;
  Batch* batch_ = nullptr;
  std::size_t capacity_ = 0;
  std::size_t n_bytes_ = 0;
  std::int64_t n_rows_ = 0;
  bool any_sent_ = false;
  Value first_skipped_;
};

/// The sink of the innermost source that this thread is reading. Without one the aggregate does nothing.
constinit thread_local Sink* active_sink = nullptr;

void aggregate_row(sqlite3_context* context, int n_values, sqlite3_value** values) noexcept {
  Sink* const sink = active_sink;
  if (sink == nullptr || static_cast<std::size_t>(n_values) != sink->n_columns()) return;
  try {
    sink->take(values);
  } catch (...) {
    sink->failure = std::current_exception();
    sqlite3_result_error_code(context, SQLITE_ERROR);
  }
}

void aggregate_end(sqlite3_context* context) noexcept {
  if (active_sink != nullptr) sqlite3_result_int(context, 1);
}

/// Gives nothing where the host's authorizer denies the aggregate, or turns it into NULL. Nor does it read a
/// compound query: as a subquery, that has the affinity of its first arm, and REAL would round later
/// integers.
std::optional<Statement> read_by_aggregate(sqlite3* db, const Source& source, Sink& sink) {
  if (source.is_compound) return std::nullopt;
  std::optional<Statement> statement;
  try {
    statement.emplace(db, source.select(aggregate_name + ('(' + source.column_list() + ')')).c_str());
  } catch (const Error& error) {
    if (error.code() == SQLITE_INTERRUPT) throw;
    return std::nullopt;
  }
  const ScopedValue active(active_sink, &sink);
  try {
    if (!statement->step() || sqlite3_column_type(statement->handle(), 0) == SQLITE_NULL) return std::nullopt;
  } catch (const Error&) {
    if (sink.failure) std::rethrow_exception(sink.failure);
    throw;
  }
  return statement;
}

Statement read_by_steps(sqlite3* db, const Source& source, Sink& sink) {
  Statement statement(db, source.query.c_str());
  std::array<sqlite3_value*, most_columns> values{};
  while (statement.step()) {
    for (std::size_t column = 0; column < source.n_columns; ++column) {
      values[column] = sqlite3_column_value(statement.handle(), static_cast<int>(column));
    }
    sink.take(values.data());
  }
  return statement;
}

}  // namespace

Source Reader::open(const Layout& layout, std::string_view text) const {
  return within(layout.name, [&] { return open_source(db_, layout, text, interrupt_); });
}

std::string Reader::index_behind_order(const Source& source) const {
  return within(source.name, [&] { return sql::index_behind_order(db_, source, interrupt_); });
}

void Reader::read(const Source& source, const Consumer& consume) {
  within(source.name, [&] {
    Pipeline pipeline(consume, may_start_thread_, interrupt_);
    Sink sink(source, max_rows_, pipeline);
    std::optional<Statement> statement = read_by_aggregate(db_, source, sink);
    open_statements_.push_back(statement ? std::move(*statement) : read_by_steps(db_, source, sink));
    sink.finish();
    n_rows_read_ += sink.n_rows();
  });
}

int register_reader(sqlite3* db) {
  return sqlite3_create_function(db, aggregate_name, -1, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr, nullptr,
                                 aggregate_row, aggregate_end);
}

}  // namespace densest::sql
