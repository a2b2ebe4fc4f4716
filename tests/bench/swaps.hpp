// Plain simulated annealing by swaps, as a peer for densest_budget where every cost is 1.
#pragma once

#include <chrono>

#include "core/density/system/set_system.hpp"
#include "tests/bench/maker.hpp"

namespace bench {

class SwapAnnealing {
 public:
  /// It starts from the `size` elements that are in the most sets.
  SwapAnnealing(const densest::SetSystem& system, std::size_t size)
      : system_(system),
        size_(size),
        sets_of_(system.n_elements),
        n_missing_(system.n_sets()),
        order_(densest::ids_below(system.n_elements)) {
    for (densest::Index set = 0; set < system.n_sets(); ++set) {
      if (system.members(set).size() > size) continue;
      n_missing_[set] = densest::size_of(system.members(set));
      for (const densest::Index element : system.members(set)) sets_of_[element].push_back(set);
    }
    std::ranges::sort(order_, std::greater(),
                      [&](densest::Index element) { return std::pair(sets_of_[element].size(), element); });
    for (std::size_t place = 0; place < size; ++place) add(order_[place]);
  }

  /// Cools evenly in the logarithm, and returns the greatest weight that it saw.
  std::int64_t run(double seconds, double hot, double cold, std::uint64_t seed) && {
    using Clock = std::chrono::steady_clock;
    Maker maker(seed);
    std::int64_t best = weight_;
    const Clock::time_point start = Clock::now();
    for (double progress = 0; progress < 1;
         progress = std::chrono::duration<double>(Clock::now() - start).count() / seconds) {
      const double temperature = hot * std::pow(cold / hot, progress);
      for (int n_tries = 0; n_tries < 100; ++n_tries) {
        try_swap(maker.below(size_), size_ + maker.below(order_.size() - size_),
                 -temperature * std::log(maker.unit()));
        best = std::max(best, weight_);
      }
    }
    return best;
  }

 private:
  void add(densest::Index element) {
    for (const densest::Index set : sets_of_[element]) {
      --n_missing_[set];
      if (n_missing_[set] == 0) weight_ += static_cast<std::int64_t>(system_.weight[set]);
    }
  }

  void drop(densest::Index element) {
    for (const densest::Index set : sets_of_[element]) {
      if (n_missing_[set] == 0) weight_ -= static_cast<std::int64_t>(system_.weight[set]);
      ++n_missing_[set];
    }
  }

  void swap(std::size_t inside, std::size_t outside) {
    drop(order_[inside]);
    add(order_[outside]);
    std::swap(order_[inside], order_[outside]);
  }

  void try_swap(std::size_t inside, std::size_t outside, double most_loss) {
    const std::int64_t before = weight_;
    swap(inside, outside);
    if (static_cast<double>(before - weight_) > most_loss) swap(inside, outside);
  }

  const densest::SetSystem& system_;
  std::size_t size_;
  std::vector<std::vector<densest::Index>> sets_of_;
  std::vector<densest::Index> n_missing_;
  densest::Array<densest::Index> order_;  ///< the chosen elements come first
  std::int64_t weight_ = 0;
};

}  // namespace bench
