// Random data is written in each format, and read back. Where the parser is not told the format, it must
// refuse the file, and name the option that works.
#include <algorithm>
#include <map>
#include <optional>
#include <regex>
#include <set>

#include "tests/extension/parsing.hpp"

namespace test {
namespace {

using Cells = std::vector<std::string>;

std::string joined(const Cells& cells, const std::string& separator) {
  std::string text;
  for (const std::string& cell : cells) text += (&cell == cells.data() ? "" : separator) + cell;
  return text;
}

/// One way to write the data. `rows` is what the parser of `source` should give, with `option`.
struct Written {
  std::string source;
  std::string option;
  std::string content;
  std::string rows;
};

/// Some sets, and a graph on the same items. Item i stands for column i of a matrix.
class RandomData {
 public:
  explicit RandomData(unsigned seed) : random_(seed) {
    const bool are_numbers = below(3) == 0;
    for (std::size_t item = 0, n_items = 6 + below(6); item < n_items; ++item)
      items_.push_back((are_numbers ? "" : "item") + std::to_string(20 + item));
    sets_.resize(8 + below(20));
    for (std::size_t set = 0; set < sets_.size(); ++set) {
      while (sets_[set].size() < 2 + set % 4) sets_[set].insert(below(items_.size()));
    }
    later_neighbours_.resize(items_.size());
    for (std::size_t item = 0; item + 1 < items_.size(); ++item) {
      for (std::size_t other = item + 1; other < items_.size(); ++other) {
        if (item == 0 || other == item + 1 || below(2) == 0) later_neighbours_[item].insert(other);
      }
    }
  }

  std::vector<Written> in_every_format() {
    const std::string list_mark = one_of({"|", "; ", ", "});
    const auto in_python = [](const Cells& members) { return "['" + joined(members, "', '") + "']"; };
    const auto line = [&](Cells first, const Cells& rest) {
      first.insert(first.end(), rest.begin(), rest.end());
      return joined(first, separator_);
    };
    return {
        of_sets("baskets", false,
                [&](const auto& /*name*/, const Cells& members) { return line({}, members); }),
        of_sets("baskets", false,
                [&](const auto& /*name*/, const Cells& members) { return in_python(members); }),
        of_sets("baskets", false,
                [&](const auto& /*name*/, const Cells& members) { return '"' + joined(members, ",") + '"'; }),
        of_sets("baskets", false,
                [&](const auto& /*name*/, const Cells& members) {
                  return line({std::to_string(members.size())}, members);
                }),
        of_sets("adjacency", true,
                [&](const std::string& name, const Cells& members) { return line({name}, members); }),
        of_sets("gmt", true,
                [&](const std::string& name, const Cells& members) {
                  return name + "\tabout " + name + '\t' + joined(members, "\t");
                }),
        of_sets("lists", true,
                [&](const std::string& name, const Cells& members) {
                  return name + "\t" + joined(members, list_mark);
                }),
        of_sets("lists", true,
                [&](const std::string& name, const Cells& members) {
                  return name + ",\"" + in_python(members) + '"';
                }),
        one_hot(),
        adjacency_matrix(),
        of_graph(
            "format = 'adjacency'", "",
            [&](const std::string& node, const Cells& others) { return line({node}, others) + ending_; }),
        of_edges("format = 'gmt'", "",
                 [&](const std::string& a, const std::string& b) { return a + "\tpp\t" + b; }),
        of_edges("1", "",
                 [&](const std::string& a, const std::string& b) {
                   return line({a, b}, {"{'kind': 'x, y', 'weight': 1}"});
                 }),
        of_edges("separator = '::' AND header = 0", "",
                 [&](const std::string& a, const std::string& b) { return a + "::" + b; }),
    };
  }

 private:
  using WriteLine = std::function<std::string(const std::string&, const Cells&)>;

  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const Cells& choices) { return choices[below(choices.size())]; }

  [[nodiscard]] Cells names_of(const std::set<std::size_t>& members) const {
    Cells names;
    for (const std::size_t item : members) names.push_back(items_[item]);
    return names;
  }

