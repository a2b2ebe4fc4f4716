#include "extension/files/columns.hpp"

#include <set>

#include "extension/columns/alternatives.hpp"
#include "extension/files/numbers.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

std::string spelt_name_in(const Field& field) {
  constexpr std::size_t longest = 1000;
  SqlText room;
  return std::string(field.unescaped(room).substr(0, longest));
}

std::string name_in(const Field& field) { return plain_name(spelt_name_in(field)); }

std::vector<std::string> names_of(const Record& header) {
  std::vector<std::string> names;
  std::ranges::transform(header.cells, std::back_inserter(names), spelt_name_in);
  return names;
}

/// The columns of a header that count: not an index, as pandas and R write it, nor a blank one.
struct NamedColumns {
  NamedColumns(const Record& header, std::span<const Record> rows) {
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
      const std::string name = name_in(header[place]);
      const bool is_index = names.empty() && header.n_filled > place + 2 &&
                            (name.empty() || name.starts_with("unnamed: ") || name == "...1");
      const bool is_blank = name.empty() && place > 0 && std::ranges::all_of(rows, [&](const Record& row) {
                              return row[place].text.empty();
                            });
      if (is_index || is_blank) continue;
      names.push_back(spelt_name_in(header[place]));
      places.push_back(place);
    }
  }

  /// As match_columns, with places in the header.
  [[nodiscard]] Match match(const Wanted& wanted, const NumberSurvey& survey) const {
    Columns columns(names);
    columns.is_header = true;
    Match found = match_columns(wanted, columns, [&](Places asked) {
      for (std::size_t& place : asked) place = places[place];
      Places numbers = survey(asked);
      for (std::size_t& place : numbers) place = std::ranges::lower_bound(places, place) - places.begin();
      return numbers;
    });
    const auto move_to_header = [&](Assignment& assignment) {
      for (std::size_t& place : assignment.place.values) place = place == no_column ? place : places[place];
    };
    move_to_header(found.assignment);
    for (Alternative& alternative : found.alternatives) move_to_header(alternative.assignment);
    return found;
  }

  std::vector<std::string> names;
  Places places;
};

/// Seconds since 1970, or integers that keep rising.
bool may_be_times(std::span<const Record> rows, std::size_t place) {
  std::vector<std::int64_t> values;
  for (const Record& row : rows) values.push_back(spelled_integer(row[place].text).value_or(-1));
  const auto [least, most] = std::ranges::minmax(values);
  constexpr std::int64_t in_1973 = 100'000'000;
  if (least >= in_1973 && most / 2 < least && rows.size() >= 3) return true;
  constexpr std::ptrdiff_t many = 50;
  return least >= 0 && std::ranges::is_sorted(values) &&
         std::ranges::unique(values).begin() - values.begin() >= many;
}

/// As in the contact logs of SocioPatterns: a rising time, and then two ids of one kind.
bool has_times_first(std::span<const Record> rows) {
  std::int64_t last = 0;
  std::int64_t common_step = 0;
  std::set<std::string_view> in_second;
  std::set<std::string_view> in_third;
  std::set<std::int64_t> times;
  for (const Record& row : rows) {
    const std::int64_t time = spelled_integer(row[0].text).value_or(-1);
    if (time < last) return false;
    if (!times.empty()) common_step = std::gcd(common_step, time - last);
    last = time;
    times.insert(time);
    in_second.insert(row[1].text);
    in_third.insert(row[2].text);
  }
  constexpr std::int64_t in_1989 = 600'000'000;
  constexpr std::int64_t in_2039 = 2'200'000'000;
  const auto are_within = [&](std::int64_t unit) {
    return *times.begin() >= in_1989 * unit && last <= in_2039 * unit;
  };
  const auto is_below_the_times = [&](std::string_view id) {
    return spelled_integer(id).value_or(0) < *times.begin();
  };
  const auto n_shared =
      std::ranges::count_if(in_third, [&](std::string_view id) { return in_second.contains(id); });
  return times.size() >= 5 && (are_within(1) || are_within(1000) || common_step == 20) &&
         std::ranges::all_of(in_second, is_below_the_times) && n_shared >= 2 &&
         5 * n_shared >= std::ssize(in_third);
}

