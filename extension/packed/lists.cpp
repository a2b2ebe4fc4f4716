#include "extension/packed/lists.hpp"

#include <cmath>

#include "extension/sqlite/error.hpp"

namespace densest::sql::packed {
namespace {

/// Moves `rest` past `size` bytes, and returns where they begin.
const char* take_bytes(std::string_view& rest, std::uint64_t size) {
  if (size > rest.size()) refuse_damage("a list runs past its end");
  const char* const begin = rest.data();
  rest.remove_prefix(static_cast<std::size_t>(size));
  return begin;
}

}  // namespace

void refuse_damage(const std::string& fault) {
  throw Error("the packed value is damaged: " + fault + "; pack its rows again");
}

IntegerList::IntegerList(std::string_view& rest) {
  const char* const head = take_bytes(rest, head_size);
  const auto read = [&](Field field) { return load_number(head + field.offset, field.width); };
  count_ = static_cast<Index>(read(count_field));
  width_ = static_cast<std::size_t>(read(width_field));
  least_ = read(least_field);
  if (width_ < 1 || width_ > sizeof(std::uint64_t)) refuse_damage("a list has items of no known width");
  items_ = take_bytes(rest, std::uint64_t{count_} * width_);
}

bool IntegerList::lies_in(std::uint64_t least, std::uint64_t end, Interrupt& interrupt) const {
  std::uint64_t greatest_distance = 0;  // an item below `least` wraps round, and so seems far above it
  visit_in_steps(count_, interrupt,
                 [&](Index at) { greatest_distance = std::max(greatest_distance, (*this)[at] - least); });
  return count_ == 0 || greatest_distance < end - least;
}

CellList::CellList(std::string_view& rest, Interrupt& interrupt)
    : types_(rest), words_(rest), bytes_(rest.data()) {
  if (types_.size() != 1 && types_.size() != size())
    refuse_damage("a list has more or fewer types than cells");
  if (!types_.lies_in(0, stored_types.size(), interrupt)) refuse_damage("a cell has no known type");
  if (has_only_integers()) return;
  visit_in_steps(size(), interrupt, [&](Index at) {
    const Type type = type_at(at);
    if (type == Type::text || type == Type::blob) take_bytes(rest, words_[at]);
    if (type == Type::real && std::isnan(std::bit_cast<double>(words_[at]))) refuse_damage("a REAL is NaN");
  });
}

}  // namespace densest::sql::packed
