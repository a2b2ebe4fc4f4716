#include "extension/packed/store.hpp"

#include "extension/packed/checksum.hpp"
#include "extension/packed/lists.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql::packed {
namespace {

std::int64_t word_of(const Cell& cell) {
  if (cell.has_bytes()) return cell.size;
  if (cell.type == Type::real) return std::bit_cast<std::int64_t>(cell.real);
  return cell.type == Type::null ? 0 : cell.integer;
}

std::int64_t stored_type_of(const Cell& cell) {
  return std::ranges::find(stored_types, cell.type) - stored_types.begin();
}

/// Plans the parts of a value first, so that its length is known before a byte is written.
class Writer {
 public:
  explicit Writer(Interrupt& interrupt) : interrupt_(interrupt) {}

  void add(const Array<Index>& integers) {
    add_integers(size_of(integers),
                 [items = integers.data()](Index at) -> std::int64_t { return items[at]; });
  }

  void add(const IdList& cells) {
    bool has_one_type = true;
    std::uint64_t n_bytes = 0;
    const Type first_type = cells.size() > 0 ? cells[0].type : Type::null;
    visit_in_steps(cells.size(), interrupt_, [&](Index at) {
      const Cell cell = cells[at];
      has_one_type = has_one_type && cell.type == first_type;
      n_bytes += cell.has_bytes() ? cell.size : 0;
    });
    const Index n_types = has_one_type ? std::min<Index>(cells.size(), 1) : cells.size();
    add_integers(n_types, [&cells](Index at) { return stored_type_of(cells[at]); });
    add_integers(cells.size(), [&cells](Index at) { return word_of(cells[at]); });
    if (n_bytes == 0) return;
    parts_.push_back({n_bytes, [&cells, this](char* place) {
                        visit_in_steps(cells.size(), interrupt_, [&](Index at) {
                          const Cell cell = cells[at];
                          if (cell.has_bytes()) place = std::ranges::copy(cell.bytes(), place).out;
                        });
                      }});
  }

  /// All that was added, after room for the header.
  Array<char> write(std::size_t most_bytes) {
    std::uint64_t total = header::size;
    for (const Part& part : parts_) total += part.size;
    if (total > most_bytes) refuse_size(most_bytes);
    const auto length = static_cast<std::size_t>(total);
    Array<char> bytes;
    resize_in_steps(bytes, length + word_size, interrupt_);
    char* place = bytes.data() + header::size;
    for (const Part& part : parts_) {
      part.write(place);
      place += part.size;
    }
    bytes.resize(length);
    return bytes;
  }

 private:
  /// An item is written as a whole word, and the next one overwrites what it does not need.
  static constexpr std::size_t word_size = sizeof(std::uint64_t);

  struct Part {
    std::uint64_t size;
    std::function<void(char* place)> write;
  };

  template <class ItemAt>
  void add_integers(Index count, ItemAt item_at) {
    std::int64_t least = count > 0 ? item_at(0) : 0;
    std::int64_t greatest = least;
    visit_in_steps(count, interrupt_, [&](Index at) {
      const std::int64_t item = item_at(at);
      least = std::min(least, item);
      greatest = std::max(greatest, item);
    });
    const auto base = static_cast<std::uint64_t>(least);
    const std::uint64_t range = static_cast<std::uint64_t>(greatest) - base;
    const std::size_t width = std::max<std::size_t>(1, (std::bit_width(range) + 7) / 8);
    const auto write_list = [=, this](char* head) {
      store_number(head + IntegerList::count_field.offset, IntegerList::count_field.width, count);
      store_number(head + IntegerList::width_field.offset, IntegerList::width_field.width, width);
      store_number(head + IntegerList::least_field.offset, IntegerList::least_field.width, base);
      visit_in_steps(count, interrupt_, [=, items = head + IntegerList::head_size](Index at) {
        store_number(items + at * width, word_size, static_cast<std::uint64_t>(item_at(at)) - base);
      });
    };
    parts_.push_back({IntegerList::head_size + std::uint64_t{count} * width, write_list});
  }

  Interrupt& interrupt_;
  std::vector<Part> parts_;
};

}  // namespace

void refuse_size(std::size_t most_bytes) {
  throw Error(
      "the packed value would pass SQLite's limit of " + std::to_string(most_bytes) +
          " bytes for a BLOB; give the source as text instead: the name of a table or view, or a SELECT",
      SQLITE_TOOBIG);
}

Array<char> store(const Draft& draft, std::size_t most_bytes, Interrupt& interrupt) {
  Writer writer(interrupt);
  writer.add(draft.skipped_rows);
  const std::size_t n_ids = about(draft.kind).n_ids;
  for (std::size_t column = 0; column < n_ids; ++column) writer.add(draft.ids[column]);
  if (n_ids == 2) {
    for (const Array<Index>& places : draft.places) writer.add(places);
  }
  unsigned present = 0;
  for (std::size_t at = 0; at < most_amounts; ++at) {
    const auto& amounts = draft.amounts[at];
    if (!amounts) continue;
    present |= 1U << at;
    writer.add(*amounts);
  }
  Array<char> bytes = writer.write(most_bytes);

  const auto set_field = [&](Field field, std::uint64_t number) {
    store_number(bytes.data() + field.offset, field.width, number);
  };
  std::ranges::copy(mark, bytes.begin());
  set_field(header::version, draft.version);
  set_field(header::length, bytes.size());
  set_field(header::kind, static_cast<std::uint64_t>(draft.kind));
  set_field(header::amounts, present);
  set_field(header::n_rows, draft.n_rows);
  const std::string_view all(bytes.data(), bytes.size());
  set_field(header::checksum,
            checksum(all.substr(header::checksum.offset + header::checksum.width), interrupt));
  return bytes;
}

}  // namespace densest::sql::packed
