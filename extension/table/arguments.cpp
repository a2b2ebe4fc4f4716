#include "extension/table/arguments.hpp"

#include <algorithm>

#include "core/support/array.hpp"
#include "core/support/hash.hpp"
#include "extension/packed/format.hpp"
#include "extension/rows/open_source.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// A join gives its arguments again for every outer row, so a packed value is known by its header.
Cell telling_part(const Cell& value) {
  const auto header = packed::header_of(value);
  return header ? Cell::of_bytes(Type::blob, *header) : value;
}

}  // namespace

Cell Arguments::cell(Argument argument) const {
  return values_[static_cast<std::size_t>(argument)].value_or(Cell());
}

Arguments Arguments::for_groundwork() const {
  Arguments rest = *this;
  for (const Argument option : {Argument::budget, Argument::min_cost, Argument::effort})
    rest.values_[static_cast<std::size_t>(option)].reset();
  return rest;
}

bool Arguments::is_given(Argument argument) const {
  return is_source(argument) ? cell(argument).type != Type::null
                             : values_[static_cast<std::size_t>(argument)].has_value();
}

void Arguments::refuse(Argument argument, const std::string& wanted) const {
  throw Error(name_of(argument) + " is " + describe(cell(argument)) + "; it must be " + wanted);
}

std::optional<Cell> Arguments::source(Argument argument) const {
  if (!is_given(argument)) return std::nullopt;
  if (cell(argument).has_bytes()) return cell(argument);
  const std::string wanted = "text: the name of a table, or a SELECT or VALUES statement; or a packed value";
  if (argument != Argument::including) refuse(argument, wanted);
  const std::string element = describe(cell(argument));
  throw refusal_of_one_element("including is " + element + "; it must be " + wanted, element);
}

/// Some drivers bind every number as a REAL, and others every value as text.
std::optional<std::int64_t> Arguments::whole(Argument argument) const {
  const Cell number = as_number(cell(argument));
  if (number.type == Type::integer) return number.integer;
  return number.type == Type::real ? whole_value(number.real) : std::nullopt;
}

std::int64_t Arguments::count(Argument argument, std::int64_t otherwise, std::int64_t most) const {
  if (!is_given(argument)) return otherwise;
  const std::int64_t value = whole(argument).value_or(0);
  if (value >= 1 && value <= most) return value;
  refuse(argument, most == INT64_MAX ? "a whole number, 1 or more"
                                     : "a whole number from 1 to " + std::to_string(most));
}

std::size_t Arguments::top() const {
  constexpr std::int64_t all = no_index;
  const Decimal number = decimal_or_infinity(cell(Argument::top));
  const bool is_beyond_integers = number.kind == Decimal::Kind::infinite || number.exponent > 0;
  if (is_beyond_integers && number.digits > 0) return all;
  return static_cast<std::size_t>(std::min(count(Argument::top, all), all));
}

std::optional<std::string_view> Arguments::text(Argument argument) const {
  if (!is_given(argument)) return std::nullopt;
  if (cell(argument).type != Type::text) refuse(argument, "text");
  return cell(argument).bytes();
}

std::optional<std::int64_t> Arguments::offset(Argument argument) const {
  if (!is_given(argument)) return std::nullopt;
  if (whole(argument).value_or(-1) < 0) refuse(argument, "a whole number, 0 or more");
  return whole(argument);
}

bool Arguments::flag(Argument argument, bool otherwise) const {
  if (!is_given(argument)) return otherwise;
  if (whole(argument) != 0 && whole(argument) != 1) refuse(argument, "0 or 1");
  return whole(argument) == 1;
}

Method Arguments::method() const {
  if (!is_given(Argument::method)) return Method::automatic;
  const Cell given = cell(Argument::method);
  const std::string name = given.type == Type::text ? lower_case(given.bytes()) : "";
  if (name == "auto") return Method::automatic;
  if (name == "newton") return Method::newton;
  if (name == "binary_search") return Method::binary_search;
  if (name == "approx_binary_search") return Method::approx_binary_search;
  if (name == "parametric") return Method::parametric;
  refuse(Argument::method,
         "'auto', 'newton', 'binary_search', 'approx_binary_search' or, for density, 'parametric'");
}

Decimal Arguments::amount(Argument argument) const {
  const Decimal number = decimal_of(cell(argument));
  if (number.kind != Decimal::Kind::finite || number.digits < 0)
    refuse(argument, "a finite number, 0 or more");
  return number;
}

std::size_t Arguments::choice(Argument argument, std::span<const std::string_view> words) const {
  if (!is_given(argument)) return 0;
  const Cell given = cell(argument);
  const auto found = std::ranges::find(words, given.type == Type::text ? lower_case(given.bytes()) : "");
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  std::string wanted;
  for (const std::string_view word : words) {
    if (!wanted.empty()) wanted += word == words.back() ? " or " : ", ";
    wanted += describe(word);
  }
  refuse(argument, wanted);
}

std::uint32_t Arguments::fingerprint() const {
  std::uint64_t print = 0;
  Spelling room;
  for (const auto& value : values_) {
    print = mix(print + 1);
    if (!value) continue;
    print ^=
        std::hash<std::string_view>()(spell(telling_part(*value), room)) + static_cast<unsigned>(value->type);
  }
  return static_cast<std::uint32_t>(mix(print) >> 32U);
}

bool operator<(const Arguments& a, const Arguments& b) {
  for (std::size_t at = 0; at < a.values_.size(); ++at) {
    const auto& first = a.values_[at];
    const auto& second = b.values_[at];
    if (!first || !second) {
      if (first.has_value() != second.has_value()) return second.has_value();
    } else if (first->type != second->type) {
      return first->type < second->type;
    } else if (first->type == Type::blob && first->size != second->size) {
      return first->size < second->size;
    } else if (!is_identical(telling_part(*first), telling_part(*second))) {
      return sorts_before(telling_part(*first), telling_part(*second));
    }
  }
  return false;
}

KeptArguments::KeptArguments(const Arguments& arguments) : arguments_(arguments) {
  std::size_t size = 1;
  for (const auto& value : arguments_.values_) size += value && value->has_bytes() ? value->size : 0;
  bytes_.reset(static_cast<char*>(sqlite3_malloc64(size)));
  if (!bytes_) throw std::bad_alloc();
  char* place = bytes_.get();
  for (auto& value : arguments_.values_) {
    if (!value || !value->has_bytes()) continue;
    std::ranges::copy(value->bytes(), place);
    value->data = place;
    place += value->size;
  }
}

void KeptArguments::Free::operator()(char* bytes) const { sqlite3_free(bytes); }

}  // namespace densest::sql
