#pragma once

#include "extension/packed/contents.hpp"
#include "extension/values/id_list.hpp"

namespace densest::sql::packed {

using Draft = Contents<Array<Index>, IdList>;

/// The error for a value that would pass `most_bytes`, the host's limit for a BLOB.
[[noreturn]] void refuse_size(std::size_t most_bytes);

/// The bytes of the value. They depend on the draft alone, and so are the same on every platform.
[[nodiscard]] Array<char> store(const Draft& draft, std::size_t most_bytes, Interrupt& interrupt);

}  // namespace densest::sql::packed
