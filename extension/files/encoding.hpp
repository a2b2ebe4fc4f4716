// From the bytes of a file to UTF-8.
#pragma once

#include "extension/files/options.hpp"

namespace densest::sql::files {

/// The text of `bytes` without a byte-order mark: a part of them if they are UTF-8, or else a copy in `room`.
/// Throws if they are no text.
[[nodiscard]] std::string_view decode(std::string_view bytes, Encoding encoding, Array<char>& room,
                                      Interrupt& interrupt);

}  // namespace densest::sql::files
