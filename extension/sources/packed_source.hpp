#pragma once

#include "extension/sources/source.hpp"

namespace densest::sql {

/// The layout of the rows in a value of this kind, without any gives, penalties or cost.
[[nodiscard]] const Layout& layout_of(packed::Kind kind);

/// Throws unless `bytes` is a sound packed value, of a kind that the source `asked` takes.
[[nodiscard]] Source open_packed(const Layout& asked, std::string_view bytes, Interrupt& interrupt);

}  // namespace densest::sql
