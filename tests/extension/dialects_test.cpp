// Random tables, written in random dialects, and read back.
#include <algorithm>
#include <utility>

#include "tests/extension/parsing.hpp"

namespace test {
namespace {

using Line = std::vector<std::string>;

class RandomFile {
 public:
  explicit RandomFile(unsigned seed) : random_(seed) {
    const std::vector<Line> sources = {{"memberships", "set_id", "element"},
                                       {"edges", "source", "target", "weight"},
                                       {"costs", "element", "cost"},
                                       {"arcs", "source", "target", "lower", "upper", "cost"}};
    const Line& chosen = sources[below(sources.size())];
    source = chosen[0];
    lines_.emplace_back(chosen.begin() + 1, chosen.end());
    const std::size_t n_ids = source == "costs" ? 1 : 2;
    for (std::size_t row = 0, n_rows = 3 + below(12); row < n_rows; ++row) {
      lines_.emplace_back();
      for (std::size_t column = 0; column < lines_[0].size(); ++column) {
        expected += column > 0 ? "|" : (row > 0 ? " " : "");
        lines_.back().push_back(column < n_ids ? any_id() : any_amount(row == 0));
      }
    }
    if (below(4) == 0) {
      lines_.erase(lines_.begin());
      options = "header = 0 AND separator = " + literal(separator_);
    } else {
      rearrange();
    }
    write();
  }

  std::string source;
  std::string options = "1";
  std::string content;
  std::string expected;

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const Line& choices) { return choices[below(choices.size())]; }

  std::string any_id() {
    const std::string id = below(2) == 0 ? std::to_string(below(50))
                                         : one_of({"ann", "Zo\xC3\xAB", "007", "Lee, Jo", "a;b", "say \"hi\"",
                                                   "two\nlines", "x|y", "New York", "1.5"});
    expected += id;
    return id;
  }

  /// The first has two decimals, so that the mark is never in doubt.
  std::string any_amount(bool is_first) {
    const std::string sign = below(4) == 0 ? "-" : "";
    std::string whole = std::to_string(1 + below(below(2) == 0 ? 9 : 9'000'000));
    const std::string fraction = is_first ? "25" : one_of({"", "5", "125"});
    expected += sign + whole + (fraction.empty() ? "" : '.' + fraction);
    for (std::size_t at = whole.size(); at > 3; at -= 3) whole.insert(at - 3, grouping_);
    return sign + whole + (fraction.empty() ? "" : mark_ + fraction);
  }

  /// What only a header allows: another order, other columns, an index and titles.
  void rearrange() {
    const std::size_t turn = below(lines_[0].size());
    const bool has_note = below(3) == 0;
    const bool has_index = below(3) == 0;
    for (std::size_t row = 0; row < lines_.size(); ++row) {
      Line& line = lines_[row];
      std::ranges::rotate(line, line.begin() + static_cast<std::ptrdiff_t>(turn));
      if (has_note) line.push_back(row == 0 ? "note" : one_of({"", "see above, or below"}));
      if (has_index) line.insert(line.begin(), row == 0 ? "" : std::to_string(row - 1));
    }
    content =
        one_of({"", "", "Report of May\n\n", "# made, by hand\n", "Report" + separator_ + separator_ + '\n'});
  }

  std::string written(const std::string& cell, bool quotes_all, const std::string& padding) const {
    if (!quotes_all && cell.find_first_of(separator_ + "\"\n") == std::string::npos &&
        (!cell.empty() || separator_ != " "))
      return padding + cell + padding;
    std::string text = "\"";
    for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
    return padding + text + '"';
  }

  void write() {
    const bool quotes_all = below(3) == 0;
    const std::string padding = one_of({"", "", " "});
    const std::string ending = (below(5) == 0 ? separator_ : "") + one_of({"\n", "\r\n", "\r"});
    for (const Line& line : lines_) {
      for (const std::string& cell : line)
        content += (&cell == line.data() ? "" : separator_) + written(cell, quotes_all, padding);
      content += below(10) == 0 ? ending + ending : ending;
    }
    const std::size_t encoding = below(6);
    if (encoding == 0) content.insert(0, "\xEF\xBB\xBF");
    if (encoding == 1) content = "\xFF\xFE" + as_utf_16(content, false);
    if (encoding != 2) return;
    const std::string wide = as_utf_16(std::exchange(content, ""), false);
    for (std::size_t at = 0; at < wide.size(); at += 2) content += wide[at];
    options += " AND encoding = 'windows-1252'";
  }

  std::mt19937 random_;
  std::string separator_ = one_of({",", ",", ";", "\t", "|", " "});
  std::string mark_ = one_of({".", ".", ","});
  std::string grouping_ = one_of({"", "", mark_ == "." ? "," : ".", " ", "\xC2\xA0"});
  std::vector<Line> lines_;
};

TEST_CASE_FIXTURE(Parsing, "a random table comes back from any dialect") {
  for (unsigned seed = 0; seed < 5000; ++seed) {
    const RandomFile file(seed);
    CAPTURE(seed);
    CAPTURE(file.content);
    REQUIRE(parsed(file.source, file.content, file.options) == file.expected);
  }
}

}  // namespace
}  // namespace test