  [[nodiscard]] Written of_sets(const std::string& format, bool has_names, const WriteLine& write) const {
    Written file{"memberships", "format = " + literal(format), start_, ""};
    Cells rows;
    for (std::size_t set = 0; set < sets_.size(); ++set) {
      const std::string name = (has_names ? "set" : "") + std::to_string(set + 1);
      file.content += write(name, names_of(sets_[set])) + ending_;
      for (const std::string& member : names_of(sets_[set])) rows.push_back(name + '|' + member);
    }
    file.rows = joined(rows, " ");
    return file;
  }

  [[nodiscard]] Written of_graph(const std::string& option, const std::string& header,
                                 const WriteLine& write) const {
    Written file{"edges", option, start_ + header, ""};
    Cells rows;
    for (std::size_t item = 0; item < items_.size(); ++item) {
      file.content += write(items_[item], names_of(later_neighbours_[item]));
      for (const std::string& other : names_of(later_neighbours_[item]))
        rows.push_back(items_[item] + '|' + other + "|1");
    }
    file.rows = joined(rows, " ");
    return file;
  }

  template <class WriteEdge>
  [[nodiscard]] Written of_edges(const std::string& option, const std::string& header,
                                 const WriteEdge& write) const {
    return of_graph(option, header, [&](const std::string& node, const Cells& others) {
      std::string lines;
      for (const std::string& other : others) lines += write(node, other) + ending_;
      return lines;
    });
  }

  /// The header of a matrix whose rows have labels.
  [[nodiscard]] std::string labels() const {
    return (separator_ == " " ? "" : separator_) + joined(items_, separator_) + ending_;
  }

  Written one_hot() {
    const Cells entries = below(2) == 0 ? Cells{"0", "1"} : Cells{"False", "True"};
    Written file = of_sets("matrix", true, [&](const std::string& name, const Cells& members) {
      std::string row = name;
      for (const std::string& item : items_) row += separator_ + entries[std::ranges::count(members, item)];
      return row;
    });
    file.content.insert(start_.size(), labels());
    return file;
  }

  [[nodiscard]] Written adjacency_matrix() const {
    return of_graph("format = 'matrix'", labels(), [&](const std::string& node, const Cells& /*later*/) {
      const auto item = static_cast<std::size_t>(std::ranges::find(items_, node) - items_.begin());
      std::string row = node;
      for (std::size_t other = 0; other < items_.size(); ++other)
        row += separator_ +
               (later_neighbours_[std::min(item, other)].contains(std::max(item, other)) ? "1" : "0");
      return row + ending_;
    });
  }

  std::mt19937 random_;
  std::string separator_ = one_of({",", ";", "\t", " "});
  std::string ending_ = one_of({"\n", "\r\n", "\n\n"});
  std::string start_ = one_of({"", "", "\xEF\xBB\xBF", "# made, by hand\n"});
  Cells items_;
  std::vector<std::set<std::size_t>> sets_;
  std::vector<std::set<std::size_t>> later_neighbours_;
};

struct Advised : Parsing {
  /// Applies the first setting that each error gives. Returns the rows, or nothing if it ends in an error.
  [[nodiscard]] std::optional<std::string> rows_by_advice(const std::string& source,
                                                          const std::string& content) const {
    static const std::regex setting(
        R"((format|columns|separator|skip|header) = ('[^'<]*'|\d+( AND header = 0)?))");
    std::string options = "1";
    for (int n_tries = 0; n_tries < 3; ++n_tries) {
      if (code(query(source, content, options)) == SQLITE_OK) return parsed(source, content, options);
      const std::string message = error(query(source, content, options));
      std::smatch found;
      if (!std::regex_search(message, found, setting)) break;
      options += " AND " + found.str();
    }
    return std::nullopt;
  }
};

TEST_CASE_FIXTURE(Advised, "random data comes back from every format, and its refusal names that format") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    for (const Written& file : RandomData(seed).in_every_format()) {
      CAPTURE(seed);
      CAPTURE(file.content);
      REQUIRE(parsed(file.source, file.content, file.option) == file.rows);
      if (file.option == "1" || file.option == "format = 'lists'")
        continue;  // a list is a good cell of a table
      REQUIRE(code(query(file.source, file.content, "1")) == SQLITE_ERROR);
      const std::string first_setting = file.option.substr(0, file.option.find(" AND"));
      REQUIRE(fault(file.source, file.content) == Contains(first_setting.c_str()));
    }
  }
}

