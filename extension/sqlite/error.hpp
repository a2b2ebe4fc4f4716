#pragma once

#include <stdexcept>
#include <string>

#include "extension/sqlite/api.hpp"

namespace densest::sql {

/// A failure that becomes the error of the user's statement.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, int code = SQLITE_ERROR)
      : std::runtime_error(message), code_(code) {}

  [[nodiscard]] int code() const { return code_; }

 private:
  int code_;
};

/// Runs `work`, and names `context` in any Error that it throws.
template <class Work>
decltype(auto) within(std::string_view context, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(std::string(context) + ": " + error.what(), error.code());
  }
}

}  // namespace densest::sql
