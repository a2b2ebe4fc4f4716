// The road networks of Transportation Networks for Research: metadata in angle brackets, and then a line for
// each link. That has its two nodes, capacity, length, free-flow time and more, and ends in a semicolon.
// Comments begin with ~.
//
// The nodes below the "first thru node" are zones, where trips begin and end, and through which none may
// pass. So the arcs into a zone lead to a node of their own, which no arc leaves.
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

struct Metadata {
  std::int64_t n_links;
  std::int64_t first_thru_node;
};

/// Leaves `lines` at the end of the metadata.
Metadata read_metadata(Tokenizer& lines) {
  std::optional<std::int64_t> n_links;
  std::optional<std::int64_t> first_thru_node;
  while (lines.next_line()) {
    const std::string line = lower_case(lines.line_text());
    const auto value = spelled_integer(trimmed(std::string_view(line).substr(line.find('>') + 1)));
    if (line.starts_with("<number of links>")) n_links = value;
    if (line.starts_with("<first thru node>")) first_thru_node = value;
    if (!line.starts_with("<end of metadata>")) continue;
    if (n_links) return {*n_links, first_thru_node.value_or(0)};
    fail_at(lines.line(), "this file of TNTP gives no number of links, so it may be one of trips",
            "give the file of the network");
  }
  throw Error("the file ends before <END OF METADATA>; it may be cut off");
}

}  // namespace

RowStream read_tntp(Tokenizer lines, Options options) {
  const Metadata metadata = read_metadata(lines);
  Words words(lines, '~');
  words.end_lines_at(';');
  std::array<NumberReader, 2> numbers;
  for (std::int64_t link = 0; link < metadata.n_links; ++link) {
    words.begin_item(link + 1, metadata.n_links, "links");
    RowStream::Row row;
    for (const std::size_t end : {0, 1}) row[end] = Cell::of_integer(words.count("a node"));
    row[3] = words.amount("a capacity", numbers[0]);
    if (words.has_word()) words.word("a length");
    if (words.has_word()) row[4] = words.amount("a free-flow time", numbers[1]);
    while (words.has_word()) words.word("another attribute");
    const std::string arrival = 't' + std::to_string(row[1].integer);
    if (options.wants(SourceKind::edges)) {
      row[2] = Cell::of_integer(1);
    } else if (row[1].integer < metadata.first_thru_node) {
      row[1] = Cell::of_bytes(Type::text, arrival);
    }
    co_yield row;
  }
  words.end();
}

}  // namespace densest::sql::files
