#include "extension/table/arguments.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {

Cell Arguments::cell(Argument argument) const {
  const auto& value = values_[static_cast<std::size_t>(argument)];
  return value ? value->cell() : Cell();
}

bool Arguments::is_given(Argument argument) const {
  return argument < Argument::min_set_size ? cell(argument).type != Type::null
                                           : values_[static_cast<std::size_t>(argument)].has_value();
}

void Arguments::refuse(Argument argument, const std::string& wanted) const {
  throw Error(name_of(argument) + " is " + describe(cell(argument)) + "; it must be " + wanted);
}

std::optional<std::string_view> Arguments::source(Argument argument) const {
  if (!is_given(argument)) return std::nullopt;
  if (cell(argument).type != Type::text)
    refuse(argument, "text: the name of a table, or a SELECT or VALUES statement");
  return cell(argument).bytes();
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

std::string Arguments::fingerprint() const {
  std::string print;
  Spelling room;
  for (const auto& value : values_) {
    if (value) {
      const std::string_view bytes = spell(value->cell(), room);
      print.append(1, static_cast<char>(value->cell().type))
          .append(std::to_string(bytes.size()))
          .append(":")
          .append(bytes);
    }
    print += ',';
  }
  return print;
}

}  // namespace densest::sql
