#include "extension/packed/load.hpp"

#include "extension/packed/checksum.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::packed {
namespace {

std::uint64_t read_field(std::string_view bytes, Field field) {
  if (bytes.size() < field.offset + field.width) refuse_damage("it is cut off inside its header");
  return load_number(bytes.data() + field.offset, field.width);
}

/// The version comes first, since a later one may change all that follows it.
void check_header(std::string_view bytes, Interrupt& interrupt) {
  if (!bytes.starts_with(mark)) {
    throw Error(
        "the BLOB is not a packed value; make one with a densest_pack_ aggregate, or give the name of a "
        "table as text; the bytes of a file go to a densest_parse_ function");
  }
  const std::uint64_t found = read_field(bytes, header::version);
  if (found > latest_version) {
    throw Error("the packed value has format version " + std::to_string(found) +
                ", and this release reads up to " + std::to_string(latest_version) +
                "; upgrade sqlite-densest, or pack the rows again");
  }
  if (found < first_version) refuse_damage("it has no format version");
  if (const std::uint64_t length = read_field(bytes, header::length); length != bytes.size()) {
    refuse_damage("it has " + std::to_string(bytes.size()) + " bytes, and its header says " +
                  std::to_string(length));
  }
  const std::uint64_t expected = read_field(bytes, header::checksum);
  if (checksum(bytes.substr(header::checksum.offset + header::checksum.width), interrupt) != expected)
    refuse_damage("its checksum is wrong");
}

void take_amounts(View& view, std::uint64_t present, std::string_view& rest, Interrupt& interrupt) {
  const KindOfValue& kind = about(view.kind);
  const std::size_t n_known = most_amounts - std::ranges::count(kind.amounts, "");
  if (present >> n_known != 0 || (present & kind.needed_amounts) != kind.needed_amounts)
    refuse_damage("its amounts are not those of its kind");
  for (std::size_t at = 0; at < n_known; ++at) {
    if (((present >> at) & 1U) != 0) view.amounts[at].emplace(rest, interrupt);
  }
}

void check_skipped_rows(const View& view, Interrupt& interrupt) {
  std::uint64_t last = 0;
  visit_in_steps(view.skipped_rows.size(), interrupt, [&](Index at) {
    const std::uint64_t row = view.skipped_rows[at];
    if (row <= last || row > view.n_rows) refuse_damage("its skipped rows are out of order");
    last = row;
  });
}

void check_ids(const CellList& ids, Interrupt& interrupt) {
  if (ids.has_only_integers()) return;
  ids.visit(interrupt, [](const Cell& id) {
    if (is_blank(id, {})) refuse_damage("an id is blank");
  });
}

/// The number of rows in all sets.
std::uint64_t checked_set_sizes(const View& view, Interrupt& interrupt) {
  const IntegerList& sizes = view.places[0];
  if (sizes.size() != view.ids[0].size() || !sizes.lies_in(1, no_index, interrupt))
    refuse_damage("a set has no size");
  std::uint64_t sum = 0;
  visit_in_steps(sizes.size(), interrupt, [&](Index set) { sum += sizes[set]; });
  return sum;
}

/// The number of rows that have an id in this column.
std::uint64_t checked_rows_in(const View& view, std::size_t column, Interrupt& interrupt) {
  check_ids(view.ids[column], interrupt);
  if (about(view.kind).n_ids == 1) return view.ids[column].size();
  if (view.kind == Kind::memberships && column == 0) return checked_set_sizes(view, interrupt);
  if (!view.places[column].lies_in(0, view.ids[column].size(), interrupt))
    refuse_damage("a row has an id that is not listed");
  return view.places[column].size();
}

void check_rows(const View& view, Interrupt& interrupt) {
  check_skipped_rows(view, interrupt);
  for (std::size_t column = 0; column < about(view.kind).n_ids; ++column) {
    if (checked_rows_in(view, column, interrupt) != view.n_kept())
      refuse_damage("it does not hold the " + std::to_string(view.n_rows) + " rows that its header claims");
  }
  const Index n_amounts = view.kind == Kind::memberships ? view.ids[0].size() : view.n_kept();
  for (const auto& amounts : view.amounts) {
    if (amounts && amounts->size() != n_amounts) refuse_damage("it has too many amounts, or too few");
  }
}

}  // namespace

const CellList* View::amounts_named(std::string_view name) const {
  for (std::size_t at = 0; at < most_amounts; ++at) {
    const auto& list = amounts[at];
    if (list && about(kind).amounts[at] == name) return &*list;
  }
  return nullptr;
}

View load(std::string_view bytes, Interrupt& interrupt) {
  check_header(bytes, interrupt);
  const std::uint64_t kind = read_field(bytes, header::kind);
  if (kind < 1 || kind > kinds.size()) refuse_damage("it is of no known kind");
  View view;
  view.kind = static_cast<Kind>(kind);
  view.n_rows = static_cast<std::uint32_t>(read_field(bytes, header::n_rows));

  std::string_view rest = bytes.substr(header::size);
  view.skipped_rows = IntegerList(rest);
  const std::size_t n_ids = about(view.kind).n_ids;
  for (std::size_t column = 0; column < n_ids; ++column) view.ids[column] = CellList(rest, interrupt);
  if (n_ids == 2) {
    for (IntegerList& places : view.places) places = IntegerList(rest);
  }
  take_amounts(view, read_field(bytes, header::amounts), rest, interrupt);
  if (!rest.empty()) refuse_damage("bytes follow its last list");
  check_rows(view, interrupt);
  return view;
}

}  // namespace densest::sql::packed
