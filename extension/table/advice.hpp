// Turns the remedies of an error into whole calls that can be pasted.
#pragma once

#include "extension/sqlite/error.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

/// The message, and below it a line for each remedy: its condition, and the call with that change.
[[nodiscard]] std::string with_advice(const Error& error, const Function& function,
                                      const Arguments& arguments);

}  // namespace densest::sql
