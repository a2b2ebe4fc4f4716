#include "extension/problems/set_system_input.hpp"

#include "extension/problems/element_costs.hpp"
#include "extension/problems/graphs.hpp"
#include "extension/problems/memberships.hpp"

namespace densest::sql {
namespace {

constexpr Quantity set_weight{Role::weight, "set", SourceKind::weights, Quantity::Sign::not_negative};
constexpr Quantity edge_weight{Role::weight, "row", SourceKind::edges, Quantity::Sign::not_negative};

class DensityReader {
 public:
  /// All sources are opened before any is read, so that a slip in one shows before the first long read.
  DensityReader(Reader& reader, const DensityRequest& request)
      : reader_(reader),
        request_(request),
        interrupt_(reader.interrupt()),
        main_(reader.open(request.wanted(), request.sets)),
        weight_source_(reader.open_if_given(SourceKind::weights, request.weights)),
        cost_source_(reader.open_if_given(SourceKind::costs, request.costs)),
        including_(reader.open_if_given(SourceKind::including, request.including)) {}

  DensityInput read() && {
    if (main_.kind() == SourceKind::edges) {
      read_edges();
    } else {
      read_sets();
    }
    std::optional<ElementCosts> costs;
    if (cost_source_) input_.banned = costs.emplace(reader_, *cost_source_, elements_).banned();
    if (including_) input_.included = read_included(*including_);
    input_.element_ids = std::make_shared<IdList>(std::move(elements_).take_ids());
    choose_sets();
    if (costs) costs->give_to(input_);
    return std::move(input_);
  }

 private:
  [[nodiscard]] IdTables tables(IdTable& first) {
    return {first, elements_, request_.reading == Reading::connections};
  }

  void read_sets() {
    if (weight_source_) main_.ignore_amounts();
    sets_ = IdTable(main_.collation[0]);
    elements_ = IdTable(main_.collation[1]);
    const bool needs_evidence = request_.reading != Reading::sets && may_be_edges(main_);
    const bool needs_sets =
        request_.needs_set_ids || weight_source_ || main_.reads(Role::weight) || needs_evidence;
    MembershipRows rows = read_memberships(reader_, main_, tables(sets_), needs_sets);
    within(main_.argument, [&] {
      if (needs_evidence) require_two_kinds_of_id(main_, sets_.ids(), elements_, interrupt_);
      require_one_weight_each(main_, rows, sets_.ids(), set_weight);
    });
    input_.system = std::move(rows.system);
    if (main_.reads(Role::weight)) weights_.emplace(std::move(rows.weights), set_weight);
    if (weight_source_) weights_.emplace(reader_, *weight_source_, sets_, set_weight);

    const SetSystem& system = input_.system;
    const std::int64_t min_set_size = request_.min_set_size.value_or(1);
    kept_.assign(system.n_sets(), 1);
    const bool limits_sizes = min_set_size > 1 || request_.max_set_size < system.n_elements;
    for (Index set = 0; limits_sizes && set < system.n_sets(); ++set) {
      interrupt_.tick();
      const std::int64_t size = std::ssize(system.members(set));
      kept_[set] = size >= min_set_size && size <= request_.max_set_size ? 1 : 0;
    }
    has_repeats_to_drop_ = request_.distinct_sets.value_or(false);
  }

  void read_edges() {
    if (weight_source_) require_numbered_edges();
    const bool has_two_sides = request_.reading == Reading::two_sides;
    IdTable sources(main_.collation[0]);
    elements_ = IdTable(has_two_sides ? main_.collation[1] : main_.collation[0] | main_.collation[1]);
    NumberedRows rows = read_rows(reader_, main_, tables(has_two_sides ? sources : elements_));
    if (request_.needs_set_ids || weight_source_) sets_ = row_numbers_as_ids(rows.numbers, interrupt_);
    if (weight_source_) weights_.emplace(reader_, *weight_source_, sets_, set_weight);
    if (main_.reads(Role::weight)) take_weight_column(rows);

    Graph graph{std::move(rows.ids), sources.ids(), elements_.ids(), weights_ ? &*weights_ : nullptr,
                interrupt_};
    const bool is_simple =
        within(main_.argument, [&] { return choose_edges(graph, request_, kept_, interrupt_); });
    has_repeats_to_drop_ = !is_simple && request_.distinct_sets.value_or(false);
    if (is_simple && !weight_source_) weights_.reset();
    input_.system = sets_of(std::move(graph), interrupt_);
    if (has_two_sides) input_.source_ids = std::make_shared<IdList>(std::move(sources).take_ids());
  }

