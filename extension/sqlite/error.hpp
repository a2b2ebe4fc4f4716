#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "extension/sqlite/api.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// Advice does not repeat a longer argument or statement. It has a placeholder there, which is no valid SQL.
inline constexpr std::size_t longest_advised_text = 10'000;

/// An argument of a call, with the SQL of a new value.
struct Setting {
  std::string_view argument;
  std::string sql;  ///< "" leaves the argument out
};

/// A change to the call that would get past an error. table/advice.hpp turns it into SQL to paste.
struct Remedy {
  std::string condition;  ///< such as "if they are edges"
  std::vector<Setting> settings;
};

/// A failure that becomes the error of the user's statement.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, int code = SQLITE_ERROR)
      : std::runtime_error(as_valid_utf8(message)), code_(code) {}

  [[nodiscard]] int code() const { return code_; }

  std::vector<Remedy> remedies;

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

/// Runs `work`, and returns the Error with this `code` that it throws, if any. So by default an interrupt or
/// a failure of the host still passes through.
template <class Work>
std::optional<Error> error_of(const Work& work, int code = SQLITE_ERROR) {
  try {
    static_cast<void>(work());
    return std::nullopt;
  } catch (const Error& error) {
    if (error.code() != code) throw;
    return error;
  }
}

/// Runs `work`, and names `context` in any Error that it throws.
template <class Work>
decltype(auto) within(std::string_view context, const Work& work) {
  try {
    return work();
  } catch (Error& error) {
    Error named(std::string(context) + ": " + error.what(), error.code());
    named.remedies = std::move(error.remedies);
    throw named;
  }
}

}  // namespace densest::sql
