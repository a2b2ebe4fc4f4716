#include "extension/sources/numbering.hpp"

#include "core/density/system/repeated_members.hpp"
#include "extension/sources/replay.hpp"

namespace densest::sql {
namespace {

/// `table` is empty, so each id gets its place in the list as its number.
void intern_listed(const packed::CellList& listed, IdTable& table, Interrupt& interrupt) {
  packed::CellList::Cursor cursor(listed);
  Array<Cell> cells;
  Array<Index> numbers;
  for (Index n_read = 0; n_read < listed.size(); n_read += size_of(cells)) {
    cells.resize(std::min<std::size_t>(listed.size() - n_read, Batch::most_rows));
    for (Cell& cell : cells) cursor.read(cell);
    table.intern({cells.data(), cells.size()}, numbers, interrupt);
  }
  if (table.ids().size() != listed.size()) packed::refuse_damage("an id is listed twice");
}

/// The sets are grouped already, so this is a copy.
SetSystem copy_sets(const packed::View& value, Interrupt& interrupt) {
  const auto& [sizes, members] = value.places;
  SetSystem system;
  system.n_elements = value.ids[1].size();
  resize_in_steps(system.start, std::size_t{sizes.size()} + 1, interrupt);
  Index end = 0;
  visit_in_steps(sizes.size(), interrupt, [&end, list = sizes, start = system.start.data()](Index set) {
    end += static_cast<Index>(list[set]);
    start[set + 1] = end;
  });
  resize_in_steps(system.member, members.size(), interrupt);
  visit_in_steps(members.size(), interrupt, [list = members, member = system.member.data()](Index at) {
    member[at] = static_cast<Index>(list[at]);
  });
  return system;
}

/// Looks up each listed id of packed edges or arcs once, when its first row comes.
class ListedEnds {
 public:
  ListedEnds(const Replay& replay, IdTable& nodes) : replay_(replay), nodes_(nodes) {
    for (const std::size_t column : {0, 1})
      node_at_[column].assign(replay.listed_ids(column).size(), no_index);
  }

  /// The ends of the batch at hand.
  const Array<Index>& number(Interrupt& interrupt) {
    const Array<Index>& places = replay_.places();
    new_ids_.clear();
    new_slots_.clear();
    ends_.resize(places.size());
    const std::array<Index*, 2> node_at = {node_at_[0].data(), node_at_[1].data()};
    for (std::size_t at = 0; at < places.size(); ++at) {
      Index& node = node_at[at % 2][places[at]];
      if (node != no_index) continue;
      node = 0;  // until it is looked up below, so that it is asked for only once
      new_ids_.push_back(replay_.listed_ids(at % 2)[places[at]]);
      new_slots_.push_back(&node);
    }
    nodes_.intern({new_ids_.data(), new_ids_.size()}, new_nodes_, interrupt);
    for (std::size_t at = 0; at < new_slots_.size(); ++at) *new_slots_[at] = new_nodes_[at];
    for (std::size_t at = 0; at < places.size(); at += 2) {
      ends_[at] = node_at[0][places[at]];
      ends_[at + 1] = node_at[1][places[at + 1]];
    }
    return ends_;
  }

 private:
  const Replay& replay_;
  IdTable& nodes_;
  std::array<Array<Index>, 2> node_at_;  ///< for each column, by place in its list
  Array<Cell> new_ids_;
  Array<Index*> new_slots_;
  Array<Index> new_nodes_;
  Array<Index> ends_;
};

}  // namespace

SetSystem number_packed_memberships(Reader& reader, const Source& source, const SetsAndElements& ids) {
  SetSystem system;
  reader.read_packed(source, [&](const packed::View& value) {
    if (ids.needs_sets) intern_listed(value.ids[0], ids.sets, reader.interrupt());
    intern_listed(value.ids[1], ids.elements, reader.interrupt());
    system = copy_sets(value, reader.interrupt());
  });
  density::drop_repeated_members(system, reader.interrupt());
  return system;
}

void number_memberships(Reader& reader, const Source& source, const SetsAndElements& ids,
                        SetSystemBuilder& builder) {
  Array<Index> set_of;
  Array<Index> element_of;
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    ids.sets.intern(batch.id_column(0), set_of, interrupt);
    ids.elements.intern(batch.id_column(1), element_of, interrupt);
    builder.add(set_of, element_of, interrupt);
  });
}

void number_ends(Reader& reader, const Source& source, IdTable& nodes, const EndsConsumer& consume) {
  if (source.packed) {
    return reader.read_packed(source, [&](const packed::View& /*value*/) {
      Interrupt& interrupt = reader.interrupt();
      Replay replay(source, interrupt);
      ListedEnds ends(replay, nodes);
      while (replay.next()) consume(replay.batch(), ends.number(interrupt), interrupt);
    });
  }
  Array<Index> ends;
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    nodes.intern(batch.all_ids(), ends, interrupt);
    consume(batch, ends, interrupt);
  });
}

}  // namespace densest::sql
