// Random graphs, set systems and tables of costs with odd ids, in the forms that NetworkX, pandas and scipy
// write. Each must come back equal, or be refused at a line.
#include <algorithm>
#include <map>

#include "tests/extension/parsing.hpp"

namespace test {
namespace {

using Words = std::vector<std::string>;

std::string join(const Words& words, const std::string& mark) {
  std::string text;
  for (const std::string& word : words) text += (&word == words.data() ? "" : mark) + word;
  return text;
}

/// A line as Python's csv module writes it.
std::string csv_line(Words cells) {
  for (std::string& cell : cells) {
    if (cell.find(',') != std::string::npos) cell = '"' + cell + '"';
  }
  return join(cells, ",") + '\n';
}

/// What a library wrote, and the rows that it meant.
struct Saved {
  std::string writer;
  std::string source;
  std::string options;
  std::string content = {};
  Words rows = {};
};

class Writers {
 public:
  explicit Writers(unsigned seed) : random_(seed) {}

  std::vector<Saved> all() {
    std::vector<Saved> files;
    for (const std::string delimiter : {" ", "\t", ","}) {
      choose_ids(delimiter);
      files.push_back(edge_list(delimiter, true));
      files.push_back(edge_list(delimiter, false));
      files.push_back(adjacency_list(delimiter));
    }
    choose_ids("\"");
    for (const bool has_index : {false, true}) {
      files.push_back(grouped_lists(has_index));
      files.push_back(cost_table(has_index));
    }
    files.push_back(crosstab());
    files.push_back(saved_text());
    return files;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  /// NetworkX quotes nothing, so no id may hold its delimiter.
  void choose_ids(const std::string& delimiter) {
    Words odd = {"#tag", "Lee, Jo", "1,3-yew", "New York", "a;b", "x|y",
                 "007",  "12",      "3d",      "Zo\u00EB", "50%", "AT&T"};
    std::erase_if(odd, [&](const std::string& id) { return id.find(delimiter) != std::string::npos; });
    std::ranges::shuffle(odd, random_);
    ids_ = {"alder", "birch", "cedar", "damson", "elder", "fig", "hazel", "ivy", "larch", "maple"};
    std::ranges::shuffle(ids_, random_);
    ids_.resize(4 + below(6));
    ids_.insert(ids_.end(), odd.begin(), odd.begin() + static_cast<std::ptrdiff_t>(below(4)));
    std::ranges::shuffle(ids_, random_);
  }

  /// The later neighbours of a vertex. The first two vertices are joined to all, so that ids come again.
  Words neighbours_of(std::size_t vertex) {
    Words later;
    for (std::size_t other = vertex + 1; other < ids_.size(); ++other) {
      if (vertex < 2 || below(3) == 0) later.push_back(ids_[other]);
    }
    return later;
  }

  Words some_ids() {
    Words chosen;
    std::ranges::copy_if(ids_, std::back_inserter(chosen),
                         [&](const std::string& /*id*/) { return below(3) == 0; });
    return chosen;
  }

  Saved edge_list(const std::string& delimiter, bool has_data) {
    Saved file{"write_edgelist", "edges", "1"};
    for (std::size_t vertex = 0; vertex < ids_.size(); ++vertex) {
      for (const std::string& other : neighbours_of(vertex)) {
        const std::string weight = has_data ? std::to_string(2 + below(8)) : "1";
        const std::string data = delimiter + "{'weight': np.int64(" + weight + "), 'kind': 'a, b'}";
        file.content += ids_[vertex] + delimiter + other + (has_data ? data : "") + '\n';
        file.rows.push_back(join({ids_[vertex], other, weight}, "|"));
      }
    }
    return file;
  }

  Saved adjacency_list(const std::string& delimiter) {
    Saved file{"write_adjlist", "edges", "format = 'adjacency'",
               "#save.py\n# GMT Fri May  3 09:00:00 2024\n# \n"};
    for (std::size_t vertex = 0; vertex < ids_.size(); ++vertex) {
      file.content += ids_[vertex];
      for (const std::string& other : neighbours_of(vertex)) {
        file.content += delimiter + other;
        file.rows.push_back(join({ids_[vertex], other, "1"}, "|"));
      }
      file.content += '\n';
    }
    return file;
  }

  Saved grouped_lists(bool has_index) {
    Saved file{"groupby, to_csv", "memberships", "format = 'lists'",
               has_index ? ",items,order\n" : "order,items\n"};
    const bool are_sets = below(2) == 0;
    for (int order = 1; order <= 6; ++order) {
      const Words items = some_ids();
      const std::string inside = "'" + join(items, "', '") + "'";
      const std::string of_a_set = items.empty() ? "set()" : '{' + inside + '}';
      const std::string of_a_list = items.empty() ? "[]" : '[' + inside + ']';
      const std::string cell = are_sets ? of_a_set : of_a_list;
      const std::string name = std::to_string(1000 + order);
      file.content += csv_line(has_index ? Words{std::to_string(order - 1), cell, name} : Words{name, cell});
      for (const std::string& item : items) file.rows.push_back(join({name, item}, "|"));
    }
    return file;
  }

  Saved crosstab() {
    Saved file{"crosstab, to_csv", "memberships", "format = 'matrix'", "order," + csv_line(ids_)};
    for (int order = 1001; order <= 1020; ++order) {
      const Words items = some_ids();
      Words cells = {std::to_string(order)};
      for (const std::string& id : ids_) cells.emplace_back(std::ranges::count(items, id) > 0 ? "1" : "0");
      file.content += csv_line(cells);
      for (const std::string& item : items) file.rows.push_back(join({cells[0], item}, "|"));
    }
    return file;
  }

  /// A missing cost is blank, and makes the others REAL.
  Saved cost_table(bool has_index) {
    Saved file{"pivot, to_csv", "arcs", "format = 'matrix'",
               std::string(has_index ? ",plant," : "plant,") + csv_line(ids_)};
    for (std::size_t plant = 0, n_plants = 2 + below(4); plant < n_plants; ++plant) {
      const std::string name = "mill " + std::to_string(plant);
      Words cells = has_index ? Words{std::to_string(plant), name} : Words{name};
      for (const std::string& id : ids_) {
        const bool is_missing = below(5) == 0;
        const std::string cost = std::to_string(below(4));
        cells.push_back(is_missing ? "" : cost + ".0");
        if (!is_missing) file.rows.push_back(join({name, id, "NULL|NULL", cost}, "|"));
      }
      file.content += csv_line(cells);
    }
    return file;
  }

  Saved saved_text() {
    Saved file{"savetxt", "arcs", "format = 'matrix'"};
    const std::size_t n_columns = 2 + below(5);
    for (std::size_t row = 1, n_rows = 2 + below(5); row <= n_rows; ++row) {
      Words cells;
      for (std::size_t column = 1; column <= n_columns; ++column) {
        const std::string cost = std::to_string(below(9) + (row == column ? 1 : 0));
        cells.push_back(cost + ".000000000000000000e+00");
        file.rows.push_back(
            join({'s' + std::to_string(row), 't' + std::to_string(column), "NULL|NULL", cost}, "|"));
      }
      file.content += join(cells, " ") + '\n';
    }
    return file;
  }

  std::mt19937 random_;
  Words ids_;
};

TEST_CASE_FIXTURE(Parsing,
                  "what NetworkX, pandas and scipy write comes back equal, or is refused at a line") {
  std::map<std::string, int> n_written;
  std::map<std::string, int> n_refused;
  for (unsigned seed = 0; seed < 600; ++seed) {
    for (const Saved& file : Writers(seed).all()) {
      CAPTURE(seed);
      CAPTURE(file.content);
      const std::string found = parsed(file.source, file.content, file.options);
      const bool is_refused = found.starts_with("densest_parse_" + file.source + ": line ");
      if (!is_refused) REQUIRE(found == join(file.rows, " "));
      ++n_written[file.writer];
      n_refused[file.writer] += is_refused ? 1 : 0;
    }
  }
  for (const auto& written : n_written) {
    CAPTURE(written.first);
    CHECK(50 * n_refused[written.first] <= written.second);
  }
}

}  // namespace
}  // namespace test
