// `exact` beside nauty, Traces and bliss, each deciding a pair on one core.
#include <algorithm>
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

/// One pair, with each method's time in a series of its own.
struct Contest {
  std::string series;
  std::string title;
  Vertex order = 0;

  [[nodiscard]] double ours(const Suite& suite) const {
    return suite.seconds(series + "/exact", order);
  }

  [[nodiscard]] std::vector<std::string> row(const Suite& suite) const {
    std::vector<std::string> cells{title, std::to_string(order),
                                   suite.text(series + "/exact", order)};
    for (const std::string& solver : harness::judge_names())
      cells.push_back(suite.text(series + '/' + solver, order));
    return cells;
  }
};

/// The solvers get `factor` times as long as exact took, rounded up to seconds. The
/// second graph is always relabelled.
Contest add_contest(Suite& suite, const std::string& part, const std::string& title,
                    const LabelledGraph& a, const LabelledGraph& b, double factor) {
  const Contest contest{part + '/' + title, title, a.order()};
  const auto first = std::make_shared<LabelledGraph>(a);
  const auto second = std::make_shared<LabelledGraph>(relabelled(b, 1));
  suite.add_pair(contest.series + "/exact", "exact", first, second);
  const double limit = std::ceil(factor * contest.ours(suite));
  for (const std::string& solver : harness::judge_names())
    suite.add_pair(contest.series + '/' + solver, solver, first, second, limit);
  return contest;
}

datasets::Dataset load_for_contests(const datasets::Family& family, datasets::Cache& cache) {
  datasets::download_missing({family}, cache, {});
  return datasets::load_graphs(family, cache, {.classify = harness::solver_classifier()});
}

std::string title_of(const datasets::Dataset& dataset, const datasets::Instance& instance) {
  return instance.name + (dataset.origin == "published" ? "" : " (built)");
}

void add_ratios(Suite& suite, const std::vector<Contest>& contests, const char* title) {
  suite.add_table([=, &suite] {
    constexpr double floor_seconds = 0.1;
    harness::Grid grid =
        grid_of(title, {"graph", "vertices", "exact", "nauty", "bliss", "traces", "ratio"});
    double worst = 0;
    double worst_with_floor = 0;
    double slowest = 0;
    for (const Contest& contest : contests) {
      const auto [best, has_finished] = best_solver(suite, contest.series, contest.order);
      const double ours = contest.ours(suite);
      grid.rows.push_back(contest.row(suite));
      grid.rows.back().push_back((has_finished ? "" : "< ") + times(ours / best));
      worst = std::max(worst, ours / best);
      worst_with_floor =
          std::max(worst_with_floor, std::max(ours, floor_seconds) / std::max(best, floor_seconds));
      slowest = std::max(slowest, ours);
    }
    grid.notes = {
        fmt::format("The worst ratio is {}, or {} if any time under 0.1 s counts as 0.1 "
                    "s. The slowest pair takes {}.",
                    times(worst), times(worst_with_floor), duration_text(slowest))};
    return grid;
  });
}

/// Of order 20 each.
Graph union_of_cubic_graphs(std::size_t count) {
  test::GrowingGraph whole;
  for (const datasets::Instance& one :
       datasets::construct(datasets::find_construction("rnd-3-reg"), 20, count, 1, nullptr))
    whole.add(one.graph.coloured());
  return whole.done();
}

/// One of each length from 3 to 446, which makes nearly 100,000 vertices.
Graph union_of_cycles() {
  test::GrowingGraph whole;
  for (Vertex length = 3; length <= 446; ++length) whole.add(test::cycle(length));
  return whole.done();
}

}  // namespace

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

BenchGraphs largest_of_each_family(datasets::Cache& cache) {
  BenchGraphs graphs;
  for (const datasets::Family& family : datasets::catalog()) {
    if (family.sources.empty()) continue;
    const datasets::Dataset dataset = load_for_contests(family, cache);
    if (dataset.instances.empty()) continue;
    const datasets::Instance& largest =
        *std::ranges::max_element(dataset.instances, {}, &datasets::Instance::order);
    graphs.emplace_back(title_of(dataset, largest), std::make_shared<LabelledGraph>(largest.graph));
  }
  return graphs;
}

