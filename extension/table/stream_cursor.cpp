// The cursor of a parser. It keeps no rows, and no copy of the content, which may be a gigabyte.
//
// SQLite leaves the values of xFilter in place while the loop runs, and its own json_each relies on that.
// Since that is not promised, each step first checks that the value still holds the same bytes.
#include "extension/table/stream_cursor.hpp"

#include "extension/table/binding.hpp"
#include "extension/table/call.hpp"
#include "extension/table/plan.hpp"

namespace densest::sql {
namespace {

/// One pass over the rows.
class Stream {
 public:
  Stream(const Binding& binding, const Arguments& given, std::span<sqlite3_value*> values)
      : binding_(binding),
        content_(given.cell(Argument::content)),
        kept_(without_content(given)),
        arguments_(kept_.get()) {
    arguments_.set(Argument::content, content_);
    for (sqlite3_value* const value : values) {
      if (content_.has_bytes() && holds_content(value)) content_value_ = value;
    }
  }

  [[nodiscard]] bool advance() {
    check_content();
    const MemoryLimit limit(binding_.connection->depth > 0 ? MemoryLimit::current() : &bytes_left_);
    if (!rows_) rows_.emplace(binding_.function->stream(arguments_, interrupt_));
    const bool has_row = rows_->next();
    heartbeat_.reset();  // between rows, SQLite runs the progress handler itself
    ++n_rows_;
    return has_row;
  }

  [[nodiscard]] Cell cell(std::size_t column) const {
    const Function& function = *binding_.function;
    const std::size_t n_columns = function.columns.size();
    const Cell cell = column < n_columns && rows_ ? rows_->row()[column]
                                                  : arguments_.cell(function.arguments[column - n_columns]);
    if (cell.has_bytes()) check_content();
    return cell;
  }

  /// As Solution::rowid.
  [[nodiscard]] std::int64_t rowid() {
    check_content();
    if (!fingerprint_) fingerprint_ = arguments_.fingerprint();
    return static_cast<std::int64_t>(std::uint64_t{*fingerprint_} << 32U | n_rows_);
  }

 private:
  static Arguments without_content(Arguments arguments) {
    arguments.set(Argument::content, {});
    return arguments;
  }

  [[nodiscard]] bool holds_content(sqlite3_value* value) const {
    const Cell held = cell_of(value);
    return held.type == content_.type && held.data == content_.data && held.size == content_.size;
  }

  void check_content() const {
    if (content_value_ == nullptr || holds_content(content_value_)) return;
    throw Error(
        "SQLite moved the content while it was read; put the call in a MATERIALIZED common table expression");
  }

  void beat() {
    if (!heartbeat_) heartbeat_.emplace(binding_.connection->db);
    heartbeat_->beat();
  }

  const Binding& binding_;
  Cell content_;
  sqlite3_value* content_value_ = nullptr;
  KeptArguments kept_;
  Arguments arguments_;
  std::atomic<std::int64_t> bytes_left_ = heap_left();
  std::optional<Heartbeat> heartbeat_;
  Interrupt interrupt_{[this] { beat(); }};
  std::optional<RowStream> rows_;
  std::uint64_t n_rows_ = 0;
  std::optional<std::uint32_t> fingerprint_;
};

struct StreamCursor : sqlite3_vtab_cursor {
  std::unique_ptr<Stream> stream;  ///< null at the end, or after an error

  static StreamCursor& of(sqlite3_vtab_cursor* base) { return *static_cast<StreamCursor*>(base); }

  int step(std::unique_ptr<Stream> taken) {
    if (taken && taken->advance()) stream = std::move(taken);
    return SQLITE_OK;
  }
};

}  // namespace

sqlite3_module with_stream_cursor(sqlite3_module methods) {
  methods.xOpen = [](sqlite3_vtab* table, sqlite3_vtab_cursor** cursor) {
    return guarded(table, [&] {
      prepare_to_throw();
      *cursor = new StreamCursor();
      return SQLITE_OK;
    });
  };
  methods.xClose = [](sqlite3_vtab_cursor* cursor) {
    const ApiScope api(static_cast<BoundTable*>(cursor->pVtab)->connection->api);
    delete &StreamCursor::of(cursor);
    return SQLITE_OK;
  };
  methods.xFilter = [](sqlite3_vtab_cursor* base, int /*plan_number*/, const char* plan, int n_values,
                       sqlite3_value** values) {
    return guarded(base->pVtab, [&] {
      const Binding& binding = *static_cast<BoundTable*>(base->pVtab);
      StreamCursor& cursor = StreamCursor::of(base);
      cursor.stream.reset();
      const Request request = read_request(*binding.function, plan, values);
      if (request.is_contradictory) return SQLITE_OK;
      return cursor.step(std::make_unique<Stream>(binding, request.arguments, std::span(values, n_values)));
    });
  };
  methods.xNext = [](sqlite3_vtab_cursor* base) {
    StreamCursor& cursor = StreamCursor::of(base);
    return guarded(base->pVtab, [&] { return cursor.step(std::move(cursor.stream)); });
  };
  methods.xEof = [](sqlite3_vtab_cursor* cursor) { return StreamCursor::of(cursor).stream ? 0 : 1; };
  methods.xColumn = [](sqlite3_vtab_cursor* cursor, sqlite3_context* context, int number) {
    return guarded(cursor->pVtab, [&] {
      if (const auto& stream = StreamCursor::of(cursor).stream)
        set_result(context, stream->cell(static_cast<std::size_t>(number)));
      return SQLITE_OK;
    });
  };
  methods.xRowid = [](sqlite3_vtab_cursor* cursor, sqlite3_int64* id) {
    return guarded(cursor->pVtab, [&] {
      const auto& stream = StreamCursor::of(cursor).stream;
      *id = stream ? stream->rowid() : 0;
      return SQLITE_OK;
    });
  };
  return methods;
}

}  // namespace densest::sql
