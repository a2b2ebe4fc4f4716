// A block of a two-sided graph is a set S of sources and a set T of targets. Its weight is that of the edges
// from S to T.
#pragma once

#include "core/density/densest.hpp"

namespace densest {

enum class BlockMeasure : std::uint8_t {
  sum,        ///< weight / (|S| + |T|)
  geometric,  ///< weight / sqrt(|S| |T|)
};

/// Its cost is the number of its elements, of which the sources come first.
struct Block : Group {
  Index n_sources = 0;

  [[nodiscard]] Index n_targets() const { return size_of(elements) - n_sources; }
};

}  // namespace densest
