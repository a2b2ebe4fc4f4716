// One set on each line, as in the FIMI collection and R's arules.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/preamble.hpp"
#include "extension/files/separator.hpp"

namespace densest::sql::files {

RowStream read_baskets(Tokenizer lines, Options options) {
  const Preamble preamble(lines);
  if (!options.separator) options.separator = preamble.separator;
  lines.set_separator(options.separator ? *options.separator : separator_of_lists(lines));
  if (options.header == true && lines.next_line()) {
    while (lines.next_field()) {
    }
  }
  IdColumn elements;
  for (Tokenizer ahead = lines; ahead.next_line();) {
    while (const auto field = ahead.next_field()) elements.survey(*field);
  }
  for (std::int64_t set = 1; lines.next_line();) {
    bool is_empty = true;
    for (auto field = lines.next_field(); field; field = lines.next_field()) {
      is_empty = is_empty && field->text.empty();
      if (!is_missing(*field)) co_yield {Cell::of_integer(set), elements.read(*field)};
    }
    set += is_empty ? 0 : 1;
  }
}

}  // namespace densest::sql::files
