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

/// What SQLite is told of an exception.
struct Failure {
  int code;
  const char* message;  ///< null where SQLite has its own words; good while the exception is being handled
};

/// For a handler to call.
[[nodiscard]] inline Failure current_failure() noexcept {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {SQLITE_NOMEM, nullptr};
  } catch (const std::length_error&) {  // an array of over 2 GB, on a 32-bit target
    return {SQLITE_NOMEM, nullptr};
  } catch (const Error& error) {
    return {error.code(), error.code() == SQLITE_INTERRUPT ? nullptr : error.what()};
  } catch (const std::exception& error) {
    return {SQLITE_ERROR, error.what()};
  }
}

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
