#include "tests/bench/baselines.hpp"

#include <lemon/preflow.h>
#include <lemon/static_graph.h>
#include <unistd.h>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/flow/residual_network.hpp"
#include "core/flow/residual_search.hpp"
#include "tests/bench/measure.hpp"

namespace bench {
namespace {

using densest::Flags;
using densest::Index;

struct Link {
  Index tail;
  Index head;
  std::int64_t capacity;
};

// Both cuts flag the source side. The source and the sink are the last two nodes.
Flags lemon_cut(Index n_nodes, const std::vector<Link>& links) {
  std::vector<std::size_t> place(n_nodes + 1);
  for (const Link& link : links) ++place[link.tail + 1];
  std::partial_sum(place.begin(), place.end(), place.begin());
  std::vector<std::pair<int, int>> ends(links.size());
  std::vector<std::int64_t> capacities(links.size());
  for (const Link& link : links) {
    capacities[place[link.tail]] = link.capacity;
    ends[place[link.tail]++] = {link.tail, link.head};
  }
  using Graph = lemon::StaticDigraph;
  struct Capacities {
    using Key = Graph::Arc;
    using Value = std::int64_t;
    const std::vector<Value>& values;
    Value operator[](Key arc) const { return values[static_cast<std::size_t>(Graph::id(arc))]; }
  };
  Graph graph;
  const auto count = static_cast<int>(n_nodes);
  graph.build(count, ends.begin(), ends.end());
  const Capacities map{capacities};
  lemon::Preflow<Graph, Capacities> preflow(graph, map, Graph::node(count - 2), Graph::node(count - 1));
  preflow.runMinCut();
  Flags side(n_nodes);
  for (int node = 0; node < count; ++node)
    side[static_cast<Index>(node)] = preflow.minCut(Graph::node(node)) ? 1 : 0;
  return side;
}

Flags boost_cut(Index n_nodes, const std::vector<Link>& links) {
  namespace flow = densest::flow;
  densest::Interrupt never;
  const auto for_each_link = [&](const auto& visit) {
    for (const Link& link : links) visit(link.tail, link.head);
  };
  auto network = flow::lay_out<std::int64_t>(n_nodes, for_each_link, never);
  flow::ArcPlaces places(network.first);
  for (const Link& link : links)
    flow::set_arcs<std::int64_t>(network, places, link.tail, link.head, link.capacity, 0);
  using Graph = boost::compressed_sparse_row_graph<boost::directedS>;
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<std::int64_t> capacity;
  std::vector<Graph::edge_descriptor> reverse;
  for (Index node = 0; node < n_nodes; ++node) {
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      ends.emplace_back(node, network.arcs[arc].head);
      capacity.push_back(network.arcs[arc].residual);
      reverse.emplace_back(network.arcs[arc].head, network.arcs[arc].reverse);
    }
  }
  Graph graph(boost::edges_are_sorted, ends.begin(), ends.end(), n_nodes);
  std::vector<std::int64_t> residual(capacity.size());
  const auto map = [&](auto& values) {
    return boost::make_iterator_property_map(values.data(), get(boost::edge_index, graph));
  };
  const auto index = get(boost::vertex_index, graph);
  boost::push_relabel_max_flow(graph, n_nodes - 2, n_nodes - 1, map(capacity), map(residual), map(reverse),
                               index);
  for (Index arc = 0; arc < residual.size(); ++arc) network.arcs[arc].residual = residual[arc];
  return flow::cut_off_from(network, n_nodes - 1, never);
}

/// `links_at(parameter)` builds the network, and `ratio_of(side)` reads its cut.
template <class LinksAt, class RatioOf>
Fraction newton(Index n_nodes, Fraction best, Library library, const LinksAt& links_at,
                const RatioOf& ratio_of) {
  while (true) {
    const std::vector<Link> links = links_at(best);
    const Fraction next =
        ratio_of(library == Library::lemon_preflow ? lemon_cut(n_nodes, links) : boost_cut(n_nodes, links));
    if (next.numerator * best.denominator <= best.numerator * next.denominator) return best;
    best = next;
  }
}

/// Runs `command` on what `write` puts in a file, up to the time limit, and passes on each line as it is
/// printed.
void run_command(const std::string& command, const std::function<void(std::ostream&)>& write,
                 const std::function<void(const std::string&)>& on_line) {
  const std::string path =
      std::filesystem::temp_directory_path() / ("densest-input-" + std::to_string(getpid()));
  {
    std::ofstream file(path);
    write(file);
  }
  const std::string line =
      "timeout " + std::to_string(time_limit) + " stdbuf -oL " + command + " < '" + path + "'";
  FILE* const output = popen(line.c_str(), "r");  // NOLINT(cert-env33-c): the user gave this command to run
  require(output != nullptr, "starting the peer");
  for (std::array<char, 256> buffer{}; fgets(buffer.data(), buffer.size(), output) != nullptr;)
    on_line(buffer.data());
  const int status = pclose(output);
  std::filesystem::remove(path);
  constexpr int timed_out = 124;
  require(status == 0 || WEXITSTATUS(status) == timed_out, "running the peer");
}

std::optional<PeerRun> run_network_peer(const std::string& command, const SupplyNetwork& network,
                                        const std::vector<std::int64_t>& costs) {
  const auto write = [&](std::ostream& file) {
    file << network.supply.size() << ' ' << network.arcs.size() << '\n';
    for (const std::int64_t supply : network.supply) file << supply << '\n';
    for (std::size_t at = 0; at < network.arcs.size(); ++at) {
      const auto& [source, target, lower, upper] = network.arcs[at];
      file << source << ' ' << target << ' ' << lower << ' ' << upper;
      if (!costs.empty()) file << ' ' << costs[at];
      file << '\n';
    }
  };
  std::optional<PeerRun> run;
  run_command(command, write, [&](const std::string& text) {
    run.emplace();
    std::istringstream(text) >> run->seconds >> run->ratio.numerator >> run->ratio.denominator;
  });
  return run;
}

}  // namespace

