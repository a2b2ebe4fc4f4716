// SELECT * FROM densest_check('t');
//
// Each source is first read for its ids. It is then read as each family of functions reads it, and whatever
// they refuse is a row too.
#include <map>

#include "extension/check/edges.hpp"
#include "extension/check/lists.hpp"
#include "extension/check/single_sets.hpp"
#include "extension/functions/networks.hpp"
#include "extension/functions/set_systems.hpp"
#include "extension/table/advice.hpp"

namespace densest::sql {
namespace {

/// The functions that read a network in one way, and the amounts that only they read.
struct NetworkFamily {
  const char* functions;
  NetworkReading reading;
};

constexpr std::array<NetworkFamily, 6> network_families = {{{"flow_bottlenecks", readings::bottlenecks},
                                                            {"flow_repair", readings::repair},
                                                            {"flow_plan", readings::plan},
                                                            {"flow_conflicts", readings::conflicts},
                                                            {"flow_shortage", readings::shortage},
                                                            {"max_mean_cut", readings::mean_cut}}};

class Checker {
 public:
  explicit Checker(Call& call)
      : call_(call), arguments_(call.arguments()), reader_(call.reader()), interrupt_(call.interrupt()) {}

  void check_set_system(Argument main) {
    const SourceKind kind = main == edges ? SourceKind::edges : SourceKind::memberships;
    if (!parse_files({{main, kind},
                      {weights, SourceKind::weights},
                      {costs, SourceKind::costs},
                      {including, SourceKind::including}}))
      return;
    DensityRequest request = request_of(arguments_, Reading::sets_or_edges);
    NamedIds sets{"set", IdTable({})};
    NamedIds elements{"element", IdTable({})};
    std::optional<Source> source;
    error_of([&] { source = reader_.open(request.wanted(), request.sets); });
    bool is_readable = !source || attempt(main, [&] { survey_sets(*source, main, sets, elements); });
    is_readable &= survey(weights, SourceKind::weights, sets);
    is_readable &= survey(costs, SourceKind::costs, elements);
    is_readable &= survey(including, SourceKind::including, elements);
    if (!is_readable) return;
    for (NamedIds* const surveyed : {&sets, &elements})
      surveyed->table = IdTable({});  // to free their memory

    // No other reading refuses what the first one takes.
    const auto read_as = [&](Reading reading, const char* functions) {
      request.reading = reading;
      return try_family(functions, [&] {
        const DensityInput input = read_density_input(reader_, request);
        if (reading <= Reading::sets_or_edges) report_single_sets(name_of(main), input, findings, interrupt_);
      });
    };
    if (!read_as(Reading::sets_or_edges,
                 "densest_layers, densest_communities, densest_cores, densest_budget")) {
      read_as(Reading::sets, "densest_subset");
      const bool has_only_sets = !request.weights && !request.costs && !request.including;
      if (has_only_sets) read_as(Reading::connections, "densest_components");
    }
    report_refusals(main);
  }

  void check_network() {
    if (!parse_files({{arcs, SourceKind::arcs}, {supplies, SourceKind::supplies}})) return;
    const Cell given = arguments_.source(arcs).value_or(Cell());
    std::vector<std::pair<const NetworkFamily*, Source>> opened;
    for (const NetworkFamily& family : network_families)
      error_of([&] { opened.emplace_back(&family, reader_.open(family.reading.wanted(), given)); });
    NamedIds nodes{"node", IdTable({})};
    bool is_readable = opened.empty() || attempt(arcs, [&] {
                         const Source& source = opened[0].second;
                         nodes.table = IdTable(source.collation[0] | source.collation[1]);
                         const Census census(reader_, source, file_of(arcs), {&nodes, &nodes});
                         census.report(findings, interrupt_);
                         for (const auto& [family, as_read] : opened)
                           report_extras(as_read, *family, census.rows.n_kept());
                       });
    is_readable &= survey(supplies, SourceKind::supplies, nodes);
    if (!is_readable) return;
    nodes.table = IdTable({});
    for (const NetworkFamily& family : network_families) {
      try_family(family.functions, [&] {
        std::ignore = read_network_input(reader_, family.reading, given, arguments_.source(supplies));
      });
    }
    report_refusals(arcs);
  }

  Findings findings;

 private:
  struct Refusal {
    Error error;
    std::string functions;
  };

  void report(Argument source, const Error& error, const std::string& functions) {
    findings.refuse(name_of(source), with_advice(error, call_.function(), arguments_), functions);
  }

