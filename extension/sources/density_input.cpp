#include "extension/sources/density_input.hpp"

#include "core/density/system/repeated_members.hpp"
#include "extension/sources/amounts.hpp"
#include "extension/sources/element_costs.hpp"
#include "extension/sources/numbering.hpp"
#include "extension/sources/spellings.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

/// All are opened before any is read, so that a slip in one shows before the first long read.
struct DensitySources {
  DensitySources(const Reader& reader, const DensityRequest& request)
      : sets(reader.open(request.is_graph ? layouts::edges : layouts::memberships, request.sets)),
        weights(reader.open_if_given(layouts::weights, request.weights)),
        costs(reader.open_if_given(layouts::costs, request.costs)),
        including(reader.open_if_given(layouts::including, request.including)) {
    if (weights && packed_set_weights() != nullptr)
      throw Error(
          "weights: the packed memberships have weights already; pack them without, or leave weights out");
    if (!weights || !is_graph()) return;
    if (sets.n_numbers() > 0)
      throw Error("weights: the edges have a weight column already; drop it, or leave weights out");
    if (const std::string cause = reader.cause_of_order(sets); !cause.empty()) {
      throw Error("weights: they go by row number, and the order of the edges depends on " + cause +
                  "; select the weight as a third column of the edges, or give them an ORDER BY");
    }
  }

  [[nodiscard]] bool is_graph() const { return sets.layout == &layouts::edges; }
  [[nodiscard]] const packed::CellList* packed_set_weights() const {
    return sets.packed && !is_graph() ? sets.packed->amounts_named("weight") : nullptr;
  }

  Source sets;
  std::optional<Source> weights;
  std::optional<Source> costs;
  std::optional<Source> including;
};

class DensityReader {
 public:
  DensityReader(Reader& reader, const DensityRequest& request, const DensitySources& sources, IdTable sets,
                IdTable elements)
      : reader_(reader),
        request_(request),
        interrupt_(reader.interrupt()),
        sources_(sources),
        sets_(std::move(sets)),
        elements_(std::move(elements)) {}

  /// The table for sets takes the sources.
  DensityInput read_two_sides() && {
    SetSystem& system = input_.system;
    std::array<Array<Index>, 2> ends;
    reader_.read(sources_.sets, [&](const Batch& batch, Interrupt& interrupt) {
      sets_.intern(batch.id_column(0), ends[0], interrupt);
      elements_.intern(batch.id_column(1), ends[1], interrupt);
      const std::size_t begin = system.member.size();
      reserve_in_steps(system.member, begin + 2 * batch.n_rows, interrupt);
      system.member.resize(begin + 2 * batch.n_rows);
      for (std::size_t row = 0; row < batch.n_rows; ++row) {
        system.member[begin + 2 * row] = ends[0][row];
        system.member[begin + 2 * row + 1] = ends[1][row];
      }
      read_edge_weights(batch, interrupt);
    });
    input_.source_ids = std::make_shared<IdList>(std::move(sets_).take_ids());
    take_element_ids();
    const Index n_sources = input_.source_ids->size();
    system.n_elements = n_sources + input_.element_ids->size();
    pair_up_members();
    visit_in_steps(system.n_sets(), interrupt_,
                   [&](Index edge) { system.member[2 * std::size_t{edge} + 1] += n_sources; });
    choose_sets(std::nullopt);
    return std::move(input_);
  }

  DensityInput read() && {
    const auto& costs = sources_.costs;
    const auto& including = sources_.including;
    if (sources_.is_graph()) {
      read_edges();
    } else {
      read_memberships();
    }
    std::optional<ElementCosts> element_costs;
    if (costs) input_.banned = element_costs.emplace(reader_, *costs, elements_).banned();
    choose_sets(sources_.weights);
    if (including) input_.included = read_chosen(reader_, *including, elements_);
    if (element_costs) element_costs->give_to(input_);
    if (names_elements()) take_element_ids();
    return std::move(input_);
  }

 private:
  [[nodiscard]] bool names_sets() const { return sources_.weights || request_.needs_set_ids; }
  [[nodiscard]] bool names_elements() const { return sources_.including || sources_.costs; }

  void take_element_ids() { input_.element_ids = std::make_shared<IdList>(std::move(elements_).take_ids()); }

  /// Each table goes as soon as nothing more is looked up in it, which lowers the peak of memory.
  void drop_idle_tables() {
    if (!names_sets()) sets_ = IdTable({});
    if (!names_elements()) take_element_ids();
  }

  void read_memberships() {
    const SetsAndElements ids{sets_, elements_, names_sets()};
    if (sources_.sets.packed) {
      input_.system = number_packed_memberships(reader_, sources_.sets, ids);
      return drop_idle_tables();
    }
    SetSystemBuilder builder;
    number_memberships(reader_, sources_.sets, ids, builder);
    const Index n_sets = sets_.ids().size();
    const Index n_elements = elements_.ids().size();
    drop_idle_tables();
    input_.system = std::move(builder).finish(n_sets, n_elements, interrupt_);
  }

