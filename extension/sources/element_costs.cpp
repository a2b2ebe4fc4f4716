#include "extension/sources/element_costs.hpp"

#include "extension/sources/amounts.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {

ElementCosts::ElementCosts(Reader& reader, const Source& source, IdTable& elements)
    : reader_(reader),
      source_(source),
      elements_(elements),
      costs_(read_amounts_leniently(reader, source, quantities::cost, elements)) {}

Flags ElementCosts::banned() const {
  Flags is_banned;
  visit_in_steps(size_of(costs_), reader_.interrupt(), [&](Index element) {
    if (costs_[element].kind != Decimal::Kind::infinite) return;
    is_banned.resize(costs_.size());
    is_banned[element] = 1;
  });
  return is_banned;
}

Flags ElementCosts::elements_that_count(const DensityInput& input) const {
  Flags counts = input.included.value_or(Flags(input.system.n_elements));
  const Array<Index>& members = input.system.member;
  visit_in_steps(size_of(members), reader_.interrupt(), [&](Index at) { counts[members[at]] = 1; });
  return counts;
}

void ElementCosts::require_good_costs(const Flags& counts) {
  for (Index element = 0; element < counts.size(); ++element) {
    reader_.interrupt().tick();
    if (counts[element] == 0 || costs_[element].kind != Decimal::Kind::no_number) continue;
    // A strict reading names the row at fault.
    costs_ = read_amounts(reader_, source_, quantities::cost, elements_, counts);
  }
  for (Index element = 0; element < counts.size(); ++element) {
    reader_.interrupt().tick();
    if (counts[element] == 0 || costs_[element].kind == Decimal::Kind::finite) continue;
    const std::string name = "element " + describe(elements_.ids()[element]);
    if (costs_[element].kind == Decimal::Kind::missing)
      throw Error("costs: " + name + " has no row; add one");
    throw Error("including: " + name +
                " has an infinite cost, which bans it; leave it out, or give it a finite cost");
  }
}

void ElementCosts::give_to(DensityInput& input) {
  Interrupt& interrupt = reader_.interrupt();
  const Flags counts = elements_that_count(input);
  require_good_costs(counts);
  Scale scale;
  Index any_that_counts = no_index;
  visit_in_steps(size_of(counts), interrupt, [&](Index element) {
    if (counts[element] == 0) return;
    scale.admit(costs_[element]);
    any_that_counts = element;
  });
  if (any_that_counts == no_index) return;
  within(layouts::costs.name, [&] {
    visit_in_steps(size_of(counts), interrupt, [&](Index element) {
      // An element in no set is in no answer, so any cost will do for it.
      const Index owner = counts[element] != 0 ? element : any_that_counts;
      if (!scale.is_exact(costs_[owner]))
        refuse_span(costs_[owner], quantities::cost, elements_.ids()[owner]);
      push_in_steps(input.system.cost.values, scale.units(costs_[owner]), interrupt);
    });
  });
  input.cost_exponent = scale.exponent();
}

}  // namespace densest::sql