TEST_CASE_FIXTURE(Advised, "the advice on a table names the option that works") {
  std::string contacts;
  for (int step = 0; step < 6; ++step)
    contacts += std::to_string(1'500'000'000 + 7 * step) + (step % 2 == 0 ? " 1 2\n" : " 2 1\n");
  CHECK(rows_by_advice("edges", contacts) == "1|2|1 2|1|1 1|2|1 2|1|1 1|2|1 2|1|1");
  for (const std::string form :
       {"1 -> 2\n2 -> 3\n1 -> 3\n", "3,3\n1,2\n2,3\n1,3\n", "from, to\n1 2\n2 3\n1 3\n",
        "#node1\tnode2\tlab\tcombined_score\n1\t2\t0\t1\n2\t3\t0\t1\n1\t3\t0\t1\n"}) {
    CAPTURE(form);
    const std::string found = rows_by_advice("edges", form).value_or("");
    CHECK((found == "1|2|1 2|3|1 1|3|1" || found == "1|2|1 1|3|1 2|3|1"));
  }
  CHECK(fault("edges", "3 3\n2 3\n1 3\n1 2\n") ==
        Contains("if it is a graph of METIS: set format = 'metis'"));
}

TEST_CASE_FIXTURE(Advised, "a broken table is not taken for another format") {
  std::string table;
  for (int row = 1; row < 30; ++row) table += std::to_string(row) + (row == 20 ? ",Lee, Jo\n" : ",tea\n");
  for (const std::string source : {"memberships", "edges"}) {
    CHECK(fault(source, table) == Contains("line 20:"));
    CHECK_FALSE(rows_by_advice(source, table));
  }
}

TEST_CASE_FIXTURE(Advised, "baskets are refused where the lines are certainly something else") {
  const std::string one_hot = "tea,jam,rye,fig\n1,0,1,0\n0,1,1,0\n";
  CHECK(fault("memberships", one_hot, "format = 'baskets'") == Contains("set format = 'matrix'"));
  CHECK(parsed("memberships", one_hot, "format = 'baskets' AND separator = ','").starts_with("1|tea 1|jam"));
}

TEST_CASE_FIXTURE(Advised, "a first line that is unlike the baskets below it may be a title") {
  const std::string of_words = "tea,jam\nrye\ntea,rye,fig\njam,fig\n";
  const std::string of_numbers = "1 2\n3\n1 3 4\n2 4\n";
  for (const auto& [title, baskets] :
       {std::pair("Sales in May\n\n", of_words), {"Sales in 2024\n", of_numbers}}) {
    CHECK(fault("memberships", title + baskets, "format = 'baskets'") ==
          Contains("set skip = 1 if it is a title"));
    CHECK(parsed("memberships", title + baskets, "format = 'baskets' AND skip = 1") ==
          parsed("memberships", baskets, "format = 'baskets'"));
    CHECK(parsed("memberships", title + baskets, "format = 'baskets' AND header = 0").starts_with("1|Sales"));
  }
  CHECK(parsed("memberships", "tea\n\n" + of_words, "format = 'baskets'").starts_with("1|tea 2|tea"));
}

TEST_CASE_FIXTURE(Advised, "a format that is not read is named, with the way to convert it") {
  for (const auto& [content, advice] : std::map<std::string, std::string>{
           {"% a toy\n*Vertices 2\n*Edges\n1 2\n",
            "from Pajek; convert it with NetworkX: nx.write_edgelist(nx.read_pajek("},
           {"graph G {\n a -- b;\n}\n", "read_dot"},
           {"// a toy\nstrict digraph {\n a -> b\n}\n", "read_dot"},
           {"graph\n[\n node [ id 0 ]\n]\n", "read_gml"},
           {"<?xml version='1.0'?>\n<graphml>\n", "read_graphml"},
           {"<?xml version='1.0'?>\n<gexf>\n", "read_gexf"},
           {"{\n \"nodes\": []\n}\n", "the file is JSON"},
       }) {
    CHECK(fault("edges", content) == Contains(advice.c_str()));
  }
}

}  // namespace
}  // namespace test
