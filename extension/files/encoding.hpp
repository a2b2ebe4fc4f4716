// From the bytes of a file to UTF-8.
#pragma once

#include <string_view>

#include "core/support/array.hpp"

namespace densest::sql::files {

/// The text of `bytes`: a part of them if they are UTF-8, or else a copy in `room`. A byte-order mark names
/// the encoding, and else `encoding` does, where "auto" means UTF-8. Throws if they are no such text.
[[nodiscard]] std::string_view decode(std::string_view bytes, std::string_view encoding, Array<char>& room,
                                      Interrupt& interrupt);

}  // namespace densest::sql::files