BenchGraphs large_graphs(datasets::Cache& cache) {
  constexpr Vertex order = 100'000;
  BenchGraphs graphs;
  const auto add = [&](const std::string& title, const LabelledGraph& graph) {
    graphs.emplace_back(title, std::make_shared<LabelledGraph>(graph));
  };
  add("random network", test::random_network(order, 3, 1));
  add("random tree", test::random_network(order, 1, 1));
  add("grid", *constructed("grid", 316));
  add("wrapped grid", *constructed("grid-w", 316));
  add("union of cubic graphs", union_of_cubic_graphs(order / 20));
  add("union of cycles", union_of_cycles());
  const std::filesystem::path folder = std::filesystem::path(cache.mirror()) / "networks";
  if (!cache.mirror().empty() && std::filesystem::is_directory(folder)) {
    read_labelled_graphs(folder.string(), {.simplify = true}, [&](InputGraph&& named) {
      add(std::filesystem::path(named.name).filename().string(), named.graph);
    });
  }
  return graphs;
}

void add_exact(Suite& suite, datasets::Cache& cache) {
  std::vector<Contest> contests;
  for (const datasets::Family& family : datasets::catalog()) {
    if (family.sources.empty()) continue;
    const datasets::Dataset dataset = load_for_contests(family, cache);
    const datasets::Instances& all = dataset.instances;
    if (all.empty()) continue;
    const datasets::Instance& largest =
        *std::ranges::max_element(all, {}, &datasets::Instance::order);
    contests.push_back(
        add_contest(suite, "exact", title_of(dataset, largest), largest.graph, largest.graph, 1));
    const std::vector<datasets::Pair> pairs = datasets::make_pairs(family, all).pairs;
    if (pairs.empty() || family.pairing == datasets::Pairing::relabel) continue;
    const auto [a, b] = pairs.back();
    contests.push_back(add_contest(suite, "exact", title_of(dataset, all[a]) + ", twin",
                                   all[a].graph, all[b].graph, 1));
  }
  add_ratios(suite, contests,
             "exact on each family's largest graph, against a relabelling or its twin");
}

void add_large(Suite& suite, datasets::Cache& cache) {
  std::vector<Contest> contests;
  for (const auto& [title, graph] : large_graphs(cache))
    contests.push_back(add_contest(suite, "large", title, *graph, *graph, 2));
  add_ratios(suite, contests, "exact on large sparse graphs, against a relabelling");
}

void add_disguises(Suite& suite, datasets::Cache& /*cache*/) {
  std::vector<Contest> contests;
  const auto add = [&](const std::string& title, const Graph& a, const Graph& b) {
    contests.push_back(add_contest(suite, "disguises", title, a, b, 1));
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
  suite.add_table([&suite, contests] {
    harness::Grid grid =
        grid_of("exact on large and disguised pairs",
                {"pair", "vertices", "exact", "nauty", "bliss", "traces", "memory of exact"});
    for (const Contest& contest : contests) {
      grid.rows.push_back(contest.row(suite));
      grid.rows.back().push_back(
          fmt::format("{} MB", suite.peak_bytes(contest.series + "/exact", contest.order) >> 20));
    }
    return grid;
  });
}

void add_multipedes(Suite& suite, datasets::Cache& cache) {
  constexpr Vertex least_order = 2000;
  constexpr double factor = 110;
  std::vector<Contest> contests;
  for (const char* const id : {"z2", "z3", "d3", "s2", "r2", "t2"}) {
    const datasets::Dataset dataset = load_for_contests(datasets::find_family(id), cache);
    const datasets::Instances& all = dataset.instances;
    for (const auto [a, b] : datasets::make_pairs(dataset.family, all).pairs) {
      if (all[a].order() < least_order) continue;
      contests.push_back(add_contest(suite, "multipedes", title_of(dataset, all[a]), all[a].graph,
                                     all[b].graph, factor));
      break;
    }
  }
  suite.add_table([&suite, contests] {
    harness::Grid grid =
        grid_of("exact on each multipede family's first pair from 2,000 vertices",
                {"graph", "vertices", "exact", "nauty", "bliss", "traces", "gain"});
    for (const Contest& contest : contests) {
      const auto [best, has_finished] = best_solver(suite, contest.series, contest.order);
      grid.rows.push_back(contest.row(suite));
      grid.rows.back().push_back((has_finished ? "" : "> ") + times(best / contest.ours(suite)));
    }
    return grid;
  });
}

}  // namespace rsvp::bench
