// Lines whose first cell names a set or a source, and whose other cells are its members or targets: the
// adjacency lists of NetworkX and others. In GMT, the gene sets of the Broad Institute, a description comes
// second. So does the kind of interaction in Cytoscape's SIF.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/likeness.hpp"

namespace densest::sql::files {
namespace {

/// As in "ash: elm, fir".
bool names_end_in_colons(ItemLines lines) {
  constexpr int enough = 200;
  for (int n_seen = 0; n_seen < enough && lines.next_line(); ++n_seen) {
    const std::string line = std::string(lines.cells.line_text()) + ' ';
    const std::size_t end = line.find_first_of(":,;|\t\"");
    if (end == std::string::npos || line[end] != ':' || (line[end + 1] != ' ' && line[end + 1] != '\t'))
      return false;
  }
  return true;
}

RowStream read_named_lines(Tokenizer start, Options options, bool has_descriptions) {
  refuse_attributes(start);
  ItemLines lines(start, options.separator);
  lines.cells.part_at_no_break_spaces();
  if (options.header == true) lines.skip_line();
  const std::string_view separator = lines.cells.separator();
  const bool has_colons = !has_descriptions && names_end_in_colons(lines);
  const auto take_name = [&](Tokenizer& cells) {
    if (has_colons) cells.set_separator(":");
    const Field name = cells.next_field().value_or(Field());
    cells.set_separator(separator);
    if (has_descriptions) std::ignore = cells.next_field();
    return name;
  };
  IdColumn names;
  IdColumn members;
  for (ItemLines ahead = lines; ahead.next_line();) {
    names.survey(take_name(ahead.cells));
    while (const auto field = ahead.cells.next_field()) members.survey(*field);
  }
  while (lines.next_line()) {
    const Cell name = names.read(take_name(lines.cells));
    for (auto field = lines.cells.next_field(); field; field = lines.cells.next_field()) {
      if (!members.lacks_id(*field)) co_yield {name, members.read(*field), Cell::of_integer(1)};
    }
  }
}

}  // namespace

RowStream read_adjacency(Tokenizer lines, Options options) { return read_named_lines(lines, options, false); }

RowStream read_gmt(Tokenizer lines, Options options) { return read_named_lines(lines, options, true); }

}  // namespace densest::sql::files
