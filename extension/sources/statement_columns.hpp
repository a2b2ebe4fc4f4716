// A statement is read by position. Its column names can only add a form, or show a mistake.
#pragma once

#include "extension/sources/layout.hpp"

namespace densest::sql {

/// The layout in which a statement with these columns is read. Throws if they do not fit `asked`.
[[nodiscard]] const Layout* layout_of_statement(const Layout& asked, const std::vector<std::string>& names,
                                                std::string_view query);

}  // namespace densest::sql
