#include "extension/check/edges.hpp"

#include <bit>

#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// What a column of ends is named for, or "" where it is named for its end of the edge.
std::string thing_named(std::string_view name) {
  constexpr std::string_view fillers = " id ids key name code no number idx index column col ";
  constexpr std::string_view ends =
      " source target src dst dest tgt from to head tail start end left right first second one two other"
      " origin destination parent child sender receiver recipient friend follower followee manager boss"
      " winner loser home away citing cited neighbour neighbor coauthor partner predecessor successor prev"
      " next node vertex ";
  std::string thing;
  for (const std::string& word : words_of(name)) {
    if (is_among(word, ends)) return "";
    if (word.size() > 2 && !is_among(word, fillers)) thing += word;
  }
  return thing;
}

std::vector<std::string> ignored_numbers(const Source& source, Reader& reader) {
  if (source.packed || source.match.assignment.has(Role::weight)) return {};
  Places spare;
  for (std::size_t place = 0; place < source.columns.names.size(); ++place) {
    if (!source.match.assignment.uses(place) && !source.columns.is_key(place)) spare.push_back(place);
  }
  std::vector<std::string> names;
  for (const std::size_t place : reader.columns_with_numbers(source, spare))
    names.push_back(source.columns.names[place]);
  return names;
}

}  // namespace

void report_ignored_columns(const Census& edges, Reader& reader, Findings& findings) {
  const ParsedFile* const file = edges.file;
  for (const std::string& column :
       file != nullptr ? file->notes().ignored_numbers : ignored_numbers(edges.source, reader)) {
    findings.warn(
        edges.source.argument, "ignored_column", edges.rows.n_kept(), as_valid_utf8(column),
        file != nullptr
            ? "every edge weighs 1; if this is the weight, name it third in the parser's option columns"
            : "every edge weighs 1; if this is the weight, select it AS weight");
  }
}

void report_two_kinds(const Census& edges, Findings& findings, Interrupt& interrupt) {
  const Source& source = edges.source;
  const auto name = [&](Role end) {
    if (edges.file == nullptr) return source.name(end);
    const files::Notes& notes = edges.file->notes();
    return notes.header.empty() ? std::string() : notes.header[notes.assignment.place[end]];
  };
  const std::string one = thing_named(name(Role::source));
  const std::string other = thing_named(name(Role::target));
  constexpr std::size_t stem = 4;  // as of caller and callee
  if (one.empty() || other.empty() || one.substr(0, stem) == other.substr(0, stem) || one.ends_with(other) ||
      other.ends_with(one))
    return;
  const IdList& ids = edges.kinds[0]->table.ids();
  std::size_t n_shared = 0;
  Index least = no_index;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    if (edges.uses_of(0, id) == 0 || edges.uses_of(1, id) == 0) return;
    if (n_shared == 0 || sorts_before(ids[id], ids[least])) least = id;
    ++n_shared;
  });
  if (n_shared == 0) return;
  findings.warn(source.argument, "two_kinds", n_shared, describe(ids[least]),
                "the same id in " + describe(name(Role::source)) + " and " + describe(name(Role::target)) +
                    " counts as one node; if they are two, give each a prefix, or use densest_blocks");
}

}  // namespace densest::sql
