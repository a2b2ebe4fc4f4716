// The road networks of Transportation Networks for Research: metadata in angle brackets, and then a line for
// each link. That has its two nodes, capacity, length, free-flow time and more, and ends in a semicolon.
// Comments begin with ~.
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

/// Returns the number of links, and leaves `lines` at the end of the metadata.
std::int64_t read_metadata(Tokenizer& lines) {
  constexpr std::string_view count_tag = "<number of links>";
  std::optional<std::int64_t> n_links;
  while (lines.next_line()) {
    const std::string line = lower_case(lines.line_text());
    if (line.starts_with(count_tag))
      n_links = spelled_integer(trimmed(std::string_view(line).substr(count_tag.size())));
    if (!line.starts_with("<end of metadata>")) continue;
    if (n_links) return *n_links;
    fail_at(lines.line(), "this file of TNTP gives no number of links, so it may be one of trips",
            "give the file of the network");
  }
  throw Error("the file ends before <END OF METADATA>; it may be cut off");
}

}  // namespace

RowStream read_tntp(Tokenizer lines, Options options) {
  const std::int64_t n_links = read_metadata(lines);
  Words words(lines, '~');
  words.end_lines_at(';');
  std::array<NumberReader, 2> numbers;
  for (std::int64_t link = 0; link < n_links; ++link) {
    words.begin_item(link + 1, n_links, "links");
    RowStream::Row row;
    for (const std::size_t end : {0, 1}) row[end] = Cell::of_integer(words.count("a node"));
    row[3] = words.amount("a capacity", numbers[0]);
    if (words.has_word()) words.word("a length");
    if (words.has_word()) row[4] = words.amount("a free-flow time", numbers[1]);
    while (words.has_word()) words.word("another attribute");
    if (options.wants(SourceKind::edges)) row[2] = Cell::of_integer(1);
    co_yield row;
  }
  words.end();
}

}  // namespace densest::sql::files
