// Whole commands of the program, each on one core.
#include <sched.h>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "datasets/nauty_program.hpp"
#include "datasets/sources.hpp"
#include "harness/bench/suite.hpp"
#include "harness/run/experiment.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/process.hpp"

namespace rsvp::bench {
namespace {

using CommandWords = std::vector<std::string>;

std::size_t run_on_one_core(CommandWords command) {
  const std::string name = command[0];
  command.insert(command.begin(), {"sh", "-c", R"(exec taskset -c "$0" "$@" > /dev/null 2>&1)",
                                   std::to_string(sched_getcpu())});
  if (const auto fault = support::Process(command).wait()) throw Error(name + ' ' + *fault);
  return 0;
}

/// The benchmarks' files are kept in the cache.
std::string bench_path(datasets::Cache& cache, const std::string& name) {
  support::create_folder(cache.folder() / "bench");
  return cache.folder() / "bench" / name;
}

std::string all_graphs_file(datasets::Cache& cache, int order) {
  std::string path = bench_path(cache, fmt::format("order-{}.g6", order));
  run_on_one_core({datasets::nauty_program("geng"), "-q", std::to_string(order), path});
  return path;
}

std::string relabelled_copies(const std::string& path, Word copies) {
  std::string text;
  for (Word copy = 0, seed = 0; copy < copies; ++copy) {
    read_graphs(path, {}, [&](NamedGraph&& named) {
      text += write_graph(relabelled(named.graph, ++seed), Format::graph6);
    });
  }
  support::write_file(path + ".copies", text);
  return path + ".copies";
}

/// Writes each plane of order 25 that is at hand, and a relabelling of it. Returns their number.
std::size_t write_planes(const std::string& path, datasets::Cache& cache) {
  constexpr Vertex order = 1302;
  const datasets::Family family = datasets::find_family("pp");
  datasets::download_missing({family}, cache, {});
  std::vector<LabelledGraph> planes;
  for (const datasets::Instance& one :
       datasets::load_graphs(family, cache, {.classify = harness::solver_classifier()}).instances) {
    if (one.order() == order) planes.push_back(one.graph);
  }
  std::string text;
  for (const Word seed : {1, 2}) {
    for (const LabelledGraph& plane : planes)
      text += write_labelled_graph(relabelled(plane, seed), Format::dimacs);
  }
  support::write_file(path, text);
  return planes.size();
}

/// 2,000 random cubic graphs.
std::string cubic_graphs_file(datasets::Cache& cache, std::size_t order) {
  std::string text;
  for (const datasets::Instance& one :
       datasets::construct(datasets::find_construction("rnd-3-reg"), order, 2000, 1, nullptr))
    text += write_labelled_graph(one.graph, Format::graph6);
  std::string path = bench_path(cache, fmt::format("cubic-{}.g6", order));
  support::write_file(path, text);
  return path;
}

/// A command that takes too long to repeat is timed once.
void add_command(Suite& suite, const std::string& series, const CommandWords& command,
                 bool is_repeated = true) {
  suite.add_trial(
      series, 0, nullptr, [=] { return run_on_one_core(command); },
      {.seconds = 600, .programs = harness::Programs::for_a_task, .is_repeated = is_repeated});
}

std::vector<std::string> command_row(const Suite& suite, const std::string& title,
                                     const std::string& series) {
  return {title, suite.text(series, 0), fmt::format("{} MB", suite.peak_bytes(series, 0) >> 20)};
}

harness::Grid hash_beside_labelg(const Suite& suite, const char* title, const std::string& part) {
  const std::string labelg = part + "/labelg";
  const std::string hash = part + "/rsvp";
  harness::Grid grid = grid_of(title, {"nauty-labelg", "rsvp hash", "ratio"});
  grid.rows = {{suite.text(labelg, 0), suite.text(hash, 0),
                times(suite.seconds(hash, 0) / suite.seconds(labelg, 0))}};
  return grid;
}

}  // namespace

void add_stream(Suite& suite, datasets::Cache& cache) {
  const std::string path = all_graphs_file(cache, 9);
  add_command(suite, "stream/labelg", {datasets::nauty_program("labelg"), "-q", path});
  add_command(suite, "stream/rsvp", {RSVP_PROGRAM, "hash", path});
  suite.add_table([&] {
    return hash_beside_labelg(suite, "All 274,668 graphs of order 9, as whole commands", "stream");
  });
}

void add_start(Suite& suite, datasets::Cache& cache) {
  const std::string path = bench_path(cache, "petersen.g6");
  support::write_file(path, "IheA@GUAo\n");
  // A shell between us and the command would take as long as the command.
  const auto add = [&](const char* series, const CommandWords& command) {
    const auto start = [=] {
      support::Process process(command);
      while (process.read_line()) continue;
      if (const auto fault = process.wait()) throw Error(command[0] + ' ' + *fault);
      return std::size_t{0};
    };
    suite.add_trial(series, 0, nullptr, start, {.programs = harness::Programs::for_a_task});
  };
  add("start/labelg", {datasets::nauty_program("labelg"), "-q", path});
  add("start/rsvp", {RSVP_PROGRAM, "hash", path});
  suite.add_table(
      [&] { return hash_beside_labelg(suite, "One small graph, as whole commands", "start"); });
}

void add_classes(Suite& suite, datasets::Cache& cache) {
  const std::string nine = all_graphs_file(cache, 9);
  const std::string copies = relabelled_copies(nine, 4);
  const std::string out = bench_path(cache, "distinct.g6");
  add_command(suite, "classes/shortg", {datasets::nauty_program("shortg"), "-q", copies, out});
  add_command(suite, "classes/copies", {RSVP_PROGRAM, "classes", copies});
  add_command(suite, "classes/order-10", {RSVP_PROGRAM, "classes", all_graphs_file(cache, 10)},
              false);
  add_command(suite, "classes/cubic-64", {RSVP_PROGRAM, "classes", cubic_graphs_file(cache, 64)});
  add_command(suite, "classes/cubic-66", {RSVP_PROGRAM, "classes", cubic_graphs_file(cache, 66)});
  const std::string planes = bench_path(cache, "planes.dimacs");
  const std::size_t plane_count = write_planes(planes, cache);
  if (plane_count != 0)
    add_command(suite, "classes/planes", {RSVP_PROGRAM, "classes", planes}, false);
  for (const std::string pairing : {"collection", "same-size"}) {
    add_command(suite, "classes/run-" + pairing,
                {RSVP_PROGRAM, "run", nine, "--methods=wl1,rsvp", "--pairing", pairing,
                 "--overwrite", "--out", bench_path(cache, "run")});
  }
  suite.add_table([&suite, plane_count] {
    harness::Grid grid = grid_of("Classes, as whole commands", {"work", "time", "memory"});
    grid.rows = {
        command_row(suite, "nauty-shortg, on 4 relabelled copies of order 9", "classes/shortg"),
        command_row(suite, "classes, on the same", "classes/copies"),
        command_row(suite, "classes, on the 12,005,168 graphs of order 10", "classes/order-10"),
        command_row(suite, "classes, on 2,000 cubic graphs of order 64", "classes/cubic-64"),
        command_row(suite, "classes, on as many of order 66", "classes/cubic-66"),
        command_row(suite, "run on order 9, as one collection", "classes/run-collection"),
        command_row(suite, "run on order 9, paired by size", "classes/run-same-size")};
    if (plane_count != 0) {
      grid.rows.push_back(command_row(
          suite, "classes, on " + counted(plane_count, "plane") + " of order 25, each twice",
          "classes/planes"));
    }
    grid.notes = {
        "classes takes " +
        times(suite.seconds("classes/copies", 0) / suite.seconds("classes/shortg", 0)) +
        " as long as nauty-shortg. The runs have wl1 and rsvp, and nauty and bliss judge."};
    return grid;
  });
}

}  // namespace rsvp::bench
