#include "extension/table/advice.hpp"

#include <cmath>

#include "extension/sqlite/quoting.hpp"

namespace densest::sql {
namespace {

/// What cannot be repeated gets a placeholder that is no valid SQL, so that it is never left out unnoticed.
std::string as_sql(Argument argument, const Cell& value) {
  if (value.type == Type::blob || value.size > longest_advised_text)
    return "<the same " + name_of(argument) + '>';
  if (value.type == Type::text) return string_literal(value.bytes());
  if (value.type == Type::real && std::isinf(value.real)) return value.real > 0 ? "9e999" : "-9e999";
  return describe(value);
}

std::string call_with(const Remedy& remedy, const Function& function, const Arguments& arguments) {
  std::vector<Setting> settings = remedy.settings;
  const auto find = [&](std::string_view name) {
    return std::ranges::find(settings, name, &Setting::argument);
  };
  for (const Argument argument : function.arguments) {
    const std::string_view name = argument_names[static_cast<std::size_t>(argument)];
    if (arguments.is_given(argument) && find(name) == settings.end())
      settings.push_back({name, as_sql(argument, arguments.cell(argument))});
  }
  std::erase_if(settings, [](const Setting& setting) { return setting.sql.empty(); });

  // densest_subgraph is densest_subset without an argument for memberships.
  const bool needs_subset = function.arguments[0] == Argument::edges && find("memberships") != settings.end();
  constexpr std::array just_memberships = {Argument::memberships};
  std::string leading;
  for (const Argument argument :
       needs_subset ? std::span<const Argument>(just_memberships) : function.arguments.first(2)) {
    const auto setting = find(name_of(argument));
    if (setting == settings.end()) break;
    leading += (leading.empty() ? "" : ", ") + setting->sql;
    settings.erase(setting);
  }
  std::string call = std::string("SELECT * FROM ") + (needs_subset ? "densest_subset" : function.name);
  if (!leading.empty()) call += '(' + leading + ')';
  for (const Setting& setting : settings)
    call += (&setting == settings.data() ? " WHERE " : " AND ") + std::string(setting.argument) + " = " +
            setting.sql;
  return call + ';';
}

}  // namespace

std::string with_advice(const Error& error, const Function& function, const Arguments& arguments) {
  std::string message = error.what();
  for (const Remedy& remedy : error.remedies)
    message += "\n  " + remedy.condition + ": " + call_with(remedy, function, arguments);
  return message;
}

}  // namespace densest::sql
