// The mean cut as the paper poses it to the named methods.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/paper/problem.hpp"

namespace densest::paper {

/// The network of the paper's appendix: the nodes, then the source and the sink. A cut chooses the nodes
/// on its sink side, not on its source side as the paper has it.
class AppendixNetwork : public Problem {
 public:
  AppendixNetwork(const BoundedNetwork& network, Interrupt& interrupt);

  [[nodiscard]] const Sizes& sizes() const override { return sizes_; }
  void for_each_link(const AddArcPair& link) const override;
  [[nodiscard]] Choice choice_of(const Flags& source_side) const override;

 private:
  /// A missing bound becomes one that no set with an excess can cross.
  [[nodiscard]] Wide lower(Index arc) const;
  [[nodiscard]] Wide upper(Index arc) const;

  const BoundedNetwork& network_;
  Interrupt& interrupt_;
  Wide lacking_;
  Sizes sizes_;
};

}  // namespace densest::paper
