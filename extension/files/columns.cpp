#include "extension/files/columns.hpp"

#include <set>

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

  std::vector<std::string> names;
  std::vector<std::size_t> places;
};

/// Columns spelt just so come alone, as for a table.
std::vector<std::size_t> places_named(const Record& header, const std::string& name) {
  std::vector<std::string> names;
  std::ranges::transform(header.cells, std::back_inserter(names), name_in);
  return Header(std::move(names)).find(name);
}

std::string columns_advice(const Layout& layout, std::span<const std::string_view> columns) {
  std::string parts;
  for (const std::string_view column : columns.first(std::min<std::size_t>(columns.size(), 5)))
    parts.append(parts.empty() ? "<" : ", <").append(column).append(">");
  return "choose by name or position, with columns = '" + parts + "'" +
         (&layout == &layouts::supplies ? ", which a demand may follow" : "") +
         (&layout == &layouts::edges ? ", where the weight may be left out" : "");
}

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

/// The places of the two columns that are named like the ends of an edge, or none.
std::vector<std::size_t> places_of_ends(const Record& header) {
  for (const auto& [source, target] : names_of_ends) {
    const std::vector<std::size_t> sources = places_named(header, std::string(source));
    const std::vector<std::size_t> targets = places_named(header, std::string(target));
    if (sources.size() == 1 && targets.size() == 1) return {sources[0], targets[0]};
  }
  return {};
}

/// As the option columns takes it.
std::string entry_for(const Record& header, std::size_t place) {
  const std::string name = name_in(header[place]);
  const bool is_plain = !name.empty() && name.size() < 30 &&
                        name.find_first_of(",\"\r\n") == std::string::npos && !is_number(name);
  return is_plain && places_named(header, name).size() == 1 ? name : std::to_string(place + 1);
}

/// The option is quoted whole, however long it is.
std::string setting_of(const Record& header, std::span<const std::size_t> places) {
  std::string entries;
  for (const std::size_t place : places)
    entries += (entries.empty() ? "" : ", ") + (place == no_column ? "" : entry_for(header, place));
  return "columns = " + string_literal(entries);
}

/// Of the columns of a network: up to the last that is there, but at least the bounds.
std::size_t n_named(const Choice& choice) {
  std::size_t count = choice.places.size();
  while (count > layouts::arcs.n_needed && choice.places[count - 1] == no_column) --count;
  return count;
}

bool holds_numbers(std::span<const Record> rows, std::size_t place) {
  const auto is_amount = [&](const Record& row) { return is_number(row[place].text); };
  return std::ranges::any_of(rows, is_amount) && std::ranges::all_of(rows, [&](const Record& row) {
           return is_amount(row) || is_missing_amount(row[place].text);
         });
}

bool is_like_weight(std::string_view name) {
  constexpr std::array<std::string_view, 14> words = {"value", "values",    "weights",  "w",     "wt",
                                                      "count", "n",         "strength", "score", "amount",
                                                      "freq",  "frequency", "quantity", "rating"};
  return std::ranges::count(words, name) > 0 || name.find("weight") != std::string_view::npos;
}

}  // namespace

ColumnChooser::ColumnChooser(const Options& options, Interrupt& interrupt)
    : layout_(*options.layout), columns_(options.wanted_columns()) {
  if (!options.columns) return;
  Tokenizer list(*options.columns, interrupt);
  list.set_separator(",");
  Record entries;
  if (list.next_line()) within("columns", [&] { entries.read(list); });
  const std::size_t most =
      &layout_ == &layouts::supplies ? layouts::supplies_and_demands.n_columns() : columns_.size();
  bool is_valid = entries.n_cells >= 2 && entries.n_cells <= most && !list.next_line() &&
                  (!layout_.is_of_arcs() || entries.n_cells != 3);
  for (const Field& entry : entries.cells) {
    const auto position = entry.is_quoted ? std::nullopt : spelled_integer(entry.text);
    is_valid = is_valid && position.value_or(1) >= 1 &&
               std::cmp_less_equal(position.value_or(1), Record::most_kept) &&
               (!entry.text.empty() || wanted_.size() >= 2);
    wanted_.push_back(position ? Wanted{"", static_cast<std::size_t>(*position) - 1}
                               : Wanted{name_in(entry)});
  }
  if (is_valid) return;
  throw Error("columns is " + describe(*options.columns) + "; " + columns_advice(layout_, columns_) +
              (layout_.is_of_arcs() ? ", where a bound may be left blank" : "") + "; positions count from 1");
}

