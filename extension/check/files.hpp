// The bytes of a file as a source of densest_check. They are parsed by default, and packed, so that the
// checks which know only sources can read them. What parsing loses is kept beside them.
#pragma once

#include "extension/check/findings.hpp"
#include "extension/files/options.hpp"
#include "extension/sources/source.hpp"

namespace densest::sql {

/// Whether `argument` is a BLOB, and not a packed value.
[[nodiscard]] bool is_file(const Cell& argument);

class ParsedFile {
 public:
  /// Throws what the parser of `layout` would.
  ParsedFile(const Layout& layout, std::string_view bytes, Interrupt& interrupt);

  /// The packed value. It points into this.
  [[nodiscard]] Cell value() const { return Cell::of_bytes(Type::blob, {packed_.data(), packed_.size()}); }
  [[nodiscard]] const files::Notes& notes() const { return notes_; }

  /// For arcs: which of the cost, the gives and the penalties the file has.
  [[nodiscard]] const std::vector<std::string>& extras() const { return extras_; }

  /// Gives a source that was opened from `value` the names that the file has for its columns.
  void describe_in(Source& source) const;

  /// passed_over.
  void report(std::string_view source, Findings& findings) const;

 private:
  files::Notes notes_;
  std::vector<std::string> extras_;
  Array<char> packed_;
};

}  // namespace densest::sql
