// Advice that rests on what a file shows: the format that it looks like, or the option that makes it parse.
#pragma once

#include "extension/files/recognition.hpp"

namespace densest::sql::files {

/// Throws if `chosen` would seem to read the file, though it certainly has another format. Naming the format
/// 'table', or setting separator or columns, overrules this.
void refuse_lookalike(const Tokenizer& lines, const FileFormat& chosen, const Options& options);

/// For a file that was refused as a table. Gives "" if nothing better is known than the fault's own advice.
[[nodiscard]] std::string better_advice(const Tokenizer& lines, const Options& options);

/// "densest_parse_edges or densest_parse_memberships"
[[nodiscard]] std::string parsers_of(const FileFormat& format);

}  // namespace densest::sql::files