bool ColumnChooser::needs_names() const {
  return std::ranges::any_of(wanted_, [](const Wanted& wanted) { return !wanted.name.empty(); });
}

bool ColumnChooser::recognises(const Record& row) const {
  if (needs_names()) {
    return std::ranges::all_of(wanted_, [&](const Wanted& wanted) {
      return wanted.name.empty() || !places_named(row, wanted.name).empty();
    });
  }
  return has_names_of(layout_, NamedColumns(row, {}).names);
}

std::size_t ColumnChooser::place_in_order(std::size_t part) const {
  if (wanted_.empty()) return part;
  return part < wanted_.size() ? wanted_[part].place : no_column;
}

Choice ColumnChooser::by_option(const Record& header, std::size_t width) const {
  Choice choice;
  for (std::size_t part = 0; part < wanted_.size(); ++part) {
    const auto& [name, place] = wanted_[part];
    choice.places[part] = place;
    if (place != no_column && place >= width) {
      fail_at(header.line, "columns asks for column " + std::to_string(place + 1) + ", and " +
                               header.shown() + " has only " + std::to_string(width) +
                               "; choose another, or set separator");
    }
    if (name.empty()) continue;
    const std::vector<std::size_t> found = places_named(header, name);
    if (found.size() != 1) {
      fail_at(header.line, "the header " + header.shown() +
                               (found.empty() ? " has no column " : " has several columns ") +
                               describe(name) + "; in columns, give one of its names, or a position");
    }
    choice.places[part] = found[0];
  }
  return choice;
}

/// A column that a table would keep, for densest_check or a planner to find, is gone once it is parsed.
void ColumnChooser::refuse_loss(const Record& header, std::span<const Record> rows,
                                const Choice& choice) const {
  for (std::size_t place = 0; place < header.cells.size(); ++place) {
    const std::string name = name_in(header[place]);
    if (std::ranges::count(choice.places, place) > 0) continue;
    if (layout_.is_of_arcs() && is_side_amount(name)) {
      fail_at(header.line, "the column " + describe(name) + " would be lost",
              "keep it with densest_parse_network, or " + columns_advice(layout_, columns_));
    }
    if (columns_.size() == network_columns.size() && choice.places[4] == no_column && is_like_money(name)) {
      Choice with_cost = choice;
      with_cost.places[4] = place;
      const auto setting = [&](const Choice& of) {
        return setting_of(header, std::span(of.places).first(n_named(of)));
      };
      fail_at(header.line, "the column " + describe(name) + " may be the cost",
              "set " + setting(with_cost) + " if it is, or else " + setting(choice));
    }
    if (&layout_ != &layouts::edges || choice.places[2] != no_column || !is_like_weight(name) ||
        std::ranges::none_of(rows, [&](const Record& row) { return is_number(row[place].text); }))
      continue;
    const std::string ends = name_in(header[choice.places[0]]) + ", " + name_in(header[choice.places[1]]);
    fail_at(
        header.line, "the column " + describe(name) + " may be the weight",
        "set columns = " + describe(ends + ", " + name) + " if it is, or else columns = " + describe(ends));
  }
}

/// Where two columns are named like the ends of an edge, it names them.
std::string ColumnChooser::advice_on_columns(const Record& header, std::span<const Record> rows) const {
  std::vector<std::size_t> places = places_of_ends(header);
  if (&layout_ != &layouts::edges || places.empty()) return columns_advice(layout_, columns_);
  const std::string unweighted = setting_of(header, places);
  for (std::size_t place = 0; place < header.cells.size(); ++place) {
    const bool is_named_so = std::ranges::any_of(words_of(spelt_name_in(header[place])), is_like_weight);
    if (!is_named_so || !holds_numbers(rows, place)) continue;
    places.push_back(place);
    return "set " + setting_of(header, places) + " if the last is the weight, or else " + unweighted;
  }
  return "set " + unweighted + ", to which the name of a weight may be added";
}