  void read_edges() {
    SetSystem& system = input_.system;
    if (sources_.sets.packed) system.member.reserve(2 * std::size_t{sources_.sets.packed->n_kept()});
    Array<Cell> row_numbers;
    Array<Index> set_numbers;
    const auto add = [&](const Batch& batch, const Array<Index>& ends, Interrupt& interrupt) {
      reserve_in_steps(system.member, system.member.size() + ends.size(), interrupt);
      system.member.insert(system.member.end(), ends.begin(), ends.end());
      read_edge_weights(batch, interrupt);
      if (!names_sets()) return;
      row_numbers.clear();
      for (std::size_t row = 0; row < batch.n_rows; ++row)
        row_numbers.push_back(Cell::of_integer(batch.row_number[row]));
      sets_.intern({row_numbers.data(), row_numbers.size()}, set_numbers, interrupt);
    };
    number_ends(reader_, sources_.sets, elements_, add);
    system.n_elements = elements_.ids().size();
    drop_idle_tables();
    pair_up_members();
    density::drop_repeated_members(system, interrupt_);  // a loop is a set of one
  }

  /// Makes a set of each two members.
  void pair_up_members() {
    SetSystem& system = input_.system;
    resize_in_steps(system.start, system.member.size() / 2 + 1, interrupt_);
    visit_in_steps(size_of(system.start), interrupt_,
                   [start = system.start.data()](Index edge) { start[edge] = 2 * edge; });
  }

  /// As in a source of weights, a set that does not count may have any.
  void read_packed_set_weights(const packed::CellList& weights, const Flags& kept) {
    packed::CellList::Cursor set_ids(sources_.sets.packed->ids[0]);
    Cell set_id;
    weights_.reserve(kept.size());
    weights.visit(interrupt_, [&](const Cell& weight) {
      set_ids.read(set_id);
      const bool counts = kept[weights_.size()] != 0;
      weights_.push_back(counts ? amount_in(weight, quantities::set_weight, set_id) : Decimal());
    });
  }

  void read_edge_weights(const Batch& batch, Interrupt& interrupt) {
    for (std::size_t row = 0; batch.n_numbers > 0 && row < batch.n_rows; ++row) {
      const Cell number = Cell::of_integer(batch.row_number[row]);
      push_in_steps(weights_, amount_in(batch.number(row), quantities::edge_weight, number), interrupt);
    }
  }

  void choose_sets(const std::optional<Source>& weights) {
    SetSystem& system = input_.system;
    Flags kept(system.n_sets(), 1);
    for (Index set = 0; request_.min_set_size > 1 && set < system.n_sets(); ++set) {
      interrupt_.tick();
      kept[set] = std::ssize(system.members(set)) >= request_.min_set_size ? 1 : 0;
    }
    for (Index set = 0; !input_.banned.empty() && set < system.n_sets(); ++set) {
      interrupt_.tick(system.members(set).size());
      if (std::ranges::any_of(system.members(set),
                              [&](Index element) { return input_.banned[element] != 0; }))
        kept[set] = 0;
    }
    if (weights) weights_ = read_amounts(reader_, *weights, quantities::set_weight, sets_, kept);
    if (const packed::CellList* own = sources_.packed_set_weights())
      within(sources_.sets.name, [&] { read_packed_set_weights(*own, kept); });
    if (!weights_.empty()) scale_weights(kept);
    if (!request_.needs_set_ids) sets_ = IdTable({});
    if (request_.distinct_sets) unflag_repeated_sets(system, kept, interrupt_);
    if (std::ranges::count(kept, 0) > 0) keep_sets(system, kept, interrupt_);
    if (!request_.needs_set_ids) return;
    auto ids = std::make_shared<IdList>();
    for (Index set = 0; set < kept.size(); ++set) {
      interrupt_.tick();
      if (kept[set] != 0) ids->add(sets_.ids()[set], interrupt_);
    }
    input_.set_ids = std::move(ids);
  }

  /// Unflags the sets of weight 0.
  void scale_weights(Flags& kept) {
    Scale scale;
    for (Index set = 0; set < kept.size(); ++set) {
      interrupt_.tick();
      if (kept[set] == 0) continue;
      if (weights_[set].kind == Decimal::Kind::missing) {
        throw Error("weights: set " + describe(sets_.ids()[set]) +
                    " has no row; add one, with weight 0 to leave the set out");
      }
      scale.admit(weights_[set]);
    }
    Array<Int128>& units = input_.system.weight.values;
    units.reserve(kept.size());
    for (Index set = 0; set < kept.size(); ++set) {
      interrupt_.tick();
      units.push_back(kept[set] != 0 ? scale.units(weights_[set]) : 0);
      kept[set] = units.back() != 0 ? 1 : 0;
    }
    release(weights_);
    input_.weight_exponent = scale.exponent();
  }

  Reader& reader_;
  const DensityRequest& request_;
  Interrupt& interrupt_;
  const DensitySources& sources_;
  IdTable sets_;
  IdTable elements_;
  Array<Decimal> weights_;
  DensityInput input_;
};

}  // namespace

DensityInput read_density_input(Reader& reader, const DensityRequest& request) {
  DensitySources sources(reader, request);
  const bool is_one_kind = sources.is_graph() && !request.has_two_sides;
  IdKind sets = is_one_kind ? IdKind(sources.sets, {}) : IdKind(sources.sets, {0});
  IdKind elements = is_one_kind ? IdKind(sources.sets, {0, 1}) : IdKind(sources.sets, {1});
  sets.refer_from(sources.weights);
  elements.refer_from(sources.costs);
  elements.refer_from(sources.including);
  return read_with_spellings(reader, {&sets, &elements}, [&] {
    Interrupt& interrupt = reader.interrupt();
    DensityReader one(reader, request, sources, sets.new_table(interrupt), elements.new_table(interrupt));
    return request.has_two_sides ? std::move(one).read_two_sides() : std::move(one).read();
  });
}

}  // namespace densest::sql
