// SELECT densest_pack_memberships(paper, author) FROM authorship WHERE year >= :first;
#include "extension/functions/functions.hpp"
#include "extension/rows/packer.hpp"
#include "extension/sqlite/api_slots.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/table/call.hpp"

namespace densest::sql {
namespace {

using packed::Kind;

struct Aggregate {
  std::shared_ptr<Connection> connection;
  const packed::KindOfValue* kind;
  std::string name;
};

constexpr std::size_t n_bounds_of_an_arc = 2;
constexpr std::size_t n_named_amounts = packed::most_amounts - n_bounds_of_an_arc;
constexpr std::size_t most_arguments = 2 + n_bounds_of_an_arc + 2 * n_named_amounts;

bool takes(const packed::KindOfValue& kind, std::size_t n_arguments) {
  if (kind.kind == Kind::arcs) return n_arguments >= 3;
  if (n_arguments == kind.n_ids) return kind.needed_amounts == 0;
  if (n_arguments == kind.n_ids + 1) return !kind.amounts[0].empty();
  return n_arguments == kind.n_ids + 3 && kind.may_have_priorities();
}

/// Which argument of an aggregate is which amount. The first row settles that.
class Signature {
 public:
  /// For a group with no rows.
  explicit Signature(const packed::KindOfValue& kind) {
    if (kind.needed_amounts != 0) amounts.push_back(0);
  }

  Signature(const packed::KindOfValue& kind, std::span<sqlite3_value*> values) {
    if (kind.kind == Kind::arcs) {
      // Names come in pairs with their values, so an even count means both bounds, and an odd one a capacity.
      amounts = values.size() % 2 == 0 ? std::vector<std::size_t>{0, 1} : std::vector<std::size_t>{1};
    } else if (values.size() > kind.n_ids) {
      amounts.push_back(0);
    }
    first_name_ = kind.n_ids + amounts.size();
    for (std::size_t at = first_name_; at < values.size(); at += 2) add_named(kind, cell_of(values[at]), at);
  }

  [[nodiscard]] bool has_names() const { return !names_.empty(); }

  /// The values of a row without the names among them.
  sqlite3_value** without_names(sqlite3_value** values) {
    std::copy_n(values, first_name_, row_.begin());
    for (std::size_t pair = 0; pair < names_.size(); ++pair) {
      const std::size_t at = first_name_ + 2 * pair;
      if (const Cell name = cell_of(values[at]); !is_identical(name, names_[pair].cell())) {
        throw Error("argument " + std::to_string(at + 1) + " is " + describe(names_[pair].cell()) +
                    " in one row and " + describe(name) + " in another; a name must be the same in all rows");
      }
      row_[first_name_ + pair] = values[at + 1];
    }
    return row_.data();
  }

  std::vector<std::size_t> amounts;  ///< as Packer takes them

 private:
  void add_named(const packed::KindOfValue& kind, const Cell& name, std::size_t at) {
    const std::string word = name.type == Type::text ? lower_case(name.bytes()) : "";
    const auto amount =
        static_cast<std::size_t>(std::ranges::find(kind.amounts, word) - kind.amounts.begin());
    const bool is_of_an_arc = kind.kind == Kind::arcs;
    if (word.empty() || amount < (is_of_an_arc ? n_bounds_of_an_arc : 1) || amount == kind.amounts.size()) {
      throw Error(
          "argument " + std::to_string(at + 1) + " is " + describe(name) + ", where a name is expected; " +
          (is_of_an_arc
               ? "after (source, target, capacity) or (source, target, lower, "
                 "upper), each further value follows its name: 'lower_give', 'upper_give', 'lower_penalty', "
                 "'upper_penalty' or 'cost'"
               : "only 'priority' and its value may follow the amount; give a node that has both a supply "
                 "and a demand two rows"));
    }
    if (std::ranges::count(amounts, amount) > 0) throw Error(describe(name) + " is given twice; keep one");
    amounts.push_back(amount);
    names_.emplace_back(name);
  }

  std::size_t first_name_ = 0;
  std::vector<Value> names_;
  std::array<sqlite3_value*, most_arguments> row_{};
};

/// The groups that a connection is packing share what the host's limit left when the first of them began.
class SharedAllowance {
 public:
  explicit SharedAllowance(Connection& connection) : connection_(connection) {
    if (connection.n_groups_packing == 0) connection.bytes_left_to_pack = heap_left();
    ++connection.n_groups_packing;
  }
  SharedAllowance(const SharedAllowance&) = delete;
  SharedAllowance& operator=(const SharedAllowance&) = delete;
  ~SharedAllowance() { --connection_.n_groups_packing; }

 private:
  Connection& connection_;
};

/// What an aggregate holds for one group of rows.
struct PackedGroup {
  PackedGroup(const Aggregate& of, Signature given)
      : aggregate(of), allowance(*of.connection), signature(std::move(given)), heartbeat(of.connection->db) {
    const MemoryLimit limit(bytes_left());
    const auto most_bytes =
        static_cast<std::size_t>(sqlite3_limit(of.connection->db, SQLITE_LIMIT_LENGTH, -1));
    packer = std::make_unique<Packer>(of.kind->kind, signature.amounts, most_bytes, interrupt);
  }
  PackedGroup(const PackedGroup&) = delete;
  PackedGroup& operator=(const PackedGroup&) = delete;
  ~PackedGroup() {
    const MemoryLimit limit(bytes_left());
    packer.reset();
  }

