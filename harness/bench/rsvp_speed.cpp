// RSVP's speed. Each figure is a ratio of two times from the same run.
#include <algorithm>
#include <cmath>
#include <future>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "datasets/sources.hpp"
#include "harness/bench/suite.hpp"
#include "harness/bench/yardsticks.hpp"
#include "harness/report/plots.hpp"
#include "rsvp/rsvp.hpp"

namespace rsvp::bench {
namespace {

using datasets::Cache;
using harness::Grid;

/// The published graphs if they are at hand, and otherwise constructions of the same kind.
const BenchGraphs& speed_set(Cache& cache) {
  struct Member {
    const char* family;
    const char* name;
    std::size_t size;
  };
  constexpr Member members[] = {{"rnd-3-reg", "rnd-3-reg-2000-1", 2000},
                                {"grid", "grid-2-40", 40},
                                {"cfi-published", "cfi-200", 200},
                                {"mz", "mz-50", 50},
                                {"z2", "cfi-rigid-z2-2024-01-1", 92},
                                {"t2", "cfi-rigid-t2-0912-01-1", 76},
                                {"sts-sw", "sts-sw-55-1", 55},
                                {"latin-sw", "latin-sw-25-1", 25},
                                {"usr", "usr(14)_406-1", 14},
                                {"paley", "paley-461", 461},
                                {"pp", "pp-25-1", 25},
                                {"had-sw", "had-sw-112", 112}};
  static BenchGraphs set;
  if (!set.empty()) return set;
  std::vector<datasets::Family> families;
  for (const Member& member : members) families.push_back(datasets::find_family(member.family));
  datasets::download_missing(families, cache, {});
  for (const Member& member : members) {
    datasets::Family family = datasets::find_family(member.family);
    const std::string construction = std::exchange(family.construction, std::nullopt)->name;
    const datasets::Instances published =
        datasets::load_graphs(family, cache, {.max_vertices = 2024}).instances;
    const auto found = std::ranges::find(published, member.name, &datasets::Instance::name);
    if (found != published.end()) {
      set.emplace_back(member.name, std::make_shared<LabelledGraph>(found->graph));
    } else {
      set.emplace_back(fmt::format("{} (built)", member.name),
                       constructed(construction.c_str(), member.size));
    }
  }
  return set;
}

/// Two parts show these times, and they are taken once.
void time_beside_yardsticks(Suite& suite, const BenchGraphs& set) {
  for (const auto& [name, graph] : set) {
    if (!suite.text(name + "/rsvp", graph->order()).empty()) continue;
    suite.add_method(name + "/rsvp", "rsvp", graph);
    suite.add(name + "/bfs", graph->order(), graph,
              [graph = graph] { return plain_all_pairs_bfs(graph->skeleton()); });
    suite.add(name + "/bit-bfs", graph->order(), graph,
              [graph = graph] { return bit_parallel_all_pairs_bfs(graph->skeleton()); });
  }
}

std::string peers_plot(const Suite& suite, const BenchGraphs& set) {
  const std::vector<std::pair<std::string, std::string>> shown{
      {"bfs", "plain BFS"}, {"bit-bfs", "bit-parallel BFS"},
      {"nauty", "nauty"},   {"traces", "Traces"},
      {"rsvp", "RSVP"},     {"bliss", "bliss"}};
  std::vector<std::string> rows;
  for (const auto& [name, graph] : set) rows.push_back(name);
  std::vector<harness::TimeSeries> all;
  for (const auto& [method, label] : shown) {
    all.push_back({.label = label, .style = {.number = all.size()}});
    for (const auto& [name, graph] : set) {
      const std::string series = fmt::format("{}/{}", name, method);
      const bool has_finished = suite.status(series, graph->order()) == harness::Status::ok;
      all.back().seconds.push_back(
          has_finished ? std::optional(suite.seconds(series, graph->order())) : std::nullopt);
    }
  }
  return harness::standalone_svg(harness::dot_plot("Time for one graph", rows, all), {});
}

}  // namespace

void add_speed_set(Suite& suite, Cache& cache) {
  const BenchGraphs& set = speed_set(cache);
  time_beside_yardsticks(suite, set);
  suite.add_table([&] {
    Grid grid = grid_of("rsvp against plain and bit-parallel all-pairs BFS",
                        {"graph", "vertices", "rsvp", "plain", "ratio", "bit-parallel", "ratio"});
    std::map<std::string, double> means{{"/bfs", 1}, {"/bit-bfs", 1}};
    for (const auto& [name, graph] : set) {
      const Vertex n = graph->order();
      grid.rows.push_back({name, std::to_string(n), suite.text(name + "/rsvp", n)});
      for (auto& [yardstick, mean] : means) {
        const double ratio = suite.seconds(name + "/rsvp", n) / suite.seconds(name + yardstick, n);
        mean *= std::pow(ratio, 1 / static_cast<double>(set.size()));
        grid.rows.back().insert(grid.rows.back().end(),
                                {suite.text(name + yardstick, n), times(ratio)});
      }
    }
    grid.notes = {
        fmt::format("Geometric means: {} and {}.", times(means["/bfs"]), times(means["/bit-bfs"]))};
    return grid;
  });
}

void add_peers(Suite& suite, Cache& cache) {
  static constexpr std::array peers{"/fwl2", "/nauty", "/traces", "/bliss"};
  const BenchGraphs& set = speed_set(cache);
  time_beside_yardsticks(suite, set);
  for (const auto& [name, graph] : set) {
    for (const std::string peer : peers) suite.add_method(name + peer, peer.substr(1), graph);
  }
  suite.add_table([&] {
    Grid grid = grid_of("rsvp beside its peers, on one graph",
                        {"graph", "rsvp", "fwl2", "nauty", "traces", "bliss"});
    for (const auto& [name, graph] : set) {
      grid.rows.push_back({name, suite.text(name + "/rsvp", graph->order())});
      for (const char* const peer : peers)
        grid.rows.back().push_back(suite.text(name + peer, graph->order()));
    }
    return grid;
  });
  suite.plot = [&] { return peers_plot(suite, set); };
}

void add_threads(Suite& suite, Cache& /*cache*/) {
  const BenchGraphs set{{"cubic", constructed("rnd-3-reg", 5000)},
                        {"CFI", constructed("cfi", 400)},
                        {"plane", constructed("pg", 37)},
                        {"Latin", constructed("latin", 50)},
                        {"Paley", constructed("paley", 709)}};
  for (const auto& [name, graph] : set) {
    suite.add_method(name + "/1-thread", "rsvp", graph);
    suite.add_method(name + "/2-threads", "rsvp", graph, 2);
    suite.add(name + "/side-by-side", graph->order(), graph, [graph = graph] {
      std::future<Digest> other =
          std::async(std::launch::async, [&] { return digest(graph->skeleton()); });
      const Digest own = digest(graph->skeleton());
      return own.low + other.get().low;
    });
  }
  suite.add_table([&suite, set] {
    Grid grid = grid_of("rsvp on two threads",
                        {"graph", "vertices", "one thread", "two", "gain", "the machine's gain"});
    for (const auto& [name, graph] : set) {
      const Vertex n = graph->order();
      const double alone = suite.seconds(name + "/1-thread", n);
      grid.rows.push_back({name, std::to_string(n), suite.text(name + "/1-thread", n),
                           suite.text(name + "/2-threads", n),
                           times(alone / suite.seconds(name + "/2-threads", n)),
                           times(2 * alone / suite.seconds(name + "/side-by-side", n))});
    }
    grid.notes = {"The machine's gain is that of two separate digests at once."};
    return grid;
  });
}

void add_growth(Suite& suite, Cache& /*cache*/) {
  for (const std::size_t order : {2000, 20000})
    suite.add_method("cubic/rsvp", "rsvp", constructed("rnd-3-reg", order));
  suite.add_table([&] {
    Grid grid = grid_of("rsvp on random cubic graphs", {"vertices", "time", "memory"});
    for (const std::size_t n : {2000, 20000}) {
      grid.rows.push_back({std::to_string(n), suite.text("cubic/rsvp", n),
                           fmt::format("{} MB", suite.peak_bytes("cubic/rsvp", n) >> 20)});
    }
    grid.notes = {
        "Growth: " + times(suite.seconds("cubic/rsvp", 20000) / suite.seconds("cubic/rsvp", 2000)) +
        '.'};
    return grid;
  });
}

}  // namespace rsvp::bench