  void require_numbered_edges() const {
    if (main_.reads(Role::weight))
      throw Error("weights: the edges have a weight column already; drop it, or leave weights out");
    const std::string cause = reader_.cause_of_order(main_);
    if (cause.empty()) return;
    throw Error("weights: they go by row number, and the order of the edges depends on " + cause +
                "; select the weight as a third column of the edges, or give them an ORDER BY");
  }

  void take_weight_column(NumberedRows& rows) {
    const AmountOfEach& weights = weights_.emplace(std::move(rows.amounts[Role::weight]), edge_weight);
    within(main_.argument, [&] {
      visit_in_steps(rows.numbers.n_kept(), interrupt_, [&](Index edge) {
        if (!weights.is_good(edge)) weights.refuse(edge, Cell::of_integer(rows.numbers[edge]));
      });
    });
  }

  [[nodiscard]] Flags read_included(const Source& including) const {
    const References included(reader_, including, elements_);
    Flags is_included(elements_.ids().size());
    Flags is_known(included.ids.ids().size());
    visit_in_steps(size_of(is_included), interrupt_, [&](Index element) {
      if (included.id_of_known[element] == no_index) return;
      is_included[element] = 1;
      is_known[included.id_of_known[element]] = 1;
    });
    const auto unknown = static_cast<Index>(std::ranges::find(is_known, 0) - is_known.begin());
    if (unknown == is_known.size()) return is_included;
    throw Error("including: element " + describe(included.ids.ids()[unknown]) +
                " is in no set; check its spelling, or leave it out");
  }

  /// Drops the sets that hold a banned element, that weigh 0, or that repeat another.
  void choose_sets() {
    SetSystem& system = input_.system;
    const auto is_banned = [&](Index element) { return input_.banned[element] != 0; };
    for (Index set = 0; !input_.banned.empty() && set < system.n_sets(); ++set) {
      interrupt_.tick(system.members(set).size());
      if (std::ranges::any_of(system.members(set), is_banned)) kept_[set] = 0;
    }
    if (weights_)
      within(weight_source_ ? weight_source_->argument : main_.argument, [&] { scale_weights(*weights_); });
    weights_.reset();
    if (request_.needs_set_ids) input_.set_ids = std::make_shared<IdList>(std::move(sets_).take_ids());
    sets_ = IdTable({});
    if (has_repeats_to_drop_) unflag_repeated_sets(system, kept_, interrupt_);
    if (std::ranges::count(kept_, 0) == 0) return;
    keep_sets(system, kept_, interrupt_);
    if (!request_.needs_set_ids) return;
    auto ids = std::make_shared<IdList>();
    visit_in_steps(size_of(kept_), interrupt_, [&](Index set) {
      if (kept_[set] != 0) ids->add((*input_.set_ids)[set], interrupt_);
    });
    input_.set_ids = std::move(ids);
  }

  /// A weight that is too small for the scale becomes one unit, since 0 would leave its set out.
  void scale_weights(const AmountOfEach& weights) {
    Scale scale;
    visit_in_steps(size_of(kept_), interrupt_, [&](Index set) {
      if (kept_[set] == 0) return;
      if (!weights.is_good(set)) weights.refuse(set, sets_.ids()[set]);
      scale.admit(weights[set]);
    });
    Array<Int128>& units = input_.system.weight.values;
    units.reserve(kept_.size());
    visit_in_steps(size_of(kept_), interrupt_, [&](Index set) {
      if (weights[set].digits == 0) kept_[set] = 0;
      units.push_back(kept_[set] != 0 ? std::max<Int128>(scale.units(weights[set]), 1) : 0);
    });
    input_.weight_exponent = scale.exponent();
  }

  Reader& reader_;
  const DensityRequest& request_;
  Interrupt& interrupt_;
  Source main_;
  std::optional<Source> weight_source_;
  std::optional<Source> cost_source_;
  std::optional<Source> including_;
  IdTable sets_{Collation{}};
  IdTable elements_{Collation{}};
  std::optional<AmountOfEach> weights_;
  Flags kept_;  ///< of each set
  bool has_repeats_to_drop_ = false;
  DensityInput input_;
};

}  // namespace

DensityInput read_density_input(Reader& reader, const DensityRequest& request) {
  return DensityReader(reader, request).read();
}

}  // namespace densest::sql
