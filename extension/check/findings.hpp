// The rows of densest_check.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "extension/sqlite/error.hpp"

namespace densest::sql {

struct Finding {
  std::string source;
  std::string_view severity;
  std::string_view name;
  std::optional<std::size_t> n;
  std::string example;  ///< "" for none
  std::string advice;
};

class Findings {
 public:
  void inform(std::string_view source, std::string_view name, std::size_t n, std::string example,
              std::string advice) {
    rows.push_back({std::string(source), "info", name, n, std::move(example), std::move(advice)});
  }
  void warn(std::string_view source, std::string_view name, std::size_t n, std::string example,
            std::string advice) {
    rows.push_back({std::string(source), "warning", name, n, std::move(example), std::move(advice)});
  }

  /// `message` may begin with the name of its source. `functions` is "" if every function raises it.
  void refuse(std::string_view source, std::string_view message, const std::string& functions) {
    if (const std::size_t end = message.find(": ");
        end != std::string_view::npos && message.find(' ') > end) {
      source = message.substr(0, end);
      message.remove_prefix(end + 2);
    }
    rows.push_back({std::string(source), functions.empty() ? "error" : "warning", "refused", std::nullopt,
                    functions, std::string(message)});
  }

  std::vector<Finding> rows;
};

/// "1 row" or "2 rows".
[[nodiscard]] inline std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace densest::sql
