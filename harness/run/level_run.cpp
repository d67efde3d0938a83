#include "harness/run/level_run.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/jobs/progress.hpp"
#include "harness/methods/level.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::harness {
namespace {

/// `rows` says how far a model's precision can be trusted.
ItemCell item_cell(Level level, const Resolution& found, const Finding& rows) {
  if (!found.split.empty()) {
    const auto text_of = [&](std::size_t item) {
      return fmt::format("{} {}", name_of(level), fmt::join(vertices_of(level, item), "-"));
    };
    return {.failure = fmt::format(
                "it is not equivariant: it separates {} from {}, which are in one orbit",
                text_of(found.split[0]), text_of(found.split[1])),
            .is_not_equivariant = true};
  }
  ItemCell cell{.classes = found.classes};
  if (found.confused.empty()) return cell;
  for (const std::size_t item : found.confused) cell.confused.push_back(vertices_of(level, item));
  cell.is_undecided = rows.doubt == Doubt::undecided;
  cell.is_near_miss = rows.is_near_miss;
  return cell;
}

/// The records that are to be made again, by family and place.
using EarlierRecords = std::map<std::pair<std::string, std::size_t>, GraphRecord>;

/// Some graphs of one family: their orbits first, and then each column in turn.
class LevelTrial {
 public:
  LevelTrial(const Experiment& experiment, const datasets::Dataset& dataset,
             std::span<const std::size_t> graphs, const EarlierRecords& earlier, Progress& progress)
      : experiment_(experiment),
        level_(level_named(experiment.options.level)),
        dataset_(dataset),
        graphs_(graphs.begin(), graphs.end()),
        earlier_(earlier),
        progress_(progress) {}

  std::vector<GraphRecord> run(const RunMethods& methods) && {
    find_orbits();
    for (const ConfiguredMethod& configured : methods.all) {
      if (!configured.is_column) continue;
      configured.method->traits().has_colours ? run_built_in(configured) : run_model(configured);
      for (GraphRecord& record : records_) record.cells.back().method = configured.method->name();
    }
    progress_.advance(static_cast<double>(left_out_.size() * experiment_.methods.size()));
    std::ranges::move(left_out_, std::back_inserter(records_));
    return std::move(records_);
  }

 private:
  [[nodiscard]] const datasets::Instance& instance(std::size_t i) const {
    return dataset_.instances[graphs_[i]];
  }

  [[nodiscard]] JobPlan plan_under(const Limits& limits) const {
    const auto show = [this] {
      if (experiment_.shows_progress) progress_.show(printable(dataset_.family.id));
    };
    return {.tasks = graphs_.size(),
            .allowance = {limits, experiment_.processes},
            .order_at = [this](std::size_t i) { return instance(i).order(); },
            .tick = show};
  }

  /// Keeps only the graphs whose orbits are found.
  void find_orbits() {
    std::vector<std::size_t> finished;
    const auto work = [&](std::size_t i) { return item_orbits(level_, instance(i).graph); };
    const auto done = [&](std::size_t i, OutcomeOf<std::vector<Vertex>> outcome) {
      GraphRecord record{.family = dataset_.family.id,
                         .name = instance(i).name,
                         .place = graphs_[i],
                         .vertices = instance(i).order(),
                         .edges = instance(i).size(),
                         .left_out = outcome.reason,
                         .is_cut_short = outcome.is_cut_short};
      if (outcome.status != Status::ok) return left_out_.push_back(std::move(record));
      for (std::size_t item = 0; item < outcome.result.size(); ++item) {
        if (outcome.result[item] == item) ++record.orbits;
      }
      finished.push_back(graphs_[i]);
      records_.push_back(std::move(record));
      orbits_.push_back(std::move(outcome.result));
    };
    run_job(plan_under(experiment_.solver_allowance().limits), work, done);
    graphs_ = std::move(finished);
  }

  [[nodiscard]] const ItemCell* finished_cell(std::size_t i, const Method& method) const {
    const auto record = earlier_.find(records_[i].key());
    const ItemCell* const cell =
        record == earlier_.end() ? nullptr : record->second.cell(method.name());
    return cell != nullptr && cell->failure.empty() ? cell : nullptr;
  }

  void run_built_in(const ConfiguredMethod& configured) {
    const auto work = [&](std::size_t i) {
      if (configured.refusal(instance(i).graph) || finished_cell(i, *configured.method) != nullptr)
        return Resolution();
      const auto colours = configured.method->colours_of(instance(i).graph, level_ == Level::pair);
      return resolve(item_colours(level_, colours, instance(i).order()), orbits_[i]);
    };
    const auto done = [&](std::size_t i, const OutcomeOf<Resolution>& outcome) {
      const std::string failure = configured.refusal(instance(i).graph).value_or(outcome.reason);
      records_[i].cells.push_back(failure.empty() ? item_cell(level_, outcome.result, {})
                                                  : ItemCell{.failure = failure});
      if (const ItemCell* const kept = finished_cell(i, *configured.method))
        records_[i].cells.back() = *kept;
      records_[i].is_cut_short |= outcome.is_cut_short;
      progress_.advance(1);
    };
    run_job(plan_under(configured.limits), work, done);
    of_columns_.emplace_back();
  }

