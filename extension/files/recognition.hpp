// Which format a file has. recognition.cpp holds the one table of formats.
#pragma once

#include "extension/files/formats.hpp"

namespace densest::sql::files {

struct FileFormat {
  /// The options that a format takes, as bits.
  enum Takes : std::uint8_t {
    no_options = 0,
    separator_and_header = 1,
    decimal = 2,
    columns = 4,
    all_options = 7
  };

  std::string_view name;   ///< for the option format; "" where the file always announces itself
  std::string_view looks;  ///< ends the sentence "The file looks like"
  RowStream (*read)(Tokenizer, Options);
  std::string_view sources;  ///< the names of those that it holds, as is_among takes them; "" for any
  unsigned takes;
  bool checks_itself;  ///< it throws any fault before its first row
  /// Whether the first lines say that the file has this format. Null if they never do.
  bool (*is_announced)(const Tokenizer& lines) = nullptr;

  [[nodiscard]] bool holds(SourceKind source) const {
    return sources.empty() || is_among(name_of(source), sources);
  }
};

/// "auto", and then those that the option format may name.
[[nodiscard]] std::span<const std::string_view> format_names();

[[nodiscard]] const FileFormat& format_named(std::string_view name);

[[nodiscard]] std::span<const FileFormat> file_formats();

/// The one that the options name, or else the one that the file announces, or else a table. Throws if the
/// file is of a kind that is not read.
[[nodiscard]] const FileFormat& format_of(const Tokenizer& lines, const Options& options);

}  // namespace densest::sql::files