  /// For work that every function does. Returns whether it ended well.
  bool attempt(Argument source, const std::function<void()>& work) {
    const std::optional<Error> error = error_of(work);
    if (error) report(source, *error, "");
    return !error;
  }

  bool try_family(const std::string& functions, const std::function<void()>& work) {
    const std::optional<Error> error = error_of(work);
    has_a_taker_ = has_a_taker_ || !error;
    if (!error) return true;
    const auto same = std::ranges::find(refusals_, std::string_view(error->what()),
                                        [](const Refusal& refusal) { return refusal.error.what(); });
    if (same == refusals_.end()) {
      refusals_.push_back({*error, functions});
    } else {
      same->functions += ", " + functions;
    }
    return false;
  }

  void report_refusals(Argument source) {
    for (const auto& [error, functions] : refusals_) report(source, error, has_a_taker_ ? functions : "");
    refusals_.clear();
    has_a_taker_ = false;
  }

  /// Puts a packed value in the place of each file among `sources`. Returns whether all could be parsed.
  bool parse_files(std::initializer_list<std::pair<Argument, SourceKind>> sources) {
    bool are_all_parsed = true;
    for (const auto& source : sources) {
      const Argument argument = source.first;
      if (!is_file(arguments_.cell(argument))) continue;
      are_all_parsed &= attempt(argument, [&] {
        const auto parsed =
            files_.try_emplace(argument, source.second, arguments_.cell(argument).bytes(), interrupt_);
        arguments_.set(argument, parsed.first->second.value());
      });
    }
    return are_all_parsed;
  }

  [[nodiscard]] const ParsedFile* file_of(Argument argument) const {
    const auto found = files_.find(argument);
    return found == files_.end() ? nullptr : &found->second;
  }

  void survey_sets(const Source& source, Argument argument, NamedIds& sets, NamedIds& elements) {
    if (source.kind() == SourceKind::memberships) {
      sets.table = IdTable(source.collation[0]);
      elements.table = IdTable(source.collation[1]);
      const Census census(reader_, source, file_of(argument), {&sets, &elements});
      census.report(findings, interrupt_);
      return report_lists_in_cells(census, findings, interrupt_);
    }
    elements = {"node", IdTable(source.collation[0] | source.collation[1])};
    const Census census(reader_, source, file_of(argument), {&elements, &elements});
    census.report(findings, interrupt_);
    if (!arguments_.is_given(weights)) report_ignored_columns(census, reader_, findings);
    report_two_kinds(census, findings, interrupt_);
  }

  /// For a source that refers to the ids of another, if it is given.
  bool survey(Argument argument, SourceKind kind, NamedIds& ids) {
    return attempt(argument, [&] {
      const std::optional<Source> source = reader_.open_if_given(kind, arguments_.source(argument));
      if (source) Census(reader_, *source, file_of(argument), {&ids, &ids}).report(findings, interrupt_);
    });
  }

  void report_extras(const Source& source, const NetworkFamily& family, Index n_arcs) {
    const ParsedFile* const file = file_of(arcs);
    for (const Role role : source.roles) {
      if (role <= Role::upper || !family.reading.wanted().uses(role)) continue;
      if (file != nullptr && std::ranges::count(file->extras(), role) == 0) continue;
      findings.inform("arcs", "read_by", n_arcs, std::string(name_of(role)),
                      "only " + std::string(family.functions) + " reads it");
    }
  }

  Call& call_;
  Arguments arguments_;
  std::map<Argument, ParsedFile> files_;
  Reader& reader_;
  Interrupt& interrupt_;
  std::vector<Refusal> refusals_;  ///< by the families that have been tried
  bool has_a_taker_ = false;       ///< one of them refused nothing
};

void require_whole_problems(const Arguments& arguments) {
  const auto has = [&](Argument argument) { return arguments.is_given(argument); };
  if (has(memberships) && has(edges)) throw Error("both memberships and edges are given; keep one");
  if (!has(memberships) && !has(edges) && !has(arcs))
    throw Error(
        "memberships, edges or arcs is missing; give the name of a table, a SELECT or a packed value");
  if (has(supplies) && !has(arcs)) throw Error("supplies needs arcs; give them too");
  for (const Argument argument : {weights, costs, including, min_set_size, max_set_size, distinct_sets}) {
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
                                        including,   arcs,    supplies, threads, max_rows,     max_set_size};
constexpr std::array check_declarations = {
    Function{"densest_check", check_columns, check_arguments, solve_check}};

}  // namespace

std::span<const Function> check_functions() { return check_declarations; }

}  // namespace densest::sql