  /// Two items share a union's colour if they share each seed's.
  [[nodiscard]] Outcome united(const ConfiguredMethod& configured, std::size_t i) const {
    Outcome all{.result = {.data = std::vector<Word>(orbits_[i].size())}};
    for (const std::size_t member : configured.members) {
      const Outcome& seed = of_columns_.at(member)[i];
      if (seed.status != Status::ok) return seed;
      std::ranges::transform(all.result.data, seed.result.data, all.result.data.begin(),
                             [](Word first, Word second) { return mix(first, second); });
      all.result.is_near_miss |= seed.result.is_near_miss;
      all.result.doubt = std::max(all.result.doubt, seed.result.doubt);
    }
    return all;
  }

  void run_model(const ConfiguredMethod& configured) {
    std::vector<Outcome> outcomes;
    for (const std::shared_ptr<PythonMethod>& function : experiment_.python_methods) {
      if (function != configured.method) continue;
      const auto part_done = [&](std::size_t graphs) {
        return progress_.part_after(static_cast<double>(graphs));
      };
      outcomes = function->colour_items(dataset_, graphs_, level_, part_done);
    }
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
      if (configured.is_union()) outcomes.push_back(united(configured, i));
      const Outcome& outcome = outcomes[i];
      records_[i].cells.push_back(
          outcome.status == Status::ok
              ? item_cell(level_, resolve(outcome.result.data, orbits_[i]), outcome.result)
              : ItemCell{.failure = outcome.reason,
                         .is_not_equivariant = outcome.depends_on_numbering});
    }
    progress_.advance(static_cast<double>(graphs_.size()));
    of_columns_.push_back(std::move(outcomes));
  }

  const Experiment& experiment_;
  Level level_;
  const datasets::Dataset& dataset_;
  std::vector<std::size_t> graphs_;  ///< The next two have an entry for each of these.
  std::vector<std::vector<Vertex>> orbits_;
  std::vector<GraphRecord> records_;
  std::vector<std::vector<Outcome>> of_columns_;  ///< So far, and empty for built-in ones.
  std::vector<GraphRecord> left_out_;
  const EarlierRecords& earlier_;
  Progress& progress_;
};

/// The first graphs, up to so many, whose items fit in memory together.
std::span<const std::size_t> next_portion(const datasets::Dataset& dataset, Level level,
                                          std::span<const std::size_t> graphs, std::size_t most) {
  constexpr std::size_t most_items = std::size_t{1} << 22;
  constexpr std::size_t overhead = 256;
  std::size_t count = 0;
  for (std::size_t items = 0; count < std::min(most, graphs.size()) && items < most_items; ++count)
    items += overhead + count_items(level, dataset.instances[graphs[count]].order());
  return graphs.first(count);
}

EarlierRecords take_records_to_redo(Redo redo, Run& run) {
  const auto is_unfinished = [](const ItemCell& cell) { return !cell.failure.empty(); };
  const auto is_redone = [&](const GraphRecord& graph) {
    const bool lacks_some =
        !graph.left_out.empty() || std::ranges::any_of(graph.cells, is_unfinished);
    return (redo.cut_short && graph.is_cut_short) || (redo.unfinished && lacks_some);
  };
  EarlierRecords taken;
  for (const GraphRecord& graph : run.graphs) {
    if (is_redone(graph)) taken[graph.key()] = graph;
  }
  std::erase_if(run.graphs, is_redone);
  return taken;
}

/// For each dataset, its single graphs that have no record.
std::vector<std::vector<std::size_t>> open_graphs(const std::vector<datasets::Dataset>& all,
                                                  const Run& run) {
  std::set<std::pair<std::string_view, std::size_t>> recorded;
  for (const GraphRecord& graph : run.graphs) recorded.emplace(graph.family, graph.place);
  std::vector<std::vector<std::size_t>> open;
  for (const datasets::Dataset& dataset : all) {
    std::erase_if(open.emplace_back(dataset.singles), [&](std::size_t place) {
      return recorded.contains({dataset.family.id, place});
    });
  }
  return open;
}

}  // namespace

void measure_single_graphs(const Experiment& experiment, const RunMethods& methods,
                           const std::vector<datasets::Dataset>& all, Redo redo, Run& run) {
  // A portion grows while it is this quick, so that an interrupt loses little.
  constexpr std::chrono::seconds quick(3);
  save_run(experiment.out, run);  // An earlier record stays there until a new one follows it.
  const EarlierRecords earlier = take_records_to_redo(redo, run);
  const std::vector<std::vector<std::size_t>> open = open_graphs(all, run);
  std::size_t results = 0;
  for (const std::vector<std::size_t>& graphs : open)
    results += graphs.size() * run.columns().size();
  Progress progress(static_cast<double>(results));
  AppendFile file(experiment.out / GraphRecord::file);
  for (std::size_t d = 0; d < all.size(); ++d) {
    std::size_t most = std::size_t{4} * experiment.processes;
    for (std::span<const std::size_t> rest = open[d]; !rest.empty();) {
      const auto start = std::chrono::steady_clock::now();
      const auto portion = next_portion(all[d], level_named(experiment.options.level), rest, most);
      std::string lines;
      for (GraphRecord& record :
           LevelTrial(experiment, all[d], portion, earlier, progress).run(methods)) {
        record.run = run.description.id;
        lines += json_text(record);
        run.graphs.push_back(std::move(record));
      }
      file.append(lines);
      rest = rest.subspan(portion.size());
      if (std::chrono::steady_clock::now() - start < quick) most = 4 * portion.size();
    }
  }
}

}  // namespace rsvp::harness