// The usual closure network, which is half the size of the paper's.
Fraction baseline_density(const densest::SetSystem& system, Library library) {
  const Index source = system.n_elements + system.n_sets();
  const auto links_at = [&](const Fraction& density) {
    std::vector<Link> links;
    links.reserve(source + system.member.size());
    for (Index element = 0; element < system.n_elements; ++element)
      links.push_back({element, source + 1, density.numerator});
    for (Index set = 0; set < system.n_sets(); ++set) {
      links.push_back({source, system.n_elements + set, density.denominator});
      for (const Index element : system.members(set))
        links.push_back({system.n_elements + set, element, density.denominator + 1});
    }
    return links;
  };
  const auto ratio_of = [&](const Flags& side) {
    Fraction density{0, std::count(side.begin(), side.begin() + system.n_elements, 1)};
    for (Index set = 0; set < system.n_sets(); ++set) {
      density.numerator +=
          std::ranges::all_of(system.members(set), [&](Index element) { return side[element] != 0; }) ? 1 : 0;
    }
    return density;
  };
  return newton(source + 2, {system.n_sets(), system.n_elements}, library, links_at, ratio_of);
}

std::optional<PeerRun> run_peer(const std::string& command, const densest::SetSystem& graph) {
  const bool has_weights = !graph.weight.all_one();
  const auto write = [&](std::ostream& file) {
    file << graph.n_elements << ' ' << graph.n_sets() << '\n';
    for (Index edge = 0; edge < graph.n_sets(); ++edge) {
      file << graph.members(edge)[0] + 1 << ' ' << graph.members(edge)[1] + 1;
      if (has_weights) file << ' ' << static_cast<std::int64_t>(graph.weight[edge]);
      file << '\n';
    }
  };
  std::optional<std::chrono::steady_clock::time_point> start;
  std::optional<PeerRun> run;
  run_command(command + (has_weights ? " --weightedEdges" : ""), write, [&](const std::string& text) {
    const auto now = std::chrono::steady_clock::now();
    const auto after = [&](const std::string& label) {
      return std::stoll(text.substr(text.find(label) + label.size()));
    };
    if (text.find("Initial lambda") != std::string::npos) start = now;
    if (start && text.find("C(S, S) =") != std::string::npos)
      run = {std::chrono::duration<double>(now - *start).count(), {after("C(S, S) ="), after("q(S) =")}};
  });
  return run;
}

std::optional<PeerRun> run_cut_peer(const std::string& command, const SupplyNetwork& network) {
  return run_network_peer(command, network, {});
}

std::optional<PeerRun> run_cost_peer(const std::string& command, const PricedNetwork& network) {
  return run_network_peer(command, network, network.cost);
}

}  // namespace bench
