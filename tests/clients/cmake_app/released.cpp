// Names everything that the released headers declare, with its type. If this stops compiling or linking, so
// does somebody's program. Lines may be added; none may change.
#include <array>
#include <core/density/blocks.hpp>
#include <core/density/budget.hpp>
#include <core/density/cores.hpp>
#include <core/density/densest.hpp>
#include <core/density/set_system.hpp>
#include <core/mean_cut/bounded_network.hpp>
#include <core/mean_cut/mean_cut.hpp>
#include <core/mean_cut/planning.hpp>
#include <core/method.hpp>
#include <core/support/array.hpp>
#include <core/support/interrupt.hpp>
#include <core/support/number.hpp>
#include <core/support/platform.hpp>
#include <core/support/rational.hpp>
#include <core/trace.hpp>
#include <iostream>

using namespace densest;

DENSEST_EXPORT int exported_by_the_macro() { return 0; }

namespace {

/// Compiles only if `name` has just this type, and links only if it is defined.
template <class Type>
void has(std::type_identity_t<Type> name) {
  [[maybe_unused]] static volatile Type kept;
  kept = name;
}

/// Compiles only if an aggregate has these fields and no others, in this order.
#define HAS_FIELDS(Type, types, ...)                           \
  {                                                            \
    auto [__VA_ARGS__] = Type();                               \
    static_assert(std::is_aggregate_v<Type>);                  \
    has<void(*) types>(decltype(taker(__VA_ARGS__))(nullptr)); \
  }
template <class... Fields>
auto taker(Fields...) -> void (*)(Fields...);

void name_platform_and_interrupt() {
  static_assert(sizeof(Int128) == 16 && sizeof(UInt128) == 16);
  has<void (*)(const void*)>(prefetch);
  Interrupt silent;
  silent.tick();
  Interrupt checked{std::function<void()>([] {})};
  has<void (Interrupt::*)(std::size_t)>(&Interrupt::tick);
  has<void (Interrupt::*)()>(&Interrupt::poll);
}

void name_arrays() {
  static_assert(std::is_same_v<Index, std::uint32_t> && no_index == UINT32_MAX && items_in_a_step == 65536);
  static_assert(std::is_same_v<Array<int>, std::vector<int, BlockAllocator<int>>>);
  static_assert(std::is_same_v<Flags, Array<std::uint8_t>>);
  static_assert(std::is_same_v<Precedes, std::function<bool(Index, Index)>>);
  static_assert(std::is_same_v<BlockAllocator<int>::value_type, int>);
  const MemoryLimit limit(nullptr);
  has<std::atomic<std::int64_t>* (*)()>(MemoryLimit::current);
  has<void (*)() noexcept>(prepare_to_throw);
  has<void* (*)(std::size_t)>(allocate_block);
  has<void (*)(void*, std::size_t) noexcept>(free_block);
  has<int* (BlockAllocator<int>::*)(std::size_t)>(&BlockAllocator<int>::allocate);
  has<void (BlockAllocator<int>::*)(int*, std::size_t)>(&BlockAllocator<int>::deallocate);
  has<bool>(BlockAllocator<int>(BlockAllocator<char>()) == BlockAllocator<int>());
  has<Index (*)(const Flags&)>(size_of);
  has<void (*)(Index, Interrupt&, const std::function<void(Index)>&)>(visit_in_steps);
  has<void (*)(Array<int>&, std::size_t, Interrupt&)>(resize_in_steps);
  has<void (*)(Array<int>&, std::size_t, Interrupt&, const int&)>(resize_in_steps);
  has<void (*)(Array<int>&, std::size_t, Interrupt&)>(reserve_in_steps);
  has<void (*)(Array<int>&, const int&, Interrupt&)>(push_in_steps<int>);
  has<void (*)(Array<Index>&, const Precedes&, Interrupt&)>(sort_in_steps);
  has<Array<Index> (*)(Index)>(ids_below);
  has<Flags (*)(const Array<Index>&, Index)>(flags_of);
  has<void (*)(Array<int>&)>(release);
}

void name_numbers() {
  static_assert(std::numeric_limits<Wide>::digits == 768);
  has<Wide (*)(const Int128&)>(convert<Wide>);
  has<Int128 (*)(const Wide&)>(convert<Int128>);
  has<Wide (*)(const std::int64_t&)>(widen);
  has<bool (*)(const Wide&)>(holds<std::int64_t>);
  has<std::size_t>(with_number_type(Wide(1), []<class Num> { return sizeof(Num); }));
  const std::array arrays = {WideArray(), WideArray(Array<std::int64_t>()), WideArray(Array<Wide>())};
  has<Wide (WideArray::*)(std::size_t) const>(&WideArray::operator[]);
  has<bool (WideArray::*)(std::size_t) const>(&WideArray::is_zero);
  has<void (Total::*)(Int128)>(&Total::add);
  has<Wide (Total::*)() const>(&Total::value);
  HAS_FIELDS(Ratio, (Wide, Wide), numerator, denominator)
  const Ratio half{.numerator = 1, .denominator = 2};
  has<bool>(half.reduced() == half - Ratio() && Ratio() < half);
}

void name_methods_and_traces() {
  static_assert(Method::automatic == Method{0} && Method::newton == Method{1} &&
                Method::binary_search == Method{2} && Method::approx_binary_search == Method{3} &&
                Method::parametric == Method{4});
  static_assert(std::is_same_v<Trace, std::vector<Step>>);
  HAS_FIELDS(Step, (Ratio, Ratio, Ratio, Ratio, Index, std::optional<std::int64_t>), a, b, c, d, e, f)
  std::ignore =
      Step{.parameter = {}, .tolerance = {}, .low = {}, .high = {}, .n_chosen = 0, .flow_phases = {}};
}

void name_set_systems() {
  using Weights = Amounts<Int128>;
  static_assert(std::is_same_v<SetSystem, Sets<Int128>>);
  has<Array<Int128> Weights::*>(&Weights::values);
  has<bool (Weights::*)() const>(&Weights::all_one);
  has<Int128 (Weights::*)(Index) const>(&Weights::operator[]);
  HAS_FIELDS(SetSystem, (Index, Array<Index>, Array<Index>, Weights, Weights), a, b, c, d, e)
  const SetSystem system{.n_elements = 0, .start = {0}, .member = {}, .weight = {}, .cost = {}};
  has<Index (SetSystem::*)() const>(&SetSystem::n_sets);
  has<std::span<const Index> (SetSystem::*)(Index) const>(&SetSystem::members);
  has<bool (SetSystem::*)(Index, Index) const>(&SetSystem::are_pairs);
  Interrupt interrupt;
  system.sweep([](Index, auto) {}, interrupt);
  has<void (SetSystemBuilder::*)(std::span<const Index>, std::span<const Index>, Interrupt&)>(
      &SetSystemBuilder::add);
  has<SetSystem (SetSystemBuilder::*)(Index, Index, Interrupt&) &&>(&SetSystemBuilder::finish);
  has<void (*)(SetSystem&, const Flags&, Interrupt&)>(keep_sets);
  has<void (*)(const SetSystem&, Flags&, Interrupt&)>(unflag_repeated_sets);
  has<SetSystem (*)(const SetSystem&, const Array<Index>&, const Array<Index>&, Interrupt&)>(renumbered);
}

void name_density() {
  HAS_FIELDS(DensityOptions, (Method, bool, unsigned), a, b, c)
  HAS_FIELDS(Group, (Array<Index>, Index, Wide, Wide), a, b, c, d)
  HAS_FIELDS(Proof, (Ratio, WideArray), a, b)
  const DensityOptions options{.method = Method::automatic, .prune = true, .threads = 1};
  std::ignore = Group{.elements = {}, .n_sets = 0, .weight = 0, .cost = 1}.density();
  std::ignore = Proof{.density = {}, .share = {}};
  Interrupt interrupt;
  std::ignore = densest_subset(SetSystem(), options, interrupt);
  has<Group (*)(const SetSystem&, const DensityOptions&, Interrupt&, Trace*)>(densest_subset);
  has<Group (*)(const SetSystem&, const Flags&, Interrupt&)>(densest_including);
  has<Array<Index> (*)(const SetSystem&, const Array<Index>&, Interrupt&)>(sets_inside);
  has<Array<Group> (*)(const SetSystem&, const DensityOptions&, Interrupt&)>(densest_layers);
  has<Array<Group> (*)(const SetSystem&, std::size_t, const Precedes&, const DensityOptions&, Interrupt&)>(
      densest_communities);
  has<Proof (*)(const SetSystem&, const DensityOptions&, Interrupt&)>(densest_proof);
}

void name_mean_cuts() {
  using Ends = BoundedNetwork::Ends;
  using Bounds = BoundedNetwork::Bounds;
  static_assert(no_bound == Int128{1} << 125U);
  HAS_FIELDS(Ends, (Index, Index), a, b)
  HAS_FIELDS(Bounds, (Int128, Int128), a, b)
  HAS_FIELDS(BoundedNetwork, (Array<Ends>, Array<Bounds>, Array<Int128>), a, b, c)
  HAS_FIELDS(Imbalance, (Index, Wide), a, b)
  HAS_FIELDS(MeanCut, (Array<Index>, Wide, Index), a, b, c)
  HAS_FIELDS(Crossing, (Index, bool), a, b)
  HAS_FIELDS(NearFlow, (Wide, WideArray), a, b)
  const BoundedNetwork network{
      .ends = {{.source = 0, .target = 1}}, .bounds = {{.lower = 0, .upper = 1}}, .supply = {0, 0}};
  has<Index>(network.n_nodes() + network.n_arcs());
  std::ignore = Imbalance{.node = 0, .amount = 0};
  std::ignore = MeanCut{.nodes = {}, .excess = 0, .n_arcs = 0}.mean();
  std::ignore = Crossing{.arc = 0, .leaves = true};
  std::ignore = NearFlow{.denominator = 1, .flow = {}};
  Interrupt interrupt;
  std::ignore = max_mean_cut(network, Method::automatic, interrupt);
  has<std::optional<Imbalance> (*)(BoundedNetwork&, const Wide&, const Precedes&, Interrupt&)>(
      balance_supplies);
  has<MeanCut (*)(const BoundedNetwork&, Method, Interrupt&, Trace*)>(max_mean_cut);
  std::ignore = max_mean_cut(network, Method::automatic, 2, interrupt);
  has<MeanCut (*)(const BoundedNetwork&, Method, unsigned, Interrupt&, Trace*)>(max_mean_cut);
  has<Array<Crossing> (*)(const BoundedNetwork&, const MeanCut&, Interrupt&)>(crossings_of);
  has<Wide (NearFlow::*)(const BoundedNetwork&, Index) const>(&NearFlow::violation);
  has<NearFlow (*)(const BoundedNetwork&, const Precedes&, Method, Interrupt&)>(max_mean_cut_flow);
}

void name_choices_of_a_group() {
  HAS_FIELDS(Cores, (Array<Index>, Index, WideArray, WideArray), a, b, c, d)
  HAS_FIELDS(SearchOptions, (double, unsigned), a, b)
  HAS_FIELDS(BoundedGroup, (Group, Ratio, bool), a, b, c)
  std::ignore = Cores{.shell_of = {}, .n_shells = 0, .weight = {}, .cost = {}};
  std::ignore = SearchOptions{.effort = 1, .threads = 1};
  std::ignore = BoundedGroup{.group = {}, .bound = {}, .is_proved = true};
  static_assert(std::is_base_of_v<Group, Block> && BlockMeasure::sum != BlockMeasure::geometric);
  has<Index Block::*>(&Block::n_sources);
  has<Index (Block::*)() const>(&Block::n_targets);
  has<Ratio (Cores::*)(Index) const>(&Cores::number);
  has<Cores (*)(const SetSystem&, Interrupt&)>(densest_cores);
  using Search =
      BoundedGroup (*)(const SetSystem&, const Wide&, const Precedes&, const SearchOptions&, Interrupt&);
  has<Search>(densest_budget);
  has<Search>(densest_at_least);
  has<Wide (*)(const SetSystem&, Interrupt&)>(cost_in_sets);
  has<Array<Block> (*)(SetSystem, Index, BlockMeasure, std::size_t, Interrupt&)>(densest_blocks);
}

void name_planning() {
  using Arc = Bottleneck::Arc;
  static_assert(hard_penalty == no_bound && std::is_constructible_v<Rational, BigInt, BigInt>);
  HAS_FIELDS(Sides, (Int128, Int128), a, b)
  HAS_FIELDS(SideAmounts, (Array<Sides>, Int128), a, b)
  HAS_FIELDS(Arc, (Index, bool), a, b)
  HAS_FIELDS(Bottleneck, (Rational, Array<Arc>), a, b)
  HAS_FIELDS(Repair, (NearFlow, WideArray), a, b)
  HAS_FIELDS(Shortage, (Array<Ratio>, Array<Index>), a, b)
  std::ignore = SideAmounts{.values = {{.lower = 0, .upper = 1}}, .otherwise = 1}[0].of(true);
  std::ignore = Bottleneck{.stretch = 1, .arcs = {{.arc = 0, .is_above = true}}};
  std::ignore = Repair{.near = {}, .price = {}};
  std::ignore = Shortage{.served = {}, .level_of = {}};
  has<Wide (Repair::*)(const BoundedNetwork&, const SideAmounts&, Index) const>(&Repair::penalty_of);
  has<Array<Bottleneck> (*)(const BoundedNetwork&, const SideAmounts&, std::size_t, const Precedes&,
                            Interrupt&)>(flow_bottlenecks);
  has<Repair (*)(const BoundedNetwork&, const SideAmounts&, const Precedes&, Interrupt&)>(flow_repair);
  has<Shortage (*)(const BoundedNetwork&, const Wide&, const Precedes&, Interrupt&)>(flow_shortage);
}

}  // namespace

int main() {
  name_platform_and_interrupt();
  name_arrays();
  name_numbers();
  name_methods_and_traces();
  name_set_systems();
  name_density();
  name_mean_cuts();
  name_choices_of_a_group();
  name_planning();
  std::cout << "released\n";
}
