#include "core/flow/min_cut.hpp"

#include "core/flow/push_relabel.hpp"
#include "core/support/number.hpp"

namespace densest::flow {

template <class Num>
Flags min_cut(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  PushRelabel<Num>(network, excess, interrupt).run();
  return cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
}

template Flags min_cut(Network<std::int64_t>&, Array<std::int64_t>&, Interrupt&);
template Flags min_cut(Network<Int128>&, Array<Int128>&, Interrupt&);
template Flags min_cut(Network<Wide>&, Array<Wide>&, Interrupt&);

}  // namespace densest::flow
