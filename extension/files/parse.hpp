// From the bytes of a file to the rows of a source. Nothing here opens a file.
#pragma once

#include "extension/files/options.hpp"
#include "extension/values/row_stream.hpp"

namespace densest::sql::files {

/// Any fault of the file is thrown before the first row. All that is passed must outlive the stream.
[[nodiscard]] RowStream parse(std::string_view bytes, Options options, Interrupt& interrupt);

}  // namespace densest::sql::files
