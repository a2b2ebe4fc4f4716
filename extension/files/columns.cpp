#include "extension/files/columns.hpp"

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

std::string columns_advice(const Layout& layout) {
  std::string parts;
  for (std::size_t part = 0; part < layout.n_columns(); ++part)
    parts.append(part > 0 ? ", <" : "<").append(layout.columns[part]).append(">");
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

bool is_like_weight(std::string_view name) {
  constexpr std::array<std::string_view, 14> words = {"value", "values",    "weights",  "w",     "wt",
                                                      "count", "n",         "strength", "score", "amount",
                                                      "freq",  "frequency", "quantity", "rating"};
  return std::ranges::count(words, name) > 0 || name.find("weight") != std::string_view::npos;
}

}  // namespace

ColumnChooser::ColumnChooser(const Options& options, Interrupt& interrupt) : layout_(*options.layout) {
  if (!options.columns) return;
  Tokenizer list(*options.columns, interrupt);
  list.set_separator(",");
  Record entries;
  if (list.next_line()) within("columns", [&] { entries.read(list); });
  const Layout& widest = &layout_ == &layouts::supplies ? layouts::supplies_and_demands : layout_;
  bool is_valid = entries.n_cells >= 2 && entries.n_cells <= widest.n_columns() && !list.next_line() &&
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
  throw Error("columns is " + describe(*options.columns) + "; " + columns_advice(layout_) +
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
      fail_at(header.line, "the column " + describe(name) +
                               " would be lost; keep it by importing the file as a table, or " +
                               columns_advice(layout_));
    }
    if (&layout_ != &layouts::edges || choice.places[2] != no_column || !is_like_weight(name) ||
        std::ranges::none_of(rows, [&](const Record& row) { return is_number(row[place].text); }))
      continue;
    const std::string ends = name_in(header[choice.places[0]]) + ", " + name_in(header[choice.places[1]]);
    fail_at(header.line, "the column " + describe(name) + " may be the weight; set columns = " +
                             describe(ends + ", " + name) + " if it is, or else columns = " + describe(ends));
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
  const std::optional<ColumnMatch> match = find_columns(layout_, columns.names);
  if (!match) {
    fail_at(header.line, "the header " + header.shown() + " does not tell which columns to read; " +
                             columns_advice(layout_) + "; if it is no header, set header = 0, or skip = " +
                             std::to_string(header.line) + " for a title" + other_formats(layout_));
  }
  if (match->layout == &layouts::edges && &layout_ != &layouts::edges) {
    fail_at(header.line,
            "the header " + header.shown() +
                " is that of a graph; use densest_parse_edges, or if the first column is a set, " +
                columns_advice(layout_));
  }
  Choice choice;
  choice.is_demand = match->layout->columns[1] == "demand";
  for (std::size_t part = 0; part < match->places.size(); ++part) {
    if (match->places[part] != no_column) choice.places[part] = columns.places[match->places[part]];
  }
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
  const bool is_graph = &layout_ == &layouts::edges;
  if (preamble.is_konect && (is_graph || &layout_ == &layouts::memberships)) {
    width = std::min(width, layout_.n_columns());  // a time may follow
  } else if (is_graph && width == 3 && (preamble.has_hash_comment || may_be_times(rows, 2))) {
    fail_at(first.line, "the third column of " + first.shown() +
                            " may be a weight or a time; set columns = '1, 2, 3' for a weight, or else "
                            "columns = '1, 2'");
  }
  if (layout_.is_of_arcs() && width == 3) {
    fail_at(first.line, "the third column of " + first.shown() +
                            " may be either bound; set columns = '1, 2, , 3' for a capacity, or else "
                            "columns = '1, 2, 3, '");
  }
  if (width > layout_.n_columns()) {
    fail_at(first.line, "the file has " + std::to_string(width) + " columns and no header, and begins " +
                            first.shown() + "; " + columns_advice(layout_) + other_formats(layout_));
  }
  Choice choice;
  std::iota(choice.places.begin(), choice.places.begin() + width, 0);
  return choice;
}

std::string other_formats(const Layout& layout) {
  if (&layout == &layouts::memberships)
    return "; for one set on each line, set format = 'baskets' or 'hmetis'";
  if (&layout == &layouts::edges) return "; for the lists of neighbours of METIS, set format = 'metis'";
  if (&layout == &layouts::weights) return "; for a hypergraph, set format = 'hmetis'";
  return &layout == &layouts::costs ? "; for a graph or hypergraph, set format = 'metis' or 'hmetis'" : "";
}

}  // namespace densest::sql::files
