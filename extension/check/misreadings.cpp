#include "extension/check/misreadings.hpp"

#include "extension/files/literals.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

constexpr std::string_view filler_words = " id ids key name code no number idx index ";
/// Each says which end it is, and nothing of what stands there.
constexpr std::string_view end_words =
    " source target src dst dest tgt from to head tail start end left right first second other origin"
    " destination parent child sender receiver recipient follower followee followed winner loser home away"
    " citing cited caller callee predecessor successor prev next node vertex a b i j u v ";
/// Each names a thing by its tie to another of the same kind.
constexpr std::string_view tie_words =
    " friend follower followee followed follows following manager boss neighbour neighbor coauthor partner"
    " peer spouse opponent reports supervisor mentor referrer referred inviter invited ";

/// A name without its digits and its words from `dropped`.
std::string stem_of(std::string_view name, std::string_view dropped) {
  std::string stem;
  for (const std::string& word : words_of(name)) {
    if (!is_among(word, filler_words) && !is_among(word, dropped)) stem += word;
  }
  return stem;
}

bool are_known_ends(const Header& header) {
  return std::ranges::any_of(names_of_ends,
                             [&](const auto& ends) { return header.has(ends[0]) && header.has(ends[1]); });
}

/// As follower and followee are, or user and friend, or from_city and to_city, or person1 and person2.
bool are_named_like_ends(const std::string& one, const std::string& other) {
  if (has_word_among(one, end_words) && has_word_among(other, end_words)) return true;
  if (has_word_among(one, tie_words) || has_word_among(other, tie_words)) return true;
  const std::string first = stem_of(one, end_words);
  const std::string second = stem_of(other, end_words);
  const bool is_unnamed = first == "column" || words_of(one).empty();
  if (first == second) return !is_unnamed;
  constexpr std::size_t shortest_stem = 4;  // employer and employee differ in the last letter
  return first.size() > shortest_stem && first.size() == second.size() &&
         first.starts_with(second.substr(0, second.size() - 1));
}

/// The ids of sets that are elements too.
struct SharedIds {
  SharedIds(const Census& memberships, Interrupt& interrupt) {
    const IdList& sets = memberships.kinds[0]->table.ids();
    Array<Index> found;
    visit_in_steps(sets.size(), interrupt, [&](Index set) {
      const Cell id = sets[set];
      memberships.kinds[1]->table.find({&id, 1}, found, interrupt);
      if (found[0] == no_index) return;
      ++count;
      if (id.type == Type::text && as_number(id).type == Type::null) ++n_words;
    });
  }

  std::size_t count = 0;
  std::size_t n_words = 0;  ///< Numbers of two kinds often coincide, but words seldom do.
};

/// Where the rows of a source come from, for advice.
std::string from_clause(const Source& source) {
  return source.table.empty() ? " FROM (...)" : " FROM " + written_name(source.table);
}

bool is_like_demand(const std::string& name) {
  const bool is_negated = name.find('-') != std::string::npos;
  return !is_negated && !has_word_among(name, " supply supplies net ") &&
         has_word_among(name,
                        " demand demands load loads need needs needed consumption required requirement ");
}

}  // namespace

void report_edges_read_as_sets(const Census& memberships, Findings& findings, Interrupt& interrupt) {
  const Source& source = memberships.source;
  const Header header(source.names);
  const bool is_file = !source.file_format.empty();
  if ((source.packed && !is_file) || (header.has("set_id") && header.has("element"))) return;
  const std::string& one = source.names[0];
  const std::string& other = source.names[1];
  const SharedIds shared(memberships, interrupt);
  const bool shares_most_words =
      shared.n_words > 1 && 2 * shared.n_words >= memberships.kinds[0]->table.ids().size();
  if (!are_known_ends(header) && !shares_most_words &&
      (shared.count == 0 || !are_named_like_ends(one, other)))
    return;
  const std::string cure = is_file ? "read the file with densest_parse_edges"
                                   : "write (SELECT densest_pack_edges(" + written_name(one) + ", " +
                                         written_name(other) + ')' + from_clause(source) + ')';
  findings.warn(source.name, "looks_like_edges", shared.count, describe(one) + " and " + describe(other),
                "each " + describe(one) + " is read as a set, and each " + describe(other) +
                    " as a member of it; if each row is an edge, " + cure);
}

void report_demands_read_as_supplies(const Census& supplies, Findings& findings) {
  const Source& source = supplies.source;
  if (source.layout != &layouts::supplies) return;
  if (!source.file_format.empty() && is_like_demand(source.names[1]) && !is_named_demand(source.names[1])) {
    findings.warn(
        source.name, "looks_like_demands", supplies.n_kept, source.names[1],
        "a positive amount is read as a supply; if it is a demand, SELECT node, -supply from the parser");
  }
  if (source.packed) return;
  const std::string node = written_name(source.names[0]);
  const std::string& amount = source.names[1];
  if (is_like_demand(amount)) {
    findings.warn(
        source.name, "looks_like_demands", supplies.n_kept, amount,
        "a positive amount is read as a supply; if it is a demand, write (SELECT densest_pack_demands(" +
            node + ", " + written_name(amount) + ')' + from_clause(source) + ')');
    return;
  }
  const auto unread = std::ranges::find_if(source.unread, is_like_demand);
  if (unread == source.unread.end()) return;
  findings.warn(source.name, "looks_like_demands", supplies.n_kept, *unread,
                "this column is not read; if it is a demand, write (SELECT densest_pack_supplies(" + node +
                    ", coalesce(" + written_name(amount) + ", 0) - coalesce(" + written_name(*unread) +
                    ", 0))" + from_clause(source) + ')');
}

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
      memberships.source.name, "list_in_cell", n_likely, describe(ids[example]),
      "each such cell counts as one element; if it is a list, parse the file with format = 'lists'");
}

void report_capacities_read_as_lower_bounds(const Census& arcs, Findings& findings) {
  constexpr std::size_t too_many_for_chance = 4;
  const bool is_named_by_a_header = !arcs.source.file_format.empty() && !arcs.source.names[2].empty();
  if (arcs.n_kept < too_many_for_chance || arcs.n_forced < arcs.n_kept || is_named_by_a_header) return;
  findings.warn("arcs", "looks_like_capacities", arcs.n_kept, "",
                "every arc has a lower bound above 0; if a file's last two columns are a capacity and a "
                "cost, parse it with densest_parse_network and columns = '1, 2, , 3, 4'");
}

void report_readers(const std::vector<std::string>& columns, std::size_t n_arcs, Findings& findings) {
  struct Amount {
    std::string_view column;
    const char* readers;
  };
  constexpr const char* of_gives = "only flow_bottlenecks reads it";
  constexpr const char* of_penalties = "only flow_repair reads it";
  constexpr std::array<Amount, 5> amounts = {{{"lower_give", of_gives},
                                              {"upper_give", of_gives},
                                              {"lower_penalty", of_penalties},
                                              {"upper_penalty", of_penalties},
                                              {"cost", "only flow_plan reads it"}}};
  const Header header(columns);
  for (const auto& [column, readers] : amounts) {
    if (header.has(column)) findings.inform("arcs", "read_by", n_arcs, std::string(column), readers);
  }
}

}  // namespace densest::sql
