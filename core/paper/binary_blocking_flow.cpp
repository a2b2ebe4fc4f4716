#include "core/paper/binary_blocking_flow.hpp"

#include "core/flow/strong_components.hpp"
#include "core/support/number.hpp"

namespace densest::paper {

template <class Num>
void BinaryBlockingFlow<Num>::find_admissible(const flow::ResidualNetwork<Num>& network,
                                              const Array<Index>& distance, const Num& delta,
                                              FlowCounts& counts) {
  const Num two_deltas = 2 * delta;
  const Num three_deltas = 3 * delta;
  place_of_.assign(network.n_nodes(), no_index);
  is_zero_.assign(network.arcs.size(), 0);
  admissible_.clear();
  reached_.assign(1, source_);
  place_of_[source_] = 0;
  for (Place place = 0; place < reached_.size(); ++place) {
    const Index node = reached_[place];
    if (node == sink_) continue;
    interrupt_.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      const Index head = network.arcs[arc].head;
      const Num& residual = network.arcs[arc].residual;
      if (distance[head] > distance[node] || residual == 0 || head == source_) continue;
      const bool level = distance[head] == distance[node];
      if (level && residual < three_deltas) {
        // Without length 0 for these special arcs, a blocking flow need not lengthen the shortest path.
        if (residual < two_deltas || network.reverse_residual(arc) < three_deltas) continue;
        ++counts.special_arcs;
      }
      if (place_of_[head] == no_index) {
        place_of_[head] = size_of(reached_);
        push_in_steps(reached_, head, interrupt_);
      }
      push_in_steps(admissible_, {arc, place, place_of_[head]}, interrupt_);
      is_zero_[arc] = level ? 1 : 0;
    }
  }
}

template <class Num>
void BinaryBlockingFlow<Num>::list_exits() {
  const Array<Index>& component = components_.part_of;
  first_exit_.assign(std::size_t{components_.count} + 1, 0);
  for (const Exit& arc : admissible_) {
    interrupt_.tick();
    if (component[arc.tail] != component[arc.head]) ++first_exit_[component[arc.tail] + 1];
  }
  std::partial_sum(first_exit_.begin(), first_exit_.end(), first_exit_.begin());
  current_exit_ = first_exit_;
  exits_.clear();
  resize_in_steps(exits_, first_exit_.back(), interrupt_);
  for (const Exit& arc : admissible_) {
    interrupt_.tick();
    if (component[arc.tail] == component[arc.head]) continue;
    Index& next = current_exit_[component[arc.tail]];
    exits_[next] = arc;
    ++next;
  }
  current_exit_ = first_exit_;
}

template <class Num>
void BinaryBlockingFlow<Num>::contract() {
  Array<std::pair<Place, Place>> zero_arcs;
  zero_arcs.reserve(admissible_.size());
  for (const Exit& arc : admissible_) {
    interrupt_.tick();
    if (is_zero_[arc.arc] != 0) zero_arcs.emplace_back(arc.tail, arc.head);
  }
  components_ = flow::strong_components(size_of(reached_), zero_arcs, interrupt_);
  has_trees_.assign(components_.count, 0);
  for (Array<TreeArc>* tree : {&in_tree_, &out_tree_}) {
    tree->clear();
    resize_in_steps(*tree, reached_.size(), interrupt_);
  }
}

template <class Num>
void BinaryBlockingFlow<Num>::grow_trees(const flow::ResidualNetwork<Num>& network, Place root) {
  const Index component = components_.part_of[root];
  has_trees_[component] = 1;
  for (const bool inward : {true, false}) {
    Array<TreeArc>& tree = inward ? in_tree_ : out_tree_;
    queue_.assign(1, root);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Place place = queue_[next];
      const Index node = reached_[place];
      interrupt_.tick(network.degree(node) + 1);
      for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
        const Index used = inward ? network.arcs[arc].reverse : arc;
        const Place other = place_of_[network.arcs[arc].head];
        if (other == no_index || other == root || tree[other].arc != no_index) continue;
        if (components_.part_of[other] != component || is_zero_[used] == 0) continue;
        tree[other] = {used, place};
        queue_.push_back(other);
      }
    }
  }
}