  [[nodiscard]] std::atomic<std::int64_t>* bytes_left() const {
    return &aggregate.connection->bytes_left_to_pack;
  }

  const Aggregate& aggregate;
  SharedAllowance allowance;
  Signature signature;
  Heartbeat heartbeat;
  bool is_finishing = false;  ///< until then, SQLite looks for interrupts itself between the rows
  Interrupt interrupt{[this] {
    if (is_finishing) heartbeat.beat();
  }};
  std::unique_ptr<Packer> packer;
};

/// SQLite keeps this for each group, and sets it to zero at first.
struct GroupSlot {
  PackedGroup* group;
  bool has_failed;
};

const Aggregate& aggregate_of(sqlite3_context* context) {
  return *static_cast<const Aggregate*>(sqlite3_user_data(context));
}

/// Makes the exception at hand the error of the statement.
void report_failure(sqlite3_context* context) noexcept {
  const Failure failure = current_failure();
  if (failure.code == SQLITE_NOMEM) return sqlite3_result_error_nomem(context);
  if (failure.message != nullptr) {
    char* const message = sqlite3_mprintf("%s: %s", aggregate_of(context).name.c_str(), failure.message);
    if (message == nullptr) return sqlite3_result_error_nomem(context);
    sqlite3_result_error(context, message, -1);
    sqlite3_free(message);
  }
  sqlite3_result_error_code(context, failure.code);
}

[[gnu::noinline]] void pack_any_row(GroupSlot* slot, sqlite3_context* context, int n_values,
                                    sqlite3_value** values) {
  if (slot == nullptr) return sqlite3_result_error_nomem(context);
  try {
    if (slot->group == nullptr) {
      prepare_to_throw();
      const Aggregate& aggregate = aggregate_of(context);
      slot->group = new PackedGroup(aggregate, Signature(*aggregate.kind, std::span(values, n_values)));
    }
    PackedGroup& group = *slot->group;
    const MemoryLimit limit(group.bytes_left());
    group.packer->take(group.signature.has_names() ? group.signature.without_names(values) : values);
  } catch (...) {
    slot->has_failed = true;
    report_failure(context);
  }
}

/// Most rows are integers, and take a short way that sets no scope.
void pack_row(const sqlite3_api_routines* api, sqlite3_context* context, int n_values,
              sqlite3_value** values) {
  auto* const slot = static_cast<GroupSlot*>(DirectApi{api}.aggregate_context(context, sizeof(GroupSlot)));
  PackedGroup* const group = slot != nullptr ? slot->group : nullptr;
  if (group != nullptr && !group->signature.has_names() && group->packer->take_integers(values)) return;
  const ApiScope scope(api);
  pack_any_row(slot, context, n_values, values);
}

/// SQLite also calls this to free a group whose statement has failed.
void finish_group(const sqlite3_api_routines* api, sqlite3_context* context) {
  const ApiScope scope(api);
  const auto* const slot = static_cast<GroupSlot*>(sqlite3_aggregate_context(context, 0));
  std::unique_ptr<PackedGroup> group(slot != nullptr ? slot->group : nullptr);
  if (slot != nullptr && slot->has_failed) return;
  try {
    prepare_to_throw();
    const Aggregate& aggregate = aggregate_of(context);
    if (!group) group = std::make_unique<PackedGroup>(aggregate, Signature(*aggregate.kind));
    const MemoryLimit limit(group->bytes_left());
    group->is_finishing = true;
    const Array<char> bytes = std::move(*group->packer).finish();
    sqlite3_result_blob64(context, bytes.data(), bytes.size(), SQLITE_TRANSIENT);
  } catch (...) {
    report_failure(context);
  }
}

}  // namespace

int register_packers(const std::shared_ptr<Connection>& connection, std::size_t api_slot) {
  const auto step = SlotInstances<pack_row, sqlite3_context*, int, sqlite3_value**>::of_slot[api_slot];
  const auto finish = SlotInstances<finish_group, sqlite3_context*>::of_slot[api_slot];
  for (const packed::KindOfValue& kind : packed::kinds) {
    for (std::size_t n_arguments = 1; n_arguments <= most_arguments; ++n_arguments) {
      if (!takes(kind, n_arguments)) continue;
      auto* const aggregate = new Aggregate{connection, &kind, kind.aggregate()};
      const int code = sqlite3_create_function_v2(
          connection->db, aggregate->name.c_str(), static_cast<int>(n_arguments),
          SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS, aggregate, nullptr, step, finish,
          [](void* data) { delete static_cast<Aggregate*>(data); });
      if (code != SQLITE_OK) return code;
    }
  }
  return SQLITE_OK;
}

}  // namespace densest::sql
