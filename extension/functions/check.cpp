// SELECT * FROM densest_check('t');
//
// Each source is first read for its ids. If all can be, the solvers' own reader then runs, and whatever it
// refuses is a row too.
#include <map>

#include "extension/check/edges.hpp"
#include "extension/check/files.hpp"
#include "extension/check/misreadings.hpp"
#include "extension/check/single_sets.hpp"
#include "extension/functions/functions.hpp"
#include "extension/sources/network_input.hpp"
#include "extension/sources/spellings.hpp"
#include "extension/table/call.hpp"

namespace densest::sql {
namespace {

/// The names of the columns that a source of arcs has, whether they are read here or not. The last two of a
/// statement are gives to one function and penalties to another, unless their names tell.
std::vector<std::string> amounts_of_arcs(const Source& arcs) {
  std::vector<std::string> names;
  if (arcs.packed) {
    for (const std::string_view name : packed::about(arcs.packed->kind).amounts) {
      if (arcs.packed->amounts_named(name) != nullptr) names.emplace_back(name);
    }
    return names;
  }
  names = arcs.unread;
  for (std::size_t column = layouts::arcs.n_needed; column < arcs.n_columns; ++column) {
    if (arcs.names[column].empty()) continue;
    names.emplace_back(arcs.layout->columns[column]);
    if (!is_side_amount(arcs.names[column])) names.emplace_back(layouts::arcs_with_gives.columns[column]);
  }
  return names;
}

class Checker {
 public:
  explicit Checker(Call& call)
      : arguments_(call.arguments()), reader_(call.reader()), interrupt_(call.interrupt()) {}

  /// Puts a packed value in the place of each file among `sources`. Returns whether all could be parsed.
  bool parse_files(std::initializer_list<std::pair<Argument, const Layout*>> sources) {
    bool are_all_parsed = true;
    for (const auto& source : sources) {
      const Argument argument = source.first;
      if (!is_file(arguments_.cell(argument))) continue;
      are_all_parsed &= findings.attempt(name_of(argument), [&] {
        const ParsedFile& file =
            files_.try_emplace(argument, *source.second, arguments_.cell(argument).bytes(), interrupt_)
                .first->second;
        arguments_.set(argument, file.value());
      });
    }
    return are_all_parsed;
  }

  void check_set_system(Argument main) {
    if (!parse_files({{main, main == edges ? &layouts::edges : &layouts::memberships},
                      {weights, &layouts::weights},
                      {costs, &layouts::costs},
                      {including, &layouts::including}}))
      return;
    const DensityRequest request{main == edges,
                                 given(main),
                                 arguments_.source(weights),
                                 arguments_.source(costs),
                                 arguments_.source(including),
                                 arguments_.count(min_set_size, 1),
                                 arguments_.flag(distinct_sets, false)};
    NamedIds sets{"set", IdTable({})};
    NamedIds elements{"element", IdTable({})};
    bool is_readable = findings.attempt(name_of(main), [&] {
      Source source = open(request.is_graph ? layouts::edges : layouts::memberships, main);
      if (source.layout == &layouts::edges) return survey_edges(source, main, elements, request);
      IdKind set_kind(source, {0});
      IdKind element_kind(source, {1});
      const Census census = read_with_spellings(reader_, {&set_kind, &element_kind}, [&] {
        sets.table = set_kind.new_table(interrupt_);
        elements.table = element_kind.new_table(interrupt_);
        return Census(reader_, source, {&sets, &elements});
      });
      report(census, main);
      report_edges_read_as_sets(census, findings, interrupt_);
      report_lists_in_cells(census, findings, interrupt_);
    });
    is_readable &= survey(weights, layouts::weights, sets);
    is_readable &= survey(costs, layouts::costs, elements);
    is_readable &= survey(including, layouts::including, elements);
    if (!is_readable) return;
    for (NamedIds* const surveyed : {&sets, &elements})
      surveyed->table = IdTable({});  // to free their memory
    findings.attempt(name_of(main), [&] {
      report_single_sets(name_of(main), read_density_input(reader_, request), findings, interrupt_);
    });
  }

  void check_network() {
    if (!parse_files({{arcs, &layouts::arcs}, {supplies, &layouts::supplies}})) return;
    const Cell text = given(arcs);
    const auto supply_text = arguments_.source(supplies);
    NamedIds nodes{"node", IdTable({})};
    std::vector<const Layout*> in_use;
    const bool is_readable = findings.attempt("arcs", [&] {
      const Layout& first_layout = fitting_layout(text);
      Source source = open(first_layout, arcs);
      in_use = {&first_layout};
      if (!source.header.empty() || source.packed) {
        Source with_gives = open(layouts::arcs_with_gives, arcs);
        if (with_gives.n_columns > layouts::arcs.n_needed) in_use.push_back(with_gives.layout);
        if (with_gives.n_columns > source.n_columns) source = std::move(with_gives);
      }
      const Census census = census_of_ends(source, nodes);
      report(census, arcs);
      report_capacities_read_as_lower_bounds(census, findings);
      const ParsedFile* const file = file_of(arcs);
      report_readers(file != nullptr ? file->extras() : amounts_of_arcs(source), census.n_kept, findings);
    });
    const bool are_supplies_readable = survey(supplies, layouts::supplies, nodes);
    if (!is_readable || !are_supplies_readable) return;
    nodes.table = IdTable({});
    findings.attempt("arcs", [&] {
      for (const Layout* layout : in_use)
        std::ignore = read_network_input(reader_, {text, supply_text, layout, SupplyRule::exact});
    });
  }

