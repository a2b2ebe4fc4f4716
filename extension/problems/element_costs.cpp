#include "extension/problems/element_costs.hpp"

namespace densest::sql {
namespace {

constexpr Quantity element_cost{Role::cost, "element", SourceKind::costs, Quantity::Sign::positive, true};

}  // namespace

ElementCosts::ElementCosts(Reader& reader, const Source& source, const IdTable& elements)
    : interrupt_(reader.interrupt()),
      n_elements_(elements.ids().size()),
      costs_(reader, source, elements, element_cost) {}

Flags ElementCosts::banned() const {
  Flags is_banned;
  visit_in_steps(n_elements_, interrupt_, [&](Index element) {
    if (costs_[element].kind != Decimal::Kind::infinite || !costs_.is_good(element)) return;
    is_banned.resize(n_elements_);
    is_banned[element] = 1;
  });
  return is_banned;
}

Flags ElementCosts::elements_that_count(const DensityInput& input) const {
  Flags counts = input.included.value_or(Flags(n_elements_));
  for (Index element = 0; element < input.banned.size(); ++element) {
    interrupt_.tick();
    if (counts[element] == 0 || input.banned[element] == 0) continue;
    throw Error("including: element " + describe((*input.element_ids)[element]) +
                " has an infinite cost, which bans it; leave it out, or give it a finite cost");
  }
  const Array<Index>& members = input.system.member;
  visit_in_steps(size_of(members), interrupt_, [&](Index at) { counts[members[at]] = 1; });
  return counts;
}

void ElementCosts::give_to(DensityInput& input) const {
  const IdList& ids = *input.element_ids;
  const Flags counts = elements_that_count(input);
  within(name_of(SourceKind::costs), [&] {
    Scale scale;
    Index any_that_counts = no_index;
    visit_in_steps(n_elements_, interrupt_, [&](Index element) {
      if (counts[element] == 0) return;
      if (!costs_.is_good(element)) costs_.refuse(element, ids[element]);
      scale.admit(costs_[element]);
      any_that_counts = element;
    });
    if (any_that_counts == no_index) return;
    visit_in_steps(n_elements_, interrupt_, [&](Index element) {
      // An element in no set is in no answer, so any cost will do for it.
      const Index owner = counts[element] != 0 ? element : any_that_counts;
      if (!scale.is_exact(costs_[owner])) refuse_span(costs_[owner], element_cost, ids[owner]);
      push_in_steps(input.system.cost.values, scale.units(costs_[owner]), interrupt_);
    });
    input.cost_exponent = scale.exponent();
  });
}

}  // namespace densest::sql
