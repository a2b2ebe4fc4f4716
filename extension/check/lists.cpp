#include "extension/check/lists.hpp"

#include "extension/files/literals.hpp"

namespace densest::sql {

void report_lists_in_cells(const Census& memberships, Findings& findings, Interrupt& interrupt) {
  const IdList& ids = memberships.kinds[1]->table.ids();
  std::size_t n_lists = 0;
  std::size_t n_with_one_comma = 0;
  Index example = no_index;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    const std::string_view text = ids[id].type == Type::text ? ids[id].bytes() : "";
    interrupt.tick(text.size());
    const auto n_commas = std::ranges::count(text, ',');
    const bool is_list = text.find_first_of("|;") != std::string_view::npos || n_commas > 1 ||
                         (n_commas == 1 && files::is_bracketed(text));
    n_with_one_comma += !is_list && n_commas == 1 ? 1 : 0;
    if (!is_list) return;
    ++n_lists;
    if (example == no_index || sorts_before(ids[id], ids[example])) example = id;
  });
  // One comma is as likely in a name, such as "Lee, Jo", and so counts only beside enough longer lists.
  const std::size_t n_likely = n_lists + std::min(n_with_one_comma, 4 * n_lists);
  if (n_likely < 2 || 5 * n_likely < ids.size()) return;
  findings.warn(
      memberships.source.argument, "list_in_cell", n_likely, describe(ids[example]),
      "each such cell counts as one element; if it is a list, parse the file with format = 'lists'");
}

}  // namespace densest::sql
