#include "extension/files/preamble.hpp"

#include "extension/files/records.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

bool is_empty_line(std::string_view line) {
  return line.find_first_not_of(",;\t ") == std::string_view::npos;
}

/// The separator in a line such as sep=; which Excel reads.
std::optional<std::string_view> announced_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (lower_case(line.substr(0, 4)) != "sep=") return std::nullopt;
  if (line.size() == 4) return "\t";  // it went as padding
  return line[4] > ' ' && line[4] <= '~' && line[4] != '"' ? std::optional(line.substr(4, 1)) : std::nullopt;
}

/// Whether the first lines hold only numbers, apart from those that are marked, and from attributes.
bool has_numeric_rows(Tokenizer lines) {
  constexpr int enough = 200;
  int n_rows = 0;
  while (n_rows < enough && lines.next_line()) {
    const std::string_view line = lines.line_text();
    if (is_empty_line(line) || is_marked(line) || is_of_spmf(line) || announced_separator(line)) continue;
    if (!has_only_numbers(line.substr(0, line.find('{')))) return false;
    ++n_rows;
  }
  return n_rows > 0;
}

/// NetworkX begins with the name of the program that ran it, and then the time.
bool is_above_a_time(Tokenizer lines) { return lines.next_line() && lines.line_text().starts_with("# GMT "); }

std::vector<std::string> lower_words(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char letter : lower_case(text)) {
    if (letter != ' ' && letter != '\t') {
      words.back() += letter;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

}  // namespace

Preamble::Preamble(Tokenizer& lines) : has_numeric_ids(has_numeric_rows(lines)) {
  for (Tokenizer ahead = lines; ahead.next_line(); lines = ahead) {
    const std::string_view line = ahead.line_text();
    if (const auto announced = announced_separator(line)) {
      separator = announced;
    } else if (is_remark(line) || (is_marked(line) && is_above_a_time(ahead)) ||
               (has_numeric_ids && is_comment_among_numbers(ahead))) {
      read_comment(line, ahead);
    } else if (!is_empty_line(line)) {
      break;
    }
  }
  last_line = lines.line();
}

// KONECT begins "% bip unweighted" and "% 1476 829 551". SNAP has "# Nodes: 5242 Edges: 28980".
void Preamble::read_comment(std::string_view comment, const Tokenizer& lines) {
  const bool is_first = last_comment.data() == nullptr;
  has_hash_comment = has_hash_comment || comment[0] == '#';
  last_comment = comment.substr(1);
  const std::vector<std::string> words = lower_words(last_comment);
  if (is_first && comment[0] == '%') {
    has_two_kinds = words[0] == "bip";
    is_konect = has_two_kinds || words[0] == "sym" || words[0] == "asym";
    is_undirected = words[0] == "sym";
    has_removals = is_konect && words.size() > 1 && words[1] == "dynamic";
  }
  if (n_rows_claimed) return;
  line_of_count_ = lines.line();
  if (words.size() >= 4 && words[0] == "nodes:" && words[2] == "edges:")
    n_rows_claimed = spelled_integer(words[3]);
  if (!is_konect || words.size() > 3 ||
      !std::ranges::all_of(words, [](const auto& word) { return spelled_integer(word).has_value(); }))
    return;
  n_rows_claimed = spelled_integer(words[0]);
  if (words.size() > 1)
    most_id_ = {spelled_integer(words[1]).value_or(0), spelled_integer(words.back()).value_or(0)};
}

std::string Preamble::advice_on_count() const {
  return "; if the comment is wrong, pass over it with skip = " + std::to_string(last_line);
}

void Preamble::check_count(std::int64_t n_rows) const {
  if (!n_rows_claimed || *n_rows_claimed == n_rows || (*n_rows_claimed < n_rows && !is_konect)) return;
  fail_at(line_of_count_, "it promises " + std::to_string(*n_rows_claimed) + " edges, and the file has " +
                              std::to_string(n_rows) +
                              (n_rows < *n_rows_claimed ? ", so it may be cut off" : "") + advice_on_count());
}

void Preamble::check_id(std::size_t column, std::string_view id, std::int64_t line) const {
  if (!is_konect || column >= most_id_.size() || spelled_integer(id).value_or(0) <= most_id_[column]) return;
  fail_at(line, "the id " + std::string(id) + " is beyond the " + std::to_string(most_id_[column]) +
                    " that line " + std::to_string(line_of_count_) + " promises" + advice_on_count());
}

}  // namespace densest::sql::files