/// As the option columns takes it.
std::string entry_for(const Record& header, std::size_t place) {
  const std::string name = name_in(header[place]);
  const bool is_plain = !name.empty() && name.size() < 30 &&
                        name.find_first_of(",\"\r\n") == std::string::npos && !is_number(name);
  return is_plain && places_named(names_of(header), name).size() == 1 ? name : std::to_string(place + 1);
}

bool is_like_weight(std::string_view name) {
  return has_word_among(
      name,
      " weight weights value values w wt count n strength score amount freq frequency quantity rating ");
}

}  // namespace

ColumnChooser::ColumnChooser(const Options& options, Interrupt& interrupt) : options_(options) {
  if (!options.columns) return;
  Tokenizer list(*options.columns, interrupt);
  list.set_separator(",");
  Record entries;
  if (list.next_line()) within("columns", [&] { entries.read(list); });
  bool is_valid = entries.n_cells >= 2 && entries.n_cells <= options.roles().size() && !list.next_line() &&
                  (!options.wants(SourceKind::arcs) || entries.n_cells != 3);
  // An amount may be left blank, unless it is the only one that the source has.
  const std::size_t n_needed = options.wants(SourceKind::supplies) && entries.n_filled == 3 ? 1 : 2;
  for (const Field& entry : entries.cells) {
    const bool is_position = !entry.is_quoted && spelled_integer(entry.text);
    const std::int64_t position = is_position ? spelled_integer(entry.text).value_or(0) : 1;
    is_valid = is_valid && position >= 1 && std::cmp_less_equal(position, Record::most_kept) &&
               (!entry.text.empty() || entries_.size() >= n_needed);
    entries_.push_back(is_position ? Entry{"", static_cast<std::size_t>(position) - 1}
                                   : Entry{name_in(entry)});
  }
  if (is_valid) return;
  throw Error("columns is " + describe(*options.columns) + "; " + columns_advice() +
              "; positions count from 1");
}

std::string ColumnChooser::columns_advice() const {
  std::string parts;
  for (const Role role : options_.roles().first(options_.n_in_order()))
    parts.append(parts.empty() ? "<" : ", <").append(name_of(role)).append(">");
  return "choose by name or position, with columns = '" + parts + "'" +
         (options_.wants(SourceKind::supplies) ? ", which a demand may follow" : "") +
         (options_.wants(SourceKind::arcs)
              ? ", where any amount may be left out, as in '1, 2, , , 3' for a cost with no bounds"
              : "") +
         (options_.wants(SourceKind::edges) ? ", where the weight may be left out" : "");
}

bool ColumnChooser::needs_names() const {
  return std::ranges::any_of(entries_, [](const Entry& entry) { return !entry.name.empty(); });
}

bool ColumnChooser::recognises(const Record& row) const {
  const std::vector<std::string> names = NamedColumns(row, {}).names;
  if (needs_names()) {
    return std::ranges::all_of(entries_, [all = names_of(row)](const Entry& entry) {
      return entry.name.empty() || !places_named(all, entry.name).empty();
    });
  }
  const Assignment named = roles_by_name({options_.kind}, names);
  const auto has_own_name = [&](Role role) { return !places_named(names, name_of(role)).empty(); };
  if (named.missing().empty()) {
    // In a network, u and v could as well be nodes, unless a bound is named beside them.
    return named.kind != SourceKind::arcs || has_own_name(Role::source) || named.has(Role::lower) ||
           named.has(Role::upper);
  }
  // Beside an unknown id, a name that only begins as the amount's does could be a cell of a title.
  const auto amounts = roles_of(named.kind).subspan(1);
  const auto n_amounts =
      static_cast<std::size_t>(std::ranges::count_if(amounts, [&](Role role) { return named.has(role); }));
  return options_.n_ids() == 1 && !named.uses(0) && names.size() == 1 + n_amounts &&
         std::ranges::any_of(amounts, has_own_name);
}

