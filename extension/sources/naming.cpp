#include "extension/sources/naming.hpp"

#include <numeric>

namespace densest::sql {
namespace {

using Places = Header::Places;

/// The layout that a header calls for, and the columns that answer to each of its parts.
struct Reading {
  const Layout* layout = nullptr;
  std::array<Places, most_columns> candidates;
  bool has_capacity_alone = false;  ///< for arcs: the name says that there is no other bound
};

Reading by_own_names(const Layout& layout, const Header& header) {
  Reading reading{&layout, {}};
  for (std::size_t part = 0; part < layout.n_columns(); ++part)
    reading.candidates[part] = header.find(layout.columns[part]);
  return reading;
}

/// The columns called `exact`. If there are none, those from `first` on whose names pass `is_named`.
Places find_quantity(const Header& header, std::string_view exact, bool (*is_named)(std::string_view),
                     std::size_t first) {
  Places places = header.find(exact);
  if (!places.empty()) return places;
  for (std::size_t place = first; place < header.size(); ++place) {
    if (is_named(header.names[place])) places.push_back(place);
  }
  return places;
}

/// A table that holds just the two ends of an edge, and perhaps a weight, is a graph.
Reading reading_of_sets(const Layout& asked, const Header& header) {
  const bool has_no_others = header.size() == (header.has("weight") ? 3 : 2);
  for (const auto& [source, target] : names_of_ends) {
    if (has_no_others && header.has(source) && header.has(target))
      return {&layouts::edges, {header.find(source), header.find(target), header.find("weight")}};
  }
  return by_own_names(asked, header);
}

Reading reading_of_supplies(const Header& header) {
  const Places node = header.find("node");
  const std::size_t first_amount = node.empty() ? 1 : 0;  // the first column is then the node
  const Places supply = find_quantity(header, "supply", is_named_supply, first_amount);
  const Places demand = find_quantity(header, "demand", is_named_demand, first_amount);
  if (demand.empty()) return {&layouts::supplies, {node, supply}};
  if (supply.empty()) return {&layouts::demands, {node, demand}};
  if (supply[0] < demand[0]) return {&layouts::supplies_and_demands, {node, supply, demand}};
  return {&layouts::demands_and_supplies, {node, demand, supply}};
}

/// Gives and penalties are not counted, so that one table may serve every function.
std::size_t n_besides_side_amounts(const Header& header) {
  return header.size() - static_cast<std::size_t>(std::ranges::count_if(header.names, is_side_amount));
}

/// Source and target, or else the columns of the other known pairs. Two such pairs are then a repeat.
void find_ends(const Header& header, Places& sources, Places& targets) {
  if (!sources.empty() && !targets.empty()) return;
  Places other_sources;
  Places other_targets;
  for (const auto& [source, target] : names_of_ends) {
    if (!header.has(source) || !header.has(target)) continue;
    std::ranges::copy(header.find(source), std::back_inserter(other_sources));
    std::ranges::copy(header.find(target), std::back_inserter(other_targets));
  }
  if (other_sources.empty()) return;
  sources = other_sources;
  targets = other_targets;
}

Reading reading_of_arcs(const Layout& asked, const Header& header) {
  Reading reading = by_own_names(asked, header);
  find_ends(header, reading.candidates[0], reading.candidates[1]);
  Places& lower = reading.candidates[2];
  Places& upper = reading.candidates[3];
  if (!lower.empty() || !upper.empty()) return reading;
  lower = header.find("lower_bound");
  upper = header.find("upper_bound");
  if (!upper.empty() || !possible_lower_bound(header).empty()) return reading;
  upper = find_quantity(header, "capacity", is_named_capacity, 0);
  reading.has_capacity_alone = !upper.empty();
  return reading;
}

Reading reading_of(const Layout& asked, const Header& header) {
  if (&asked == &layouts::memberships || &asked == &layouts::edges) return reading_of_sets(asked, header);
  if (&asked == &layouts::supplies) return reading_of_supplies(header);
  return asked.is_of_arcs() ? reading_of_arcs(asked, header) : by_own_names(asked, header);
}

}  // namespace

std::string possible_lower_bound(const Header& header) {
  const auto found = std::ranges::find_if(header.names, [](const std::string& name) {
    return !is_side_amount(name) && may_be_lower_bound(name);
  });
  return found == header.names.end() ? "" : *found;
}

Naming::Naming(const Layout& asked, const Header& header) {
  const Reading reading = reading_of(asked, header);
  const Layout& layout = *reading.layout;
  match.layout = &layout;
  Places& places = match.places;
  bool any_out_of_place = false;
  for (std::size_t part = 0; part < layout.n_columns(); ++part) {
    const Places& found = reading.candidates[part];
    if (found.size() > 1 && repeated.empty()) repeated = layout.columns[part];
    places.push_back(found.empty() ? no_column : found[0]);
    any_out_of_place = any_out_of_place || (!found.empty() && found[0] != part);
  }
  while (places.size() > layout.n_needed && places.back() == no_column) places.pop_back();
  const auto n_absent =
      static_cast<std::size_t>(std::ranges::count(std::span(places).first(layout.n_needed), no_column));
  // An arc may lack its bounds, but not beside another column, which might hold them under another name.
  const bool has_ends = layout.is_of_arcs() && places[0] != no_column && places[1] != no_column;
  const std::size_t n_costs = layout.has_costs_of_arcs() ? header.find("cost").size() : 0;
  const bool has_no_others = n_besides_side_amounts(header) - n_costs == layout.n_needed - n_absent;
  const bool lacks_only_bounds = has_ends && (has_no_others || reading.has_capacity_alone);
  is_complete = n_absent == 0 || lacks_only_bounds;
  may_go_by_position = !layout.is_of_arcs() && header.size() == layout.n_needed && !any_out_of_place;
}

ColumnMatch Naming::by_position() const {
  Places places(match.layout->n_needed);
  std::iota(places.begin(), places.end(), 0);
  return {match.layout, places};
}

}  // namespace densest::sql
