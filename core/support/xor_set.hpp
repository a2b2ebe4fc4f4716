#pragma once

#include "core/support/array.hpp"

namespace densest {

/// A set of ids that keeps only their count and their XOR. That is enough to name the last one that is left,
/// as when a leaf of a forest is peeled.
class XorSet {
 public:
  /// The id must not be in the set yet.
  void insert(Index id) {
    ++size_;
    xor_ ^= id;
  }
  /// The id must be in the set.
  void erase(Index id) {
    --size_;
    xor_ ^= id;
  }

  [[nodiscard]] Index size() const { return size_; }
  /// The size must be 1.
  [[nodiscard]] Index only() const { return xor_; }

 private:
  Index size_ = 0;
  Index xor_ = 0;
};

}  // namespace densest
