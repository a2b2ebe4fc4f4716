#include "extension/sources/packed_source.hpp"

#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

bool takes(const Layout& asked, packed::Kind kind) {
  return layout_of(kind).name == asked.name ||
         (&asked == &layouts::memberships && kind == packed::Kind::edges);
}

[[noreturn]] void refuse_kind(const Layout& asked, packed::Kind found) {
  std::string aggregates;
  for (const packed::KindOfValue& kind : packed::kinds) {
    if (takes(asked, kind.kind)) aggregates += (aggregates.empty() ? "" : " or ") + kind.aggregate();
  }
  throw Error("the packed value holds " + std::string(packed::about(found).name) + ", and not " +
              std::string(asked.name) + "; pack the rows with " + aggregates + ", or give this value as " +
              std::string(layout_of(found).name));
}

}  // namespace

const Layout& layout_of(packed::Kind kind) {
  constexpr std::array<const Layout*, packed::kinds.size()> in_order_of_kinds = {
      &layouts::memberships, &layouts::edges, &layouts::weights,  &layouts::costs,
      &layouts::including,   &layouts::arcs,  &layouts::supplies, &layouts::demands};
  return *in_order_of_kinds[static_cast<std::size_t>(kind) - 1];
}

Source open_packed(const Layout& asked, std::string_view bytes, Interrupt& interrupt) {
  Source source;
  source.packed = std::make_shared<packed::View>(packed::load(bytes, interrupt));
  const packed::View& value = *source.packed;
  if (!takes(asked, value.kind)) refuse_kind(asked, value.kind);
  source.name = asked.name;
  source.layout = asked.is_of_arcs() ? &asked : &layout_of(value.kind);
  source.has_own_order = true;
  // As in a table, the columns go up to the last that is needed or there.
  source.n_columns = source.layout->n_needed;
  for (std::size_t column = source.n_columns; column < source.layout->n_columns(); ++column) {
    if (value.amounts_named(source.layout->columns[column]) != nullptr) source.n_columns = column + 1;
  }
  source.names.resize(source.n_columns);
  return source;
}

}  // namespace densest::sql
