// The bytes of a file as a source of densest_check. They are parsed by default, and packed, so that the
// checks which know only sources can read them. What parsing loses is kept beside them.
#pragma once

#include "core/support/array.hpp"
#include "extension/check/findings.hpp"
#include "extension/files/options.hpp"

namespace densest::sql {

/// Whether `argument` is a BLOB, and not a packed value.
[[nodiscard]] bool is_file(const Cell& argument);

class ParsedFile {
 public:
  /// Throws what the parser of `kind` would.
  ParsedFile(SourceKind kind, std::string_view bytes, Interrupt& interrupt);

  /// The packed value. It points into this.
  [[nodiscard]] Cell value() const { return Cell::of_bytes(Type::blob, {packed_.data(), packed_.size()}); }
  [[nodiscard]] const files::Notes& notes() const { return notes_; }

  /// For arcs: which of the cost, the gives and the penalties the file has.
  [[nodiscard]] const std::vector<Role>& extras() const { return extras_; }

  /// passed_over.
  void report(std::string_view source, Findings& findings) const;

 private:
  files::Notes notes_;
  std::vector<Role> extras_;
  Array<char> packed_;
};

}  // namespace densest::sql
