#include "harness/run/single_graphs.hpp"

#include <algorithm>
#include <chrono>
#include <set>

#include "harness/methods/level.hpp"
#include "harness/run/level_trial.hpp"
#include "harness/run/task_trial.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::harness {
namespace {

/// The first graphs, up to so many, whose items fit in memory together.
std::span<const std::size_t> next_graphs(const datasets::Dataset& dataset, Level level,
                                         std::span<const std::size_t> graphs, std::size_t most) {
  constexpr std::size_t most_items = std::size_t{1} << 22;
  constexpr std::size_t overhead = 256;
  std::size_t count = 0;
  for (std::size_t items = 0; count < std::min(most, graphs.size()) && items < most_items; ++count)
    items += overhead + count_items(level, dataset.instances[graphs[count]].order());
  return graphs.first(count);
}

EarlierRecords take_records_to_redo(Redo redo, Run& run) {
  const auto is_unfinished = [](const GraphCell& cell) { return !cell.failure.empty(); };
  const auto is_redone = [&](const GraphRecord& graph) {
    const bool lacks_some =
        !graph.left_out.empty() || std::ranges::any_of(graph.cells, is_unfinished);
    return (redo.cut_short && graph.is_cut_short) || (redo.unfinished && lacks_some);
  };
  // A time-out would only come again under the same limit.
  const auto is_dropped = [&](const GraphCell& cell) {
    return is_unfinished(cell) && (redo.unfinished || cell.status != Status::timeout);
  };
  EarlierRecords taken;
  for (const GraphRecord& graph : run.graphs) {
    if (is_redone(graph)) std::erase_if((taken[graph.key()] = graph).cells, is_dropped);
  }
  std::erase_if(run.graphs, is_redone);
  return taken;
}

/// For each dataset, its single graphs that have no record, the smallest first.
std::vector<std::vector<std::size_t>> open_graphs(const std::vector<datasets::Dataset>& all,
                                                  const Run& run) {
  std::set<std::pair<std::string_view, std::size_t>> recorded;
  for (const GraphRecord& graph : run.graphs) recorded.emplace(graph.family, graph.place);
  std::vector<std::vector<std::size_t>> open;
  for (const datasets::Dataset& dataset : all) {
    std::erase_if(open.emplace_back(dataset.singles), [&](std::size_t place) {
      return recorded.contains({dataset.family.id, place});
    });
    std::ranges::stable_sort(open.back(), {},
                             [&](std::size_t place) { return dataset.instances[place].order(); });
  }
  return open;
}

}  // namespace

GraphRecord Portion::new_record(std::size_t graph) const {
  const datasets::Instance& instance = dataset.instances[graph];
  return {.family = dataset.family.id,
          .name = instance.name,
          .place = graph,
          .vertices = instance.order(),
          .edges = instance.size()};
}

const GraphCell* Portion::kept_cell(const GraphRecord& record, const Method& method) const {
  const auto found = earlier.find(record.key());
  return found == earlier.end() ? nullptr : found->second.cell(method.name());
}

void Portion::show_progress() const {
  if (experiment.shows_progress) progress.show(printable(dataset.family.id));
}

void measure_single_graphs(const Experiment& experiment, const RunMethods& methods,
                           GraphStore& store, Redo redo, Run& run) {
  // A portion grows while it is this quick, so that an interrupt loses little.
  constexpr std::chrono::seconds quick(3);
  const Level level = run.has_level() ? level_named(experiment.options.level) : Level::vertex;
  save_run(experiment.out, run);  // An earlier record stays there until a new one follows it.
  const EarlierRecords earlier = take_records_to_redo(redo, run);
  const std::vector<std::vector<std::size_t>> open = open_graphs(store.all(), run);
  std::size_t results = 0;
  for (const std::vector<std::size_t>& graphs : open)
    results += graphs.size() * run.columns().size();
  Progress progress(static_cast<double>(results));
  AppendFile file(experiment.out / GraphRecord::file);
  for (std::size_t d = 0; d < open.size(); ++d) {
    if (open[d].empty()) continue;
    const datasets::Dataset& dataset = store.with_graphs(d);
    Setbacks setbacks = earlier_setbacks(dataset, methods, run);
    const std::size_t fewest = std::size_t{4} * experiment.processes;
    std::size_t most = fewest;
    for (std::span<const std::size_t> rest = open[d]; !rest.empty();) {
      const auto start = std::chrono::steady_clock::now();
      const Portion portion{experiment, methods, dataset, next_graphs(dataset, level, rest, most),
                            earlier,    progress};
      std::string lines;
      for (GraphRecord& record :
           run.has_level() ? try_level(portion) : try_task(portion, setbacks)) {
        record.run = run.description.id;
        lines += json_text(record);
        run.graphs.push_back(std::move(record));
      }
      file.append(lines);
      rest = rest.subspan(portion.graphs.size());
      const bool was_quick = std::chrono::steady_clock::now() - start < quick;
      most = was_quick ? 4 * portion.graphs.size() : std::max(fewest, most / 4);
    }
  }
}

}  // namespace rsvp::harness
