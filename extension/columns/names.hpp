// What the name of a column says about its role. names.cpp has the one table of names.
#pragma once

#include "extension/columns/roles.hpp"

namespace densest::sql {

using Places = std::vector<std::size_t>;

[[nodiscard]] std::string_view name_of(Role role);

/// The role as a sentence calls it, such as "the upper bound".
[[nodiscard]] std::string_view title_of(Role role);

/// A column name without the case, padding, quotes and byte-order mark that a spreadsheet may add.
[[nodiscard]] std::string plain_name(std::string_view name);

/// The runs of letters in a name, in lower case: "fromUserID_2" has from, user and id.
[[nodiscard]] std::vector<std::string> words_of(std::string_view name);

/// Each word of `list` has a space on both sides.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);
[[nodiscard]] bool has_word_among(std::string_view name, std::string_view list);

/// The columns that read as `wanted`, whatever their underscores, spaces and leading #. Those spelt just so
/// come alone, so that `_source` may stand beside `source`.
[[nodiscard]] Places places_named(std::span<const std::string> names, std::string_view wanted);

/// The columns that have the best name for `role`. There are several only if they tie.
[[nodiscard]] Places places_named(std::span<const std::string> names, Role role);

/// Every name of a role of `kind`.
[[nodiscard]] std::vector<std::string> known_names(SourceKind kind);

/// Whether `name` has a word that points to `role`, as to_city and min_flow do. Such a hint never gives a
/// column its role. It only leads to a question, and orders the answers to it.
[[nodiscard]] bool hints_at(std::string_view name, Role role);

/// Whether `first` has a usual word for a set, such as order, that `second` lacks.
[[nodiscard]] bool names_a_set_beside(std::string_view first, std::string_view second);

/// Whether `name` is just a usual word for the set or the element, perhaps as its id: InvoiceNo is, and
/// InvoiceDate is not.
[[nodiscard]] bool is_usual_name(std::string_view name, Role role);

/// Whether `name` is id, or what pandas, R or the shell call an index that has no name.
[[nodiscard]] bool is_named_for_its_row(std::string_view name);

/// The same, or whether its last word is id.
[[nodiscard]] bool is_named_like_a_key(std::string_view name);

/// "('a', 'b')", for a message.
[[nodiscard]] std::string listed(std::span<const std::string> names);

}  // namespace densest::sql
