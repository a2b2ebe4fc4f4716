#include "extension/check/lookalikes.hpp"

#include "extension/sqlite/quoting.hpp"
#include "extension/values/id_table.hpp"

namespace densest::sql {
namespace {

/// What is left of an id without padding and leading zeros. It is never blank.
Cell bare_id(const Cell& id, SqlText& room) {
  if (id.type != Type::text) return id;
  std::string_view text = unpadded(id.bytes());
  if (text.empty()) return Cell::of_bytes(Type::text, " ");
  room.assign(text.size() > 1 && text.starts_with('-') ? "-" : "");
  text.remove_prefix(room.size());
  if (text.find_first_not_of("0123456789") == std::string_view::npos)
    text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return Cell::of_bytes(Type::text, room.append(text));
}

}  // namespace

void report_lookalikes(std::string_view source, std::string_view noun, const IdList& ids, Index first_new,
                       Findings& findings, Interrupt& interrupt) {
  bool has_text = false;
  visit_in_steps(ids.size(), interrupt, [&](Index id) { has_text = has_text || !ids.word_is_integer(id); });
  if (!has_text || first_new == ids.size()) return;
  IdList bare;
  SqlText room;
  visit_in_steps(ids.size(), interrupt, [&](Index id) { bare.add(bare_id(ids[id], room), interrupt); });
  const Array<Index> class_of = IdTable({.ignores_case = true}).intern_all(bare, interrupt);
  Flags is_seen(ids.size());
  Flags is_reported(ids.size());
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    if (is_seen[class_of[id]] != 0 && id >= first_new) is_reported[class_of[id]] = 1;
    is_seen[class_of[id]] = 1;
  });
  Array<Index> alike;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    if (is_reported[class_of[id]] != 0) push_in_steps(alike, id, interrupt);
  });
  if (alike.empty()) return;
  ids.sort(alike, interrupt);
  const auto partner = std::find_if(alike.begin() + 1, alike.end(),
                                    [&](Index id) { return class_of[id] == class_of[alike[0]]; });
  findings.warn(source, "lookalike_ids", alike.size(),
                describe(ids[alike[0]]) + " and " + describe(ids[*partner]),
                "they count as different " + std::string(noun) +
                    "s; if they are one, clean them with trim(), lower() or CAST");
}

}  // namespace densest::sql