std::size_t ColumnChooser::place_in_order(std::size_t part) const {
  if (entries_.empty()) return part;
  return part < entries_.size() ? entries_[part].place : no_column;
}

Choice ColumnChooser::by_option(const Record& header, std::size_t width) const {
  Choice choice;
  for (std::size_t part = 0; part < entries_.size(); ++part) {
    const auto& [name, place] = entries_[part];
    choice.places[part] = place;
    if (place != no_column && place >= width) {
      fail_at(header.line, "columns asks for column " + std::to_string(place + 1) + ", and " +
                               header.shown() + " has only " + std::to_string(width) +
                               "; choose another, or set separator");
    }
    if (name.empty()) continue;
    const Places found = places_named(names_of(header), name);
    if (found.size() != 1) {
      fail_at(header.line, "the header " + header.shown() +
                               (found.empty() ? " has no column " : " has several columns ") +
                               describe(name) + "; in columns, give one of its names, or a position");
    }
    choice.places[part] = found[0];
  }
  return choice;
}

/// The value of the option columns that reads `assignment`, as far as this parser can.
std::string ColumnChooser::setting_for(const Record& header, const Assignment& assignment) const {
  std::span<const Role> roles =
      roles_of(assignment.kind).first(std::min(options_.roles().size(), roles_of(assignment.kind).size()));
  const std::size_t fewest = assignment.kind == SourceKind::arcs ? Options::n_ends_and_bounds : 2;
  while (roles.size() > fewest && !assignment.has(roles.back())) roles = roles.first(roles.size() - 1);
  std::string entries;
  for (const Role role : roles)
    entries += (entries.empty() ? "" : ", ") +
               (assignment.has(role) ? entry_for(header, assignment.place[role]) : "");
  return "columns = " + string_literal(entries);
}

void ColumnChooser::refuse_doubt(const Record& header, const Match& match) const {
  if (match.assignment.kind != options_.kind) {
    const bool is_graph = match.assignment.kind == SourceKind::edges;
    fail_at(header.line,
            "the header " + header.shown() + (is_graph ? " is that of a graph" : " is that of memberships"),
            "use densest_parse_" + std::string(name_of(match.assignment.kind)) +
                (is_graph ? ", or if the first is a set, set " : ", or if each row is an edge, set ") +
                setting_for(header, as_other_kind(match.assignment)));
  }
  if (match.doubt.empty()) return;
  std::string advice = columns_advice();
  for (const auto& [condition, assignment] : match.alternatives) {
    if (assignment.kind == options_.kind)
      advice += "\n  " + condition + ": set " + setting_for(header, assignment);
  }
  fail_at(header.line, "the header is " + header.shown() + ", and " + match.doubt, advice);
}

/// A column that a table would keep, for a function or densest_check to find, is gone once it is parsed.
void ColumnChooser::refuse_loss(const Record& header, const Assignment& assignment,
                                const Places& numbers) const {
  const std::string own = setting_for(header, assignment);
  for (const Role role : roles_of(options_.kind).subspan(options_.roles().size())) {
    if (!assignment.has(role)) continue;
    const char* keep = "read it apart with densest_parse_weights, and here set ";
    if (options_.wants(SourceKind::arcs))
      keep = "keep it with densest_parse_network, or to leave it out, set ";
    if (role == Role::priority) keep = "keep it by importing the file as a table, or to leave it out, set ";
    fail_at(header.line, "the column " + describe(name_in(header[assignment.place[role]])) + " would be lost",
            keep + own);
  }
  for (const std::size_t place : numbers) {
    if (!is_like_weight(spelt_name_in(header[place]))) continue;
    Assignment with_weight = assignment;
    with_weight.place[Role::weight] = place;
    fail_at(header.line, "the column " + describe(name_in(header[place])) + " may be the weight",
            "set " + setting_for(header, with_weight) + " if it is, or else " + own);
  }
}

