// The edge lists of NetworkX: two nodes, and then a dictionary of attributes, as in "ash elm {'weight': 2}".
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/item_lines.hpp"
#include "extension/files/literals.hpp"
#include "extension/files/numbers.hpp"

namespace densest::sql::files {
namespace {

/// A number that came from a DOT file may still be in its quotes.
std::string_view unquoted(std::string_view text) {
  return text.size() > 1 && text.front() == '"' && text.back() == '"' ? text.substr(1, text.size() - 2)
                                                                      : text;
}

class Attributes {
 public:
  enum Name : std::uint8_t { weight, capacity, cost };

  void read(Tokenizer& cells, const Options& options) {
    const std::string_view text = cells.rest_of_line();
    if (!text.starts_with('{') || !is_bracketed(text))
      fail_at(cells.line(), describe(cells.line_text()) + " is not two nodes and their attributes in braces",
              "if the nodes have spaces in them, write the file again with delimiter='\\t'; or it may be cut "
              "off");
    values_ = {};
    Literal dictionary(text, cells.line(), cells.interrupt());
    while (const std::optional<Field> key = dictionary.next()) {
      const auto name = static_cast<std::size_t>(std::ranges::find(names, key->text) - names.begin());
      const std::string_view value = unquoted(dictionary.next().value_or(Field()).text);
      const bool is_graph = options.wants(SourceKind::edges);
      if (is_graph ? name != weight || is_word_for_missing(value) : name == names.size()) continue;
      if (value.find(',') != std::string_view::npos || !numbers_[name].take(value, '.'))
        fail_at(cells.line(),
                std::string(names[name]) + " is " + describe(value) + ", which is not a number");
      values_[name] = numbers_[name].cell();
    }
  }

  [[nodiscard]] Cell get(Name name, const Cell& otherwise = {}) const {
    return values_[name].type == Type::null ? otherwise : values_[name];
  }

 private:
  static constexpr std::array<std::string_view, 3> names = {"weight", "capacity", "cost"};

  std::array<NumberReader, names.size()> numbers_;
  std::array<Cell, names.size()> values_;
};

}  // namespace

std::string_view separator_of_networkx(std::string_view line) {
  const std::size_t brace =
      std::min(line.find("{'"), line.ends_with("{}") ? line.size() - 2 : std::string_view::npos);
  if (brace == std::string_view::npos || brace < 4) return "";
  for (const std::string_view separator : {" ", "\t", ",", ";", "|"}) {
    const bool parts_two_nodes =
        line[brace - 1] == separator[0] && std::ranges::count(line.substr(0, brace), separator[0]) >= 2;
    if (parts_two_nodes) return separator;
  }
  return "";
}

// NetworkX's own minimum-cost flow takes the weight for the cost.
RowStream read_networkx(Tokenizer lines, Options options) {
  ItemLines edges(lines, spaces);
  if (ItemLines first = edges; first.next_line())
    edges.cells.set_separator(separator_of_networkx(first.cells.line_text()));
  std::array<IdColumn, 2> ends = {IdColumn(IdColumn::AsWritten{}), IdColumn(IdColumn::AsWritten{})};
  Attributes attributes;
  while (edges.next_line()) {
    RowStream::Row row;
    for (const std::size_t end : {0, 1})
      row[end] = ends[end].read({edges.cells.next_field().value_or(Field()).text, true});
    attributes.read(edges.cells, options);
    if (options.wants(SourceKind::edges)) {
      row[2] = attributes.get(Attributes::weight, Cell::of_integer(1));
    } else {
      row[3] = attributes.get(Attributes::capacity);
      row[4] = attributes.get(Attributes::cost, attributes.get(Attributes::weight));
    }
    co_yield row;
  }
}

}  // namespace densest::sql::files
