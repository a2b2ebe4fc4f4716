#pragma once

#include "extension/sources/batch.hpp"
#include "extension/sources/source.hpp"

namespace densest::sql {

/// Finds the ids of a source among those of a table, under the collations of both. Where the source's
/// equates more, one row may stand for several ids, which then form a class.
class Matcher {
 public:
  Matcher(IdTable& table, const Source& source, Interrupt& interrupt) : table_(table), interrupt_(interrupt) {
    const Collation both = table.collation() | source.collation[0];
    if (both == table.collation()) return;
    class_of_ = classes_.emplace(both).intern_all(table.ids(), interrupt);
  }

  /// The class of each row's id, or no_index.
  const Array<Index>& find(const Batch& batch, Interrupt& interrupt) {
    IdTable& searched = classes_ ? *classes_ : table_;
    searched.find(batch.id_column(0), found_, interrupt);
    return found_;
  }

  /// Flags the classes that hold a flagged id.
  [[nodiscard]] Flags by_class(const Flags& flags) const {
    if (!classes_) return flags;
    Flags result(flags.size());
    visit_in_steps(size_of(flags), interrupt_, [&](Index id) { result[class_of_[id]] |= flags[id]; });
    return result;
  }

  /// Turns a value for each class into one for each id. No id comes before its class.
  template <class T>
  void spread(Array<T>& values) const {
    visit_in_steps(size_of(class_of_), interrupt_, [&](Index from_end) {
      const Index id = size_of(class_of_) - 1 - from_end;
      values[id] = values[class_of_[id]];
    });
  }

 private:
  IdTable& table_;
  Interrupt& interrupt_;
  std::optional<IdTable> classes_;
  Array<Index> class_of_;
  Array<Index> found_;
};

}  // namespace densest::sql