  Findings findings;

 private:
  [[nodiscard]] Cell given(Argument source) const { return arguments_.source(source).value_or(Cell()); }

  [[nodiscard]] const ParsedFile* file_of(Argument argument) const {
    const auto found = files_.find(argument);
    return found == files_.end() ? nullptr : &found->second;
  }

  [[nodiscard]] Source open(const Layout& layout, Argument argument) const {
    Source source = reader_.open(layout, given(argument));
    if (const ParsedFile* const file = file_of(argument)) file->describe_in(source);
    return source;
  }

  void report(const Census& census, Argument argument) {
    census.report(findings, interrupt_);
    if (const ParsedFile* const file = file_of(argument)) file->report(census.source.name, findings);
  }

  /// The last two columns of a statement are read as penalties, unless their names rule that out: all that a
  /// give can be, a penalty can.
  [[nodiscard]] const Layout& fitting_layout(const Cell& arc_text) const {
    const auto fits = [&](const Layout& layout) {
      return Findings().attempt("arcs", [&] { std::ignore = reader_.open(layout, arc_text); });
    };
    const bool has_gives = !fits(layouts::arcs_with_penalties) && fits(layouts::arcs_with_gives);
    return has_gives ? layouts::arcs_with_gives : layouts::arcs_with_penalties;
  }

  Census census_of_ends(Source& source, NamedIds& nodes) {
    IdKind kind(source, {0, 1});
    return read_with_spellings(reader_, {&kind}, [&] {
      nodes = {"node", kind.new_table(interrupt_)};
      return Census(reader_, source, {&nodes, &nodes});
    });
  }

  void survey_edges(Source& source, Argument argument, NamedIds& nodes, const DensityRequest& request) {
    Census census = census_of_ends(source, nodes);
    report(census, argument);
    const ParsedFile* const file = file_of(argument);
    if (!request.weights)
      report_ignored_columns(
          census, file != nullptr ? file->notes().ignored_numbers : unread_numbers(source, reader_.db()),
          findings);
    if (!request.distinct_sets) report_both_directions(census, findings, interrupt_);
    report_two_kinds(census, findings, interrupt_);
  }

  /// For a source that refers to the ids of another, if it is given.
  bool survey(Argument argument, const Layout& layout, NamedIds& ids) {
    if (!arguments_.is_given(argument)) return true;
    return findings.attempt(layout.name, [&] {
      const Source source = open(layout, argument);
      const Census census(reader_, source, {&ids, nullptr});
      report(census, argument);
      report_demands_read_as_supplies(census, findings);
    });
  }

  Arguments arguments_;
  std::map<Argument, ParsedFile> files_;
  Reader& reader_;
  Interrupt& interrupt_;
};

void require_whole_problems(const Arguments& arguments) {
  const auto has = [&](Argument argument) { return arguments.is_given(argument); };
  if (has(memberships) && has(edges)) throw Error("both memberships and edges are given; keep one");
  if (!has(memberships) && !has(edges) && !has(arcs))
    throw Error(
        "memberships, edges or arcs is missing; give the name of a table, a SELECT or a packed value");
  if (has(supplies) && !has(arcs)) throw Error("supplies needs arcs; give them too");
  for (const Argument argument : {weights, costs, including, min_set_size, distinct_sets}) {
    if (has(argument) && !has(memberships) && !has(edges))
      throw Error(name_of(argument) + " needs memberships or edges; give them too");
  }
}

Answer solve_check(Call& call) {
  const Arguments& arguments = call.arguments();
  require_whole_problems(arguments);
  Checker checker(call);
  for (const Argument main : {memberships, edges}) {
    if (arguments.is_given(main)) checker.check_set_system(main);
  }
  if (arguments.is_given(arcs)) checker.check_network();
  const auto rows = shared(std::move(checker.findings.rows));
  const auto text = [&](auto field) -> ColumnReader {
    return [=](std::size_t row) {
      const std::string_view words = (*rows)[row].*field;
      return words.empty() ? Cell() : Cell::of_bytes(Type::text, words);
    };
  };
  const auto count = [=](std::size_t row) {
    const auto& n = (*rows)[row].n;
    return n ? Cell::of_integer(static_cast<std::int64_t>(*n)) : Cell();
  };
  return {rows->size(),
          {text(&Finding::source), text(&Finding::severity), text(&Finding::name), count,
           text(&Finding::example), text(&Finding::advice)}};
}

constexpr std::array<Column, 6> check_columns = {
    {{"source"}, {"severity"}, {"finding"}, {"n"}, {"example"}, {"advice"}}};
constexpr std::array check_arguments = {memberships, weights, costs,    edges,   min_set_size, distinct_sets,
                                        including,   arcs,    supplies, threads, max_rows};
constexpr std::array check_declarations = {
    Function{"densest_check",
             check_columns,
             check_arguments,
             {memberships, weights, costs, edges, min_set_size, distinct_sets, including, arcs, supplies,
              threads, max_rows},
             solve_check}};

}  // namespace

std::span<const Function> check_functions() { return check_declarations; }

}  // namespace densest::sql
