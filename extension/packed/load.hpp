#pragma once

#include "extension/packed/contents.hpp"
#include "extension/packed/lists.hpp"

namespace densest::sql::packed {

/// It points into the bytes of the value.
struct View : Contents<IntegerList, CellList> {
  [[nodiscard]] Index n_kept() const { return n_rows - skipped_rows.size(); }

  /// The amounts of this name, or null if the value has none.
  [[nodiscard]] const CellList* amounts_named(std::string_view name) const;
};

/// Throws unless `bytes` is a whole value that this release reads. After that, whatever the bytes were, the
/// lists have the lengths that Contents gives, every place is inside its list, and no id is blank.
/// It allocates nothing.
[[nodiscard]] View load(std::string_view bytes, Interrupt& interrupt);

}  // namespace densest::sql::packed