void ColumnChooser::choose_extras(const Record& header, Choice& choice) const {
  for (std::size_t part = layouts::arcs_with_costs.n_columns(); part < columns_.size(); ++part) {
    const std::vector<std::size_t> found = places_named(header, std::string(columns_[part]));
    if (found.size() > 1)
      fail_at(header.line, "the header has several columns " + describe(columns_[part]), "keep one");
    if (!found.empty()) choice.places[part] = found[0];
  }
}

Choice ColumnChooser::by_header(const Record& header, std::span<const Record> rows) const {
  if (!wanted_.empty()) {
    Choice choice = by_option(header, header.n_cells);
    choice.is_demand =
        &layout_ == &layouts::supplies && is_named_demand(spelt_name_in(header[choice.places[1]]));
    return choice;
  }
  const NamedColumns columns(header, rows);
  const bool has_extras = columns_.size() == network_columns.size();
  const std::optional<ColumnMatch> match =
      find_columns(has_extras ? layouts::arcs_with_costs : layout_, columns.names);
  if (!match)
    fail_at(header.line, "the header " + header.shown() + " does not tell which columns to read",
            advice_on_columns(header, rows));
  if (match->layout == &layouts::edges && &layout_ != &layouts::edges) {
    fail_at(header.line, "the header " + header.shown() + " is that of a graph",
            "use densest_parse_edges, or if the first column is a set, " + columns_advice(layout_, columns_));
  }
  Choice choice;
  choice.is_demand = match->layout->columns[1] == "demand";
  for (std::size_t part = 0; part < match->places.size(); ++part) {
    if (match->places[part] != no_column) choice.places[part] = columns.places[match->places[part]];
  }
  if (has_extras) choose_extras(header, choice);
  refuse_loss(header, rows, choice);
  return choice;
}

Choice ColumnChooser::in_order(std::size_t width, std::span<const Record> rows,
                               const Preamble& preamble) const {
  const Record& first = rows.front();
  if (needs_names()) {
    fail_at(first.line,
            "columns gives names, and " + first.shown() + " is no header; give positions, from 1");
  }
  if (!wanted_.empty()) return by_option(first, std::max(width, first.n_cells));
  if (preamble.is_konect && (&layout_ == &layouts::edges || &layout_ == &layouts::memberships)) {
    if (preamble.is_undirected && &layout_ == &layouts::memberships)
      fail_at(first.line, "the file is an undirected graph of KONECT",
              "use densest_parse_edges, or if the first column is a set, set columns = '1, 2'");
    width = std::min(width, layout_.n_columns());  // a time may follow
  } else {
    refuse_doubtful_order(width, rows, preamble);
  }
  Choice choice;
  std::iota(choice.places.begin(), choice.places.begin() + width, 0);
  return choice;
}

void ColumnChooser::refuse_doubtful_order(std::size_t width, std::span<const Record> rows,
                                          const Preamble& preamble) const {
  const Record& first = rows.front();
  const bool is_graph = &layout_ == &layouts::edges;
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
  if (layout_.is_of_arcs() && width == 3) {
    fail_at(first.line, "the third column of " + first.shown() + " may be either bound",
            "set columns = '1, 2, , 3' for a capacity, or else columns = '1, 2, 3, '");
  }
  if (width > std::min(columns_.size(), layouts::arcs_with_costs.n_columns())) {
    fail_at(first.line,
            "the file has " + std::to_string(width) + " columns and no header, and begins " + first.shown(),
            columns_advice(layout_, columns_));
  }
}

bool names_two_ends(const Record& header) { return !places_of_ends(header).empty(); }

void note_columns(const Record& header, std::span<const Record> rows, const Choice& choice, Notes& notes) {
  for (const std::size_t place : choice.places) notes.names.push_back(spelt_name_in(header[place]));
  for (const std::size_t place : NamedColumns(header, rows).places) {
    if (std::ranges::count(choice.places, place) > 0) continue;
    notes.ignored.push_back(spelt_name_in(header[place]));
    if (holds_numbers(rows, place)) notes.ignored_numbers.push_back(notes.ignored.back());
  }
}

}  // namespace densest::sql::files
