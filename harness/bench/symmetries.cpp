// The library's groups and canonical orders, beside the solvers' canonical forms.
#include "rsvp/symmetries.hpp"

#include <bit>
#include <cmath>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "datasets/sources.hpp"
#include "datasets/tests/disguises.hpp"
#include "harness/bench/suite.hpp"
#include "harness/methods/registry.hpp"
#include "harness/run/experiment.hpp"

namespace rsvp::bench {
namespace {

void add_group_and_order(Suite& suite, const std::string& prefix, const GraphPointer& graph) {
  suite.add(prefix + "/symmetries", graph->order(), graph,
            [=] { return symmetries(*graph)->generators.size(); });
  suite.add(prefix + "/canonical", graph->order(), graph,
            [=] { return canonical_order(*graph)->size(); });
}

void add_solvers(Suite& suite, const std::string& prefix, const GraphPointer& graph) {
  constexpr double limit = 3;
  for (const std::string& name : harness::judge_names()) {
    const harness::MethodPointer solver = harness::make_method(name);
    const std::string series = fmt::format("{}/{}", prefix, name);
    if (suite.skips(series, *solver, graph)) continue;
    suite.add_trial(series, graph->order(), graph, [=] { return solver->digest_of(*graph).low; },
                    {.seconds = limit, .is_repeated = false});
  }
}

/// The least of the solvers' times, which is a limit if none finished; and whether any did.
std::pair<double, bool> best_solver(const Suite& suite, const std::string& prefix, Vertex order) {
  double least = HUGE_VAL;
  bool has_finished = false;
  for (const std::string& solver : harness::judge_names()) {
    const std::string series = fmt::format("{}/{}", prefix, solver);
    const harness::Status status = suite.status(series, order);
    has_finished |= status == harness::Status::ok;
    if (status == harness::Status::ok || status == harness::Status::timeout)
      least = std::min(least, suite.seconds(series, order));
  }
  return {least, has_finished};
}

Graph binary_tree(Vertex order) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < order; ++v) edges.emplace_back(v, (v - 1) / 2);
  return {order, edges};
}

/// The largest graph of each published family that is at hand, or of its construction.
BenchGraphs largest_of_each_family(datasets::Cache& cache) {
  BenchGraphs graphs;
  for (const datasets::Family& family : datasets::catalog()) {
    if (family.sources.empty()) continue;
    datasets::download_missing({family}, cache, {});
    const datasets::Dataset dataset =
        datasets::load_graphs(family, cache, {.classify = harness::solver_classifier()});
    if (dataset.instances.empty()) continue;
    const datasets::Instance& largest =
        *std::ranges::max_element(dataset.instances, {}, &datasets::Instance::order);
    graphs.emplace_back(largest.name + (dataset.origin == "published" ? "" : " (built)"),
                        std::make_shared<LabelledGraph>(largest.graph));
  }
  return graphs;
}

/// Sparse graphs of about 100,000 vertices, and the mirror's networks.
BenchGraphs large_graphs(datasets::Cache& cache) {
  constexpr Vertex order = 100'000;
  BenchGraphs graphs{
      {"random network", std::make_shared<LabelledGraph>(test::random_network(order, 3, 1))},
      {"random tree", std::make_shared<LabelledGraph>(test::random_network(order, 1, 1))},
      {"grid", constructed("grid", 316)},
      {"wrapped grid", constructed("grid-w", 316)},
      {"union of cubic graphs", std::make_shared<LabelledGraph>(union_of_cubic_graphs(order / 20))},
      {"union of cycles", std::make_shared<LabelledGraph>(union_of_cycles())}};
  const std::filesystem::path folder = std::filesystem::path(cache.mirror()) / "networks";
  if (cache.mirror().empty() || !std::filesystem::is_directory(folder)) return graphs;
  read_labelled_graphs(folder.string(), {.simplify = true}, [&](InputGraph&& named) {
    graphs.emplace_back(std::filesystem::path(named.name).filename().string(),
                        std::make_shared<LabelledGraph>(named.graph));
  });
  return graphs;
}