// An arc may be in both trees, so it offers half of what it has. It began with 2 * delta or more: where it
// is the bottleneck, delta has passed through its component, and the flow need not be a blocking one.
template <class Num>
typename BinaryBlockingFlow<Num>::Bottleneck BinaryBlockingFlow<Num>::bottleneck(
    const flow::ResidualNetwork<Num>& network) {
  Bottleneck least{network.arcs[path_[0].arc].residual, 0};
  const auto climb = [&](const Array<TreeArc>& tree, Place place, std::size_t step) {
    for (; tree[place].arc != no_index; place = tree[place].toward_root) {
      interrupt_.tick();
      const Num half = network.arcs[tree[place].arc].residual >> 1U;
      if (half < least.amount) least = {half, step};
    }
  };
  for (std::size_t step = 1; step < path_.size(); ++step) {
    const Place entry = path_[step - 1].head;
    const Exit& exit = path_[step];
    if (network.arcs[exit.arc].residual < least.amount) least = {network.arcs[exit.arc].residual, step};
    if (entry == exit.tail) continue;
    if (has_trees_[components_.part_of[entry]] == 0) grow_trees(network, entry);
    climb(in_tree_, entry, step - 1);
    climb(out_tree_, exit.tail, step);
  }
  return least;
}

template <class Num>
void BinaryBlockingFlow<Num>::augment(flow::ResidualNetwork<Num>& network, const Num& amount,
                                      FlowCounts& counts) {
  const auto climb = [&](const Array<TreeArc>& tree, Place place) {
    for (; tree[place].arc != no_index; place = tree[place].toward_root)
      network.push(tree[place].arc, amount);
  };
  interrupt_.tick(path_.size());
  for (std::size_t step = 0; step < path_.size(); ++step) {
    network.push(path_[step].arc, amount);
    if (step == 0 || path_[step - 1].head == path_[step].tail) continue;
    climb(in_tree_, path_[step - 1].head);
    climb(out_tree_, path_[step].tail);
    ++counts.routed_paths;
  }
}

template <class Num>
Num BinaryBlockingFlow<Num>::push(flow::ResidualNetwork<Num>& network, const Array<Index>& distance,
                                  const Num& delta, FlowCounts& counts) {
  find_admissible(network, distance, delta, counts);
  if (contracts_) {
    contract();
  } else {
    std::erase_if(admissible_,
                  [&](const Exit& arc) { return is_zero_[arc.arc] != 0 && arc.head < arc.tail; });
    components_ = {ids_below(size_of(reached_)), size_of(reached_)};
  }
  list_exits();
  const Num pushed = push_through_components(network, counts);
  contracts_ = !contracts_ && pushed < delta;
  return pushed;
}

template <class Num>
Num BinaryBlockingFlow<Num>::push_through_components(flow::ResidualNetwork<Num>& network,
                                                     FlowCounts& counts) {
  // No admissible arc enters the source or leaves the sink, so each is a component by itself.
  const auto give_up_from = [&](std::size_t step) {
    ++current_exit_[components_.part_of[path_[step].tail]];
    path_.resize(step);
  };
  Num pushed = 0;
  path_.clear();
  while (true) {
    interrupt_.tick();
    const Place place = path_.empty() ? 0 : path_.back().head;
    const Index component = components_.part_of[place];
    if (reached_[place] == sink_) {
      const Bottleneck least = bottleneck(network);
      if (least.amount > 0) augment(network, least.amount, counts);
      pushed += least.amount;
      give_up_from(least.step);
    } else if (current_exit_[component] < first_exit_[component + 1]) {
      path_.push_back(exits_[current_exit_[component]]);
    } else if (path_.empty()) {
      return pushed;
    } else {
      give_up_from(path_.size() - 1);
    }
  }
}

template class BinaryBlockingFlow<std::int64_t>;
template class BinaryBlockingFlow<Int128>;
template class BinaryBlockingFlow<Wide>;

}  // namespace densest::paper
