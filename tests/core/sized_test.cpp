// Budgets and least costs, against enumeration, and on larger inputs against a knapsack over small parts.
#include "core/density/budget.hpp"

#include <doctest/doctest.h>

#include "core/density/budget/branch_and_bound.hpp"
#include "core/density/sizing.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

struct Question {
  bool is_budget;
  Wide limit;

  [[nodiscard]] bool allows(const Wide& cost) const { return is_budget ? cost <= limit : cost >= limit; }
  [[nodiscard]] Ratio value(const Wide& weight, const Wide& cost) const {
    return {weight, is_budget || cost == 0 ? 1 : cost};
  }
  [[nodiscard]] BoundedGroup ask(const SetSystem& system, SearchOptions options,
                                 const Precedes& precedes = std::less()) const {
    Interrupt never;
    return (is_budget ? densest_budget : densest_at_least)(system, limit, precedes, options, never);
  }
};

Ratio enumerate_best(const SetSystem& system, const Question& question, Mask included = 0) {
  Ratio best;
  for (Mask mask = 1; mask < 1U << system.n_elements; ++mask) {
    if ((mask & ~mask_of(system.member) & ~included) != 0 || (included & ~mask) != 0) continue;
    const Subset subset = weigh(system, mask);
    if (question.allows(subset.cost)) best = std::max(best, question.value(subset.weight, subset.cost));
  }
  return best;
}

/// Checks answers at rising efforts, and returns how many of them were proved.
int check_efforts(const SetSystem& system, const Question& question, const Ratio& optimum) {
  Ratio answer;
  Ratio bound{Wide(1) << 200U, 1};
  int n_proved = 0;
  for (const double effort : {0.0, 0.001, 0.01, 1.0}) {
    CAPTURE(effort);
    const BoundedGroup found = question.ask(system, {effort});
    const Ratio value = question.value(found.group.weight, found.group.cost);
    REQUIRE((question.allows(found.group.cost) && !(optimum < value) && !(found.bound < optimum)));
    REQUIRE((!(value < answer) && !(bound < found.bound)));
    REQUIRE(found.is_proved == (value == found.bound));
    answer = value;
    bound = found.bound;
    n_proved += found.is_proved ? 1 : 0;
  }
  return n_proved;
}

TEST_CASE("small inputs are proved at the default effort, and enclosed at any") {
  int n_searched = 0;
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_elements = 1 + seed % 9;
    const SetSystem system = random.system(n_elements, 1 + random.below(25), 2 + seed % 3);
    const Mask in_sets = mask_of(system.member);
    const Wide cost = weigh(system, random.below(1U << n_elements) & in_sets).cost;
    const Question question{seed % 2 == 0, cost > 0 && random.one_in(3) ? cost - 1 : cost};
    const int n_proved = check_efforts(system, question, enumerate_best(system, question));
    REQUIRE(n_proved > 0);
    n_searched += n_proved < 4 ? 1 : 0;
    const Group group = question.ask(system, {}).group;
    const Mask mask = mask_of(group.elements);
    REQUIRE(weigh(system, mask).is(group));
    for (const Index element : group.elements)
      REQUIRE((!question.is_budget || weigh(system, mask ^ 1U << element).weight < group.weight));
  }
  CHECK(n_searched > 100);
}

TEST_CASE("with included elements, each of several limits gets the optimum, whatever was asked before") {
  Interrupt never;
  for (Index seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_elements = 1 + seed % 9;
    const SetSystem system = random.system(n_elements, 1 + random.below(25), 2 + seed % 3);
    const Mask included = random.below(1U << n_elements) & random.below(1U << n_elements);
    const Mask allowed = included | mask_of(system.member);
    Flags flags(n_elements);
    for (Index element = 0; element < n_elements; ++element) flags[element] = included >> element & 1U;
    density::Sizing shared(system, flags, std::less());
    for (int n_asked = 0; n_asked < 4; ++n_asked) {
      const Question question{random.one_in(2),
                              weigh(system, (random.below(1U << n_elements) & allowed) | included).cost};
      const auto ask = [&](density::Sizing& sizing) {
        return question.is_budget ? sizing.within_budget(question.limit, {}, never)
                                  : sizing.at_least(question.limit, {}, never);
      };
      const BoundedGroup found = ask(shared);
      const Mask mask = mask_of(found.group.elements);
      REQUIRE((weigh(system, mask).is(found.group) && (included & ~mask) == 0 &&
               question.allows(found.group.cost)));
      const Ratio optimum = enumerate_best(system, question, included);
      REQUIRE((found.is_proved && found.bound == optimum &&
               question.value(found.group.weight, found.group.cost) == optimum));
      density::Sizing fresh(system, flags, std::less());
      REQUIRE((ask(fresh).group.elements == found.group.elements));
    }
  }
}

/// Separate parts of six elements, of very different densities, with the most weight at each total cost.
struct SeparateParts {
  explicit SeparateParts(Random& random) {
    const bool has_costs = random.one_in(2);
    const Index spread = random.below(3);
    for (Index count = 2 + random.below(6); count > 0; --count) {
      SetSystem part = random.system(6, 3 + random.below(20), 2 + random.below(2));
      const Index top = 1U << (4 * spread + random.below(1 + 2 * spread));
      part.weight.values.resize(part.n_sets());
      for (Int128& weight : part.weight.values) weight = 1 + random.below(top);
      part.cost.values.resize(6);
      for (Int128& cost : part.cost.values) cost = has_costs ? 1 + random.below(9) : 1;
      add(part);
    }
  }

