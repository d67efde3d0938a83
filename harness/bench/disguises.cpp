// `exact` beside nauty, Traces and bliss, each deciding a pair on one core.
#include "datasets/tests/disguises.hpp"

#include <cmath>

#include <fmt/format.h>

#include "datasets/constructions/registry.hpp"
#include "harness/bench/suite.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::bench {

Graph union_of_cubic_graphs(std::size_t count) {
  test::GrowingGraph whole;
  for (const datasets::Instance& one :
       datasets::construct(datasets::find_construction("rnd-3-reg"), 20, count, 1, nullptr))
    whole.add(one.graph.coloured());
  return whole.done();
}

Graph union_of_cycles() {
  test::GrowingGraph whole;
  for (Vertex length = 3; length <= 446; ++length) whole.add(test::cycle(length));
  return whole.done();
}

void add_disguises(Suite& suite, datasets::Cache& /*cache*/) {
  std::vector<std::pair<std::string, Vertex>> rows;
  const auto series = [](const std::string& title, const std::string& method) {
    return fmt::format("disguises/{}/{}", title, method);
  };
  // The solvers get as long as exact took, rounded up to seconds.
  const auto add = [&](const std::string& title, const Graph& a, const Graph& b) {
    const auto first = std::make_shared<LabelledGraph>(a);
    const auto second = std::make_shared<LabelledGraph>(relabelled(b, 1));
    suite.add_pair(series(title, "exact"), "exact", first, second);
    const double limit = std::ceil(suite.seconds(series(title, "exact"), a.order()));
    for (const std::string& solver : harness::judge_names())
      suite.add_pair(series(title, solver), solver, first, second, limit);
    rows.emplace_back(title, a.order());
  };
  const auto add_twins = [&](const char* name, std::size_t size, const std::string& how,
                             const std::function<Graph(const Graph&)>& disguise = std::identity()) {
    const datasets::Instances twins =
        datasets::construct(datasets::find_construction(name), size, 1, 1, nullptr);
    add(fmt::format("{} twins of size {}{}", name, size, how), disguise(twins[0].graph.coloured()),
        disguise(twins[1].graph.coloured()));
  };
  add_twins("z2", 200, "");
  add_twins("z2", 200, ", with a hub", test::with_hub);
  add_twins("z2", 200, ", beside a network", [](const Graph& graph) {
    return test::side_by_side({graph, test::random_network(20'000, 3, 1)});
  });
  add_twins("z2", 200, ", subdivided",
            [](const Graph& graph) { return test::subdivided(graph, 1); });
  add_twins("z2", 200, ", with a 9-cycle for each vertex",
            [](const Graph& graph) { return test::substituted(graph, {test::cycle(9)}); });
  add_twins("z2", 1000, "");
  add_twins("z2", 5000, "");
  add_twins("cfi", 4000, "");
  for (const std::size_t count : {500, 2500}) {
    const Graph graph = union_of_cubic_graphs(count);
    add(fmt::format("{} cubic graphs, relabelled", count), graph, graph);
  }
  add("cycles of lengths 3 to 446, relabelled", union_of_cycles(), union_of_cycles());
  suite.add_table([&suite, rows, series] {
    harness::Grid grid =
        grid_of("exact on large and disguised pairs",
                {"pair", "vertices", "exact", "nauty", "bliss", "traces", "memory of exact"});
    for (const auto& [title, order] : rows) {
      std::vector<std::string> row{title, std::to_string(order)};
      for (const char* const method : {"exact", "nauty", "bliss", "traces"})
        row.push_back(suite.text(series(title, method), order));
      row.push_back(fmt::format("{} MB", suite.peak_bytes(series(title, "exact"), order) >> 20));
      grid.rows.push_back(std::move(row));
    }
    return grid;
  });
}

}  // namespace rsvp::bench
