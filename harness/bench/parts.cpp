// The baselines' and readers' speed, and the table of all parts.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baselines/solvers.hpp"
#include "harness/bench/suite.hpp"
#include "harness/bench/yardsticks.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::bench {
namespace {

using datasets::Cache;
using harness::Grid;

GraphPointer random_graph(std::size_t order, std::size_t size) {
  Random random(1);
  std::vector<Edge> edges;
  // The path leaves no vertex isolated, which an edge list could not hold.
  for (Vertex v = 1; v < order; ++v) edges.emplace_back(v - 1, v);
  while (edges.size() < size) {
    const Vertex u = random.below(order);
    edges.emplace_back(u, (u + 1 + random.below(order - 1)) % order);
  }
  return std::make_shared<LabelledGraph>(Graph(order, edges));
}

void add_wl1(Suite& suite, Cache& /*cache*/) {
  constexpr std::size_t small = 250'000;
  constexpr std::size_t large = 1'000'000;
  for (const std::size_t n : {small, large}) {
    for (const auto& [name, graph] :
         BenchGraphs{{"random", random_graph(n, 3 * n)},
                     {"grid", constructed("grid", std::lround(std::sqrt(n)))},
                     {"path", random_graph(n, 0)}}) {
      suite.add_method(name + "/wl1", "wl1", graph);
      if (n == small) continue;
      suite.add(name + "/traces-refinement", n, graph,
                [graph = graph] { return baselines::traces_refinement(graph->skeleton()); });
      suite.add(name + "/nauty-refinement", n, graph,
                [graph = graph] { return baselines::nauty_refinement(graph->skeleton()); });
    }
  }
  suite.add_table([&] {
    Grid grid =
        grid_of("Colour refinement on 1,000,000 vertices",
                {"graph", "wl1", "Traces", "nauty", "ratio to the faster", "growth from 250,000"});
    for (const std::string name : {"random", "grid", "path"}) {
      const double ours = suite.seconds(name + "/wl1", large);
      const double best = std::min(suite.seconds(name + "/traces-refinement", large),
                                   suite.seconds(name + "/nauty-refinement", large));
      grid.rows.push_back({name, suite.text(name + "/wl1", large),
                           suite.text(name + "/traces-refinement", large),
                           suite.text(name + "/nauty-refinement", large), times(ours / best),
                           times(ours / suite.seconds(name + "/wl1", small))});
    }
    return grid;
  });
}

void add_fwl2(Suite& suite, Cache& /*cache*/) {
  const BenchGraphs set{{"random cubic", constructed("rnd-3-reg", 1000)},
                        {"CFI", constructed("cfi", 100)},
                        {"Paley", constructed("paley", 1009)}};
  for (const auto& [name, graph] : set) {
    suite.add(name + "/plain-fwl2", graph->order(), graph,
              [graph = graph] { return plain_fwl2(graph->skeleton()); });
    suite.add_method(name + "/fwl2", "fwl2", graph);
  }
  suite.add_method("Paley/fwl3", "fwl3", constructed("paley", 101));
  suite.add_table([&suite, set] {
    Grid grid = grid_of("fwl2 on 1,000 vertices against a plain hashed triple loop",
                        {"graph", "plain", "fwl2", "gain"});
    for (const auto& [name, graph] : set) {
      const Vertex n = graph->order();
      grid.rows.push_back(
          {name, suite.text(name + "/plain-fwl2", n), suite.text(name + "/fwl2", n),
           times(suite.seconds(name + "/plain-fwl2", n) / suite.seconds(name + "/fwl2", n))});
    }
    grid.notes = {"fwl3 takes " + suite.text("Paley/fwl3", 101) +
                  " on the Paley graph of order 101."};
    return grid;
  });
}

void add_ladder(Suite& suite, Cache& /*cache*/) {
  const BenchGraphs set{{"cubic", constructed("rnd-3-reg", 200)},
                        {"CFI", constructed("cfi", 20)},
                        {"Paley", constructed("paley", 101)}};
  const std::vector<std::string> methods = harness::with_groups_expanded({"ladder"});
  const auto series = [](const std::string& name, const std::string& method) {
    return fmt::format("ladder/{}/{}", name, method);
  };
  for (const auto& [name, graph] : set) {
    for (const std::string& method : methods) suite.add_method(series(name, method), method, graph);
  }
  suite.add_table([=, &suite] {
    Grid grid = grid_of("The ladder's tests, on one graph", {"method"});
    for (const auto& [name, graph] : set)
      grid.columns.push_back({"", fmt::format("{}, {} vertices", name, graph->order())});
    for (const std::string& method : methods) {
      grid.rows.push_back({method});
      for (const auto& [name, graph] : set)
        grid.rows.back().push_back(suite.text(series(name, method), graph->order()));
    }
    return grid;
  });
}

void add_reading(Suite& suite, Cache& /*cache*/) {
  static constexpr std::array<std::size_t, 2> sizes{1'000'000, 10'000'000};
  static constexpr std::array formats{"dimacs", "sparse6", "edgelist"};
  for (const std::size_t size : sizes) {
    const GraphPointer graph = random_graph(size / 5, size);
    for (const std::string format : formats) {
      const auto text =
          std::make_shared<std::string>(write_graph(graph->skeleton(), format_named(format)));
      suite.add("read/" + format, size, graph, [text] {
        parse_graphs(*text, "text", {}, [](NamedGraph&& /*named*/) {});
        return text->size();
      });
    }
  }
  suite.add_table([&] {
    Grid grid = grid_of("Reading a random graph of mean degree 10",
                        {"format", "1M edges", "memory", "10M edges", "memory"});
    for (const std::string format : formats) {
      grid.rows.push_back({format});
      for (const std::size_t size : sizes) {
        grid.rows.back().push_back(suite.text("read/" + format, size));
        grid.rows.back().push_back(
            fmt::format("{} MB", suite.peak_bytes("read/" + format, size) >> 20));
      }
    }
    return grid;
  });
}

constexpr std::pair<const char*, void (*)(Suite&, Cache&)> parts[] = {
    {"speed-set", add_speed_set},
    {"threads", add_threads},
    {"growth", add_growth},
    {"stream", add_stream},
    {"start", add_start},
    {"classes", add_classes},
    {"symmetries", add_symmetries},
    {"labelled", add_labelled},
    {"wl1", add_wl1},
    {"fwl2", add_fwl2},
    {"peers", add_peers},
    {"ladder", add_ladder},
    {"reading", add_reading},
    {"disguises", add_disguises}};

}  // namespace

std::vector<std::string> part_names() {
  std::vector<std::string> names;
  for (const auto& [name, add] : parts) names.emplace_back(name);
  return names;
}

void add_part(Suite& suite, const std::string& name, Cache& cache) {
  for (const auto& [known, add] : parts) {
    if (name == known) return add(suite, cache);
  }
  throw Error(support::unknown_name("part", name, part_names()));
}

}  // namespace rsvp::bench