  void add(const SetSystem& part) {
    std::vector<std::int64_t> with_part(most_at.size() + 54, -1);
    for (Mask mask = 0; mask < 64; ++mask) {
      if ((mask & ~mask_of(part.member)) != 0) continue;
      const Subset subset = weigh(part, mask);
      for (std::size_t cost = 0; cost < most_at.size(); ++cost) {
        std::int64_t& most = with_part[cost + static_cast<std::size_t>(subset.cost)];
        if (most_at[cost] >= 0)
          most = std::max(most, most_at[cost] + static_cast<std::int64_t>(subset.weight));
      }
    }
    for (most_at = with_part; most_at.back() < 0;) most_at.pop_back();
    for (Index set = 0; set < part.n_sets(); ++set) {
      for (const Index element : part.members(set)) system.member.push_back(system.n_elements + element);
      system.start.push_back(size_of(system.member));
      system.weight.values.push_back(part.weight[set]);
    }
    system.cost.values.insert(system.cost.values.end(), part.cost.values.begin(), part.cost.values.end());
    system.n_elements += 6;
  }

  [[nodiscard]] Ratio best(const Question& question) const {
    Ratio best;
    for (std::size_t cost = 0; cost < most_at.size(); ++cost) {
      if (question.allows(cost)) best = std::max(best, question.value(most_at[cost], cost));
    }
    return best;
  }

  SetSystem system;
  std::vector<std::int64_t> most_at = {0};  ///< -1 where no subset has that cost
};

TEST_CASE("larger inputs are enclosed at any effort") {
  for (Index seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SeparateParts parts(random);
    const Question question{seed % 2 == 0, random.below(parts.most_at.size())};
    REQUIRE(check_efforts(parts.system, question, parts.best(question)) > 0);
  }
}

/// Exchanges nearly always find the optimum first, and would hide a bound that cuts it off.
void check_branching_alone(const SetSystem& system, const Question& question, const Ratio& optimum) {
  using Num = std::int64_t;
  Interrupt never;
  auto whole = density::restricted<Num>(system, Flags(system.n_elements, 1), never);
  const auto limit = static_cast<Num>(question.limit);

  drop_idle_elements(whole, never);
  if (whole.n_elements == 0) return;
  const Precedes precedes = std::less();
  density::Goal<Num> goal(question.is_budget, limit);
  density::Ranking<Num> ranking(std::move(whole), precedes, 1, never);
  density::Kernels<Num> kernels(ranking, goal, never);
  const auto& narrowest = kernels.reaching(ranking.layers()[0].totals.real_density());
  density::BranchAndBound<Num> tree(kernels, narrowest, {Num{1} << 40U, 1}, goal, 1024, never);
  while (!tree.is_done()) {
    tree.advance();
    REQUIRE(!(tree.bound() < optimum));
  }
  REQUIRE((goal.best_value() == optimum));
}

TEST_CASE("branching finds the optimum with no exchanges, from the narrowest kernel") {
  for (Index seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SeparateParts parts(random);
    const Question question{seed % 2 == 0, 1 + random.below((parts.most_at.size() - 1) / (1 + seed % 3) + 1) %
                                                   (parts.most_at.size() - 1)};
    check_branching_alone(parts.system, question, parts.best(question));

    SetSystem dense = random.system(8, 10 + random.below(40), 2 + random.below(2));
    for (auto* amounts : {&dense.weight.values, &dense.cost.values}) {
      for (Int128& amount : *amounts) amount = 1 + random.below(6);
    }
    const Question small{true, 2 + random.below(8)};
    if (seed % 3 == 0) check_branching_alone(dense, small, enumerate_best(dense, small));
  }
}

TEST_CASE("a search that is cut short does not depend on the numbering, or on threads") {
  Interrupt never;
  int n_open = 0;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.flat_system(seed % Random::n_flat_shapes);
    const Shuffled shuffled(system, seed);
    const Question question{seed % 4 != 0,
                            cost_in_sets(system, never) * (seed % 4 == 0 ? 19 : 1 + seed % 5) / 20};
    const BoundedGroup first = question.ask(system, {0.02, 1});
    BoundedGroup second = question.ask(shuffled.system, {0.02, 3}, shuffled.by_old_name());
    for (Index& element : second.group.elements) element = shuffled.old_name[element];
    std::ranges::sort(second.group.elements);
    REQUIRE((first.group.elements == second.group.elements && first.bound == second.bound));
    n_open += first.is_proved ? 0 : 1;
  }
  CHECK(n_open > 10);
}

TEST_CASE("a limit that no subset can meet is refused") {
  Interrupt never;
  const SetSystem pair{.n_elements = 3, .start = {0, 2}, .member = {0, 1}, .weight = {}, .cost = {}};
  CHECK(densest_at_least(pair, 2, std::less(), {}, never).group.cost == 2);
  CHECK_THROWS_AS(std::ignore = densest_at_least(pair, 3, std::less(), {}, never), std::invalid_argument);
  CHECK_THROWS_AS(std::ignore = densest_budget(pair, -1, std::less(), {}, never), std::invalid_argument);
}

}  // namespace
}  // namespace test