/// Graphs whose symmetries nest.
BenchGraphs nested_graphs() {
  const Graph petersen = test::complement(constructed("triang", 5)->skeleton());
  test::GrowingGraph wheels;
  const Vertex hubs = 2000;
  wheels.add(test::cycle(hubs));
  for (Vertex hub = 0; hub < hubs; ++hub) {
    const Vertex rim = wheels.add(test::cycle(5));
    for (Vertex spoke = 0; spoke < 5; ++spoke) wheels.edges.emplace_back(hub, rim + spoke);
  }
  return {{"binary tree", std::make_shared<LabelledGraph>(binary_tree(100'000))},
          {"hypercube", constructed("hypercubes", 14)},
          {"crown", std::make_shared<LabelledGraph>(test::crown(500))},
          {"rook's graph", constructed("lattice", 70)},
          {"cycle of wheels", std::make_shared<LabelledGraph>(wheels.done())},
          {"C200[Petersen]",
           std::make_shared<LabelledGraph>(test::substituted(test::cycle(200), {petersen}))}};
}

/// A complete graph, in which the difference of two vertices chooses their direction or label.
GraphLists circulant(Vertex order, bool is_directed) {
  Random random(1);
  GraphLists lists{.order = order, .is_directed = is_directed};
  Attribute label{"label", {"a", "b"}, {}};
  for (Vertex jump = 1; jump <= order / 2; ++jump) {
    const std::uint32_t coin = random.below(2);
    for (Vertex v = 0; v < order; ++v)
      lists.edges.emplace_back(v, (v + (coin == 0 ? jump : order - jump)) % order);
    label.indices.insert(label.indices.end(), order, coin);
  }
  if (!is_directed) lists.edge_attributes.push_back(std::move(label));
  return lists;
}

/// Reversing directed triangles keeps every degree, and takes the symmetry away.
GraphLists regular_tournament(Vertex order) {
  std::vector<std::vector<bool>> beats(order, std::vector<bool>(order));
  for (const auto& [u, v] : circulant(order, true).edges) beats[u][v] = true;
  Random random(2);
  for (std::size_t tries = 0; tries < std::size_t{8} * order * order; ++tries) {
    const Vertex u = random.below(order);
    const Vertex v = random.below(order);
    const Vertex w = random.below(order);
    if (!beats[u][v] || !beats[v][w] || !beats[w][u]) continue;
    beats[u][v] = beats[v][w] = beats[w][u] = false;
    beats[v][u] = beats[w][v] = beats[u][w] = true;
  }
  GraphLists lists{.order = order, .is_directed = true};
  for (Vertex u = 0; u < order; ++u) {
    for (Vertex v = 0; v < order; ++v) {
      if (beats[u][v]) lists.edges.emplace_back(u, v);
    }
  }
  return lists;
}

GraphLists paley_tournament(Vertex prime) {
  GraphLists lists{.order = prime, .is_directed = true};
  for (Vertex root = 1; root <= prime / 2; ++root) {
    for (Vertex v = 0; v < prime; ++v) lists.edges.emplace_back(v, (v + root * root) % prime);
  }
  return lists;
}

GraphLists hamming_distances() {
  GraphLists lists{.order = 256};
  Attribute distance{"distance", {"1", "2", "3", "4", "5", "6", "7", "8"}, {}};
  for (Vertex u = 0; u < lists.order; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      lists.edges.emplace_back(v, u);
      distance.indices.push_back(std::popcount(u ^ v) - 1);
    }
  }
  lists.edge_attributes.push_back(std::move(distance));
  return lists;
}

}  // namespace

void add_symmetries(Suite& suite, datasets::Cache& cache) {
  constexpr double floor_seconds = 0.1;
  std::vector<std::pair<std::string, Vertex>> rows;
  for (const BenchGraphs& graphs :
       {largest_of_each_family(cache), large_graphs(cache), nested_graphs()}) {
    for (const auto& [title, given] : graphs) {
      const auto graph = std::make_shared<LabelledGraph>(relabelled(*given, 1));
      add_group_and_order(suite, "symmetries/" + title, graph);
      add_solvers(suite, "symmetries/" + title, graph);
      rows.emplace_back(title, graph->order());
    }
  }
  suite.add_table([&suite, rows, floor_seconds] {
    harness::Grid grid = grid_of(
        "Groups and canonical orders, beside the solvers' canonical forms",
        {"graph", "vertices", "symmetries", "canonical", "nauty", "bliss", "traces", "ratio"});
    for (const auto& [title, order] : rows) {
      const std::string prefix = "symmetries/" + title;
      std::vector<std::string> row{title, std::to_string(order)};
      for (const char* const column : {"/symmetries", "/canonical", "/nauty", "/bliss", "/traces"})
        row.push_back(suite.text(prefix + column, order));
      const double ours = std::max({suite.seconds(prefix + "/symmetries", order),
                                    suite.seconds(prefix + "/canonical", order), floor_seconds});
      const auto [best, has_finished] = best_solver(suite, prefix, order);
      row.push_back((has_finished ? "" : "< ") + times(ours / std::max(best, floor_seconds)));
      grid.rows.push_back(std::move(row));
    }
    grid.notes = {
        "The ratio sets the slower of our two times against the best solver's. A time under 0.1 s "
        "counts as 0.1 s."};
    return grid;
  });
}

void add_labelled(Suite& suite, datasets::Cache& /*cache*/) {
  const std::vector<std::pair<std::string, GraphLists>> all{
      {"random regular tournament", regular_tournament(299)},
      {"circulant tournament", circulant(299, true)},
      {"Paley tournament", paley_tournament(283)},
      {"complete graph with two regular labels", circulant(299, false)},
      {"complete graph labelled by Hamming distance", hamming_distances()}};
  std::vector<std::pair<std::string, Vertex>> rows;
  for (const auto& [title, lists] : all) {
    const auto graph = std::make_shared<LabelledGraph>(lists);
    const std::string prefix = "labelled/" + title;
    add_group_and_order(suite, prefix, graph);
    suite.add_pair(prefix + "/exact", "exact", graph,
                   std::make_shared<LabelledGraph>(relabelled(*graph, 1)));
    rows.emplace_back(title, graph->order());
  }
  suite.add_table([&suite, rows] {
    harness::Grid grid = grid_of("Dense graphs with arcs or labels",
                                 {"graph", "vertices", "exact", "symmetries", "canonical"});
    for (const auto& [title, order] : rows) {
      const std::string prefix = "labelled/" + title;
      grid.rows.push_back({title, std::to_string(order), suite.text(prefix + "/exact", order),
                           suite.text(prefix + "/symmetries", order),
                           suite.text(prefix + "/canonical", order)});
    }
    grid.notes = {"exact compares the graph with a relabelling."};
    return grid;
  });
}

}  // namespace rsvp::bench