Choice ColumnChooser::by_header(const Record& header, std::span<const Record> rows,
                                const NumberSurvey& survey) const {
  if (!entries_.empty()) {
    Choice choice = by_option(header, header.n_cells);
    // The option may give a column of demands in the place of the supplies, if its name says so.
    const std::array amount = {spelt_name_in(header[choice.places[1]])};
    if (options_.wants(SourceKind::supplies) && !places_named(amount, Role::demand).empty())
      std::swap(choice.places[1], choice.places[2]);
    return choice;
  }
  const NamedColumns columns(header, rows);
  const Match match =
      columns.match({options_.kind, options_.with_extras ? Extras::cost : Extras::none}, survey);
  const Assignment& assignment = match.assignment;
  refuse_doubt(header, match);

  Places spare =
      options_.wants(SourceKind::edges) && !assignment.has(Role::weight) ? columns.places : Places();
  std::erase_if(spare, [&](std::size_t place) {
    return assignment.uses(place) || is_named_like_a_key(spelt_name_in(header[place]));
  });
  const Places numbers = survey(spare);
  refuse_loss(header, assignment, numbers);
  if (options_.notes != nullptr) {
    options_.notes->header = names_of(header);
    options_.notes->assignment = assignment;
    for (const std::size_t place : numbers)
      options_.notes->ignored_numbers.push_back(spelt_name_in(header[place]));
  }
  Choice choice;
  std::ranges::transform(options_.roles(), choice.places.begin(),
                         [&](Role role) { return assignment.place[role]; });
  choice.may_be_demands = match.is_by_position[Role::supply] && !assignment.has(Role::demand);
  return choice;
}

Choice ColumnChooser::in_order(std::size_t width, std::span<const Record> rows,
                               const Preamble& preamble) const {
  const Record& first = rows.front();
  if (needs_names()) {
    fail_at(first.line,
            "columns gives names, and " + first.shown() + " is no header; give positions, from 1");
  }
  if (!entries_.empty()) return by_option(first, std::max(width, first.n_cells));
  if (preamble.is_konect && options_.n_ids() == 2 && !options_.wants(SourceKind::arcs)) {
    if (preamble.is_undirected && options_.wants(SourceKind::memberships))
      fail_at(first.line, "the file is an undirected graph of KONECT",
              "use densest_parse_edges, or if the first column is a set, set columns = '1, 2'");
    width = std::min(width, options_.n_in_order());  // a time may follow
  } else {
    refuse_doubtful_order(width, rows, preamble);
  }
  Choice choice;
  std::iota(choice.places.begin(), choice.places.begin() + width, 0);
  choice.may_be_demands = options_.wants(SourceKind::supplies);
  return choice;
}

void ColumnChooser::refuse_doubtful_order(std::size_t width, std::span<const Record> rows,
                                          const Preamble& preamble) const {
  const Record& first = rows.front();
  const bool is_graph = options_.wants(SourceKind::edges);
  if (is_graph && width >= 3 && has_times_first(rows)) {
    fail_at(first.line, "the first column of " + first.shown() + " may be a time",
            "set columns = '2, 3' if it is, or else columns = '1, 2, 3'");
  }
  const std::vector<std::string> of_comment = words_of(preamble.last_comment);
  const bool names_a_weight =
      !of_comment.empty() && of_comment.back() == "weight" && of_comment.size() <= 2 * width;
  if (is_graph && width == 3 && !names_a_weight && (preamble.has_hash_comment || may_be_times(rows, 2))) {
    fail_at(first.line, "the third column of " + first.shown() + " may be a weight or a time",
            "set columns = '1, 2, 3' for a weight, or else columns = '1, 2'");
  }
  if (options_.wants(SourceKind::arcs) && width == 3) {
    fail_at(first.line, "the third column of " + first.shown() + " may be either bound",
            "set columns = '1, 2, , 3' for a capacity, or else columns = '1, 2, 3, '");
  }
  if (width > options_.n_in_order()) {
    fail_at(first.line,
            "the file has " + std::to_string(width) + " columns and no header, and begins " + first.shown(),
            columns_advice());
  }
}

bool names_two_ends(const Record& header) {
  const std::vector<std::string> names = names_of(header);
  return places_named(names, Role::source).size() == 1 && places_named(names, Role::target).size() == 1;
}

}  // namespace densest::sql::files
