#include "harness/experiment/levels.hpp"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "harness/experiment/describe.hpp"
#include "harness/experiment/loading.hpp"
#include "harness/levels/tally.hpp"
#include "harness/methods/registry.hpp"
#include "harness/report/levels.hpp"
#include "harness/results/folder.hpp"
#include "harness/runner/progress.hpp"
#include "harness/workers/batches.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::harness {
namespace {

/// Takes a family some graphs at a time: their orbits first, and then each method in turn.
class LevelRunner {
 public:
  LevelRunner(const Experiment& experiment, Level level, const RunDescription& description,
              std::size_t all_graphs)
      : experiment_(experiment),
        level_(level),
        methods_(configure_methods(experiment).all),
        names_(description.options.methods),
        total_(level, names_),
        family_(level, names_),
        all_graphs_(all_graphs),
        progress_(static_cast<double>(all_graphs * names_.size())) {}

  [[nodiscard]] Json total() const { return total_.json(); }

  /// Returns the family's own counts.
  Json run(const datasets::Dataset& dataset) {
    constexpr std::size_t most_items = std::size_t{1} << 22;
    constexpr std::size_t overhead = 256;
    dataset_ = &dataset;
    family_ = LevelTally(level_, names_);
    for (std::size_t first = 0, end = 0; first < dataset.instances.size(); first = end) {
      for (std::size_t items = 0; end < dataset.instances.size() && items < most_items; ++end)
        items += overhead + count_items(level_, dataset.instances[end].order());
      find_orbits(support::indices_between(first, end));
      for (std::size_t method = 0; method < names_.size(); ++method) {
        methods_[method].method->traits().has_colours ? run_built_in(method) : run_model(method);
      }
      done_graphs_ += end - first;
    }
    return family_.json();
  }

 private:
  void run_on(const std::vector<std::size_t>& indices, const Limits& limits, Pieces pieces) {
    pieces.count = indices.size();
    pieces.order_at = [&](std::size_t i) { return dataset_->instances[indices[i]].order(); };
    pieces.tick = [&] {
      if (experiment_.shows_progress) progress_.show(printable(dataset_->family.id));
    };
    run_pieces(pieces, {limits, experiment_.processes});
  }

  void find_orbits(const std::vector<std::size_t>& indices) {
    indices_.clear();
    orbits_.clear();
    graphs_.clear();
    const auto work = [&](std::size_t i) {
      const datasets::Instance& instance = dataset_->instances[indices[i]];
      return Finding{.mapping = item_orbits(level_, instance.graph.coloured(), instance.order())};
    };
    const auto done = [&](std::size_t i, Outcome outcome) {
      const datasets::Instance& instance = dataset_->instances[indices[i]];
      LevelGraph graph{&dataset_->family.id, &instance, 0};
      std::vector<Vertex>& least = outcome.finding.mapping;
      for (std::size_t item = 0; item < least.size(); ++item)
        graph.orbits += least[item] == item ? 1 : 0;
      for (LevelTally* const tally : {&total_, &family_}) {
        outcome.status == Status::ok
            ? tally->add_graph(graph)
            : tally->leave_out(*graph.family + ": " + instance.name, outcome.reason);
      }
      if (outcome.status != Status::ok) return;
      indices_.push_back(indices[i]);
      orbits_.push_back(std::move(least));
      graphs_.push_back(graph);
    };
    run_on(indices, {experiment_.solver_timeout, experiment_.memory_megabytes << 20},
           {.work = work, .done = done});
  }

  void run_built_in(std::size_t method) {
    const ConfiguredMethod& configured = methods_[method];
    const auto work = [&](std::size_t i) {
      const datasets::Instance& instance = *graphs_[i].instance;
      if (configured.refusal(instance.graph)) return Finding();
      const auto colours = configured.method->colours_of(instance.graph, level_ == Level::pair);
      return Finding{
          .data = as_words(resolve(item_colours(level_, colours, instance.order()), orbits_[i]))};
    };
    const auto done = [&](std::size_t i, const Outcome& outcome) {
      progress_.advance(1);
      if (const auto refusal = configured.refusal(graphs_[i].instance->graph))
        return add_failure(method, i, *refusal, false);
      if (outcome.status != Status::ok) return add_failure(method, i, outcome.reason, false);
      add(method, i, from_words<Resolution>(outcome.finding.data), {});
    };
    run_on(indices_, configured.limits, {.work = work, .done = done});
  }

  /// Two items share a union's colour if they share each seed's.
  [[nodiscard]] Outcome united(const ConfiguredMethod& configured, std::size_t i) const {
    Outcome all{.finding = {.data = std::vector<Word>(orbits_[i].size())}};
    for (const std::size_t member : configured.members) {
      const Outcome& seed = of_models_.at(member)[i];
      if (seed.status != Status::ok) return seed;
      std::ranges::transform(all.finding.data, seed.finding.data, all.finding.data.begin(),
                             [](Word first, Word second) { return mix(first, second); });
      all.finding.is_near_miss |= seed.finding.is_near_miss;
      all.finding.doubt = std::max(all.finding.doubt, seed.finding.doubt);
    }
    return all;
  }

  void run_model(std::size_t method) {
    std::vector<Outcome>& outcomes = of_models_[method] = {};
    const auto guest = std::ranges::find(experiment_.guests, names_[method], &Method::name);
    if (guest != experiment_.guests.end()) {
      const auto part_done = [&](std::size_t graphs) {
        return static_cast<double>(done_graphs_ * names_.size() + method * indices_.size() +
                                   graphs) /
               static_cast<double>(all_graphs_ * names_.size());
      };
      outcomes = (*guest)->colour_items(*dataset_, indices_, level_, part_done);
    }
    for (std::size_t i = 0; i < indices_.size(); ++i) {
      if (methods_[method].is_union()) outcomes.push_back(united(methods_[method], i));
      const Outcome& outcome = outcomes[i];
      if (outcome.status == Status::ok) {
        add(method, i, resolve(outcome.finding.data, orbits_[i]), outcome.finding);
      } else {
        add_failure(method, i, outcome.reason, outcome.depends_on_numbering);
      }
    }
    progress_.advance(static_cast<double>(indices_.size()));
  }

  void add(std::size_t method, std::size_t i, const Resolution& found, const Finding& rows) {
    for (LevelTally* const tally : {&total_, &family_}) tally->add(method, graphs_[i], found, rows);
  }

  void add_failure(std::size_t method, std::size_t i, const std::string& reason,
                   bool is_not_equivariant) {
    for (LevelTally* const tally : {&total_, &family_})
      tally->add_failure(method, graphs_[i], reason, is_not_equivariant);
  }

  const Experiment& experiment_;
  Level level_;
  std::vector<ConfiguredMethod> methods_;
  std::vector<std::string> names_;
  LevelTally total_;
  LevelTally family_;
  std::size_t all_graphs_;
  std::size_t done_graphs_ = 0;
  Progress progress_;
  const datasets::Dataset* dataset_ = nullptr;
  // These four have an entry for each graph at work.
  std::vector<std::size_t> indices_;
  std::vector<std::vector<Vertex>> orbits_;
  std::vector<LevelGraph> graphs_;
  std::map<std::size_t, std::vector<Outcome>> of_models_;  ///< By method.
};

[[noreturn]] void refuse_empty_result(const Json& levels) {
  const Json& reasons = levels.at("left_out_reasons");
  assert(!reasons.empty());
  throw Error(fmt::format("no graph was measured, since no orbits were found. On {}, {}",
                          reasons.begin().key(), reasons.begin()->get<std::string>()),
              ErrorKind::unfinished);
}

}  // namespace

Json conduct_at_level(Experiment experiment, Level level) {
  const auto start = std::chrono::steady_clock::now();
  require_distinct_names(experiment.methods);
  RunFolder folder(experiment.out, experiment.notify);
  require_way(experiment, folder, level_file_names());
  for (datasets::Family& family : experiment.families)
    family.pairing = datasets::Pairing::collection;
  GraphStore store(folder.path(), SIZE_MAX, experiment.processes);
  load_families(experiment, TruthsOf::symmetries, store);
  if (experiment.preview) experiment.preview(store.all());
  RunDescription description = describe(experiment, store);

  std::size_t graphs = 0;
  for (const datasets::Dataset& dataset : store.all()) graphs += dataset.instances.size();
  LevelRunner runner(experiment, level, description, graphs);
  Json families = Json::array();
  for (const datasets::Dataset& dataset : store.all()) {
    families.push_back({{"family", dataset.family.id}});
    families.back().update(runner.run(dataset));
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  description.seconds = std::round(10 * taken.count()) / 10;
  description.is_complete = true;

  Json levels{{"schema", 1}, {"level", name_of(level)}};
  levels.update(runner.total());
  levels["families"] = std::move(families);
  levels["run"] = description;
  if (levels["graphs"] == 0) refuse_empty_result(levels);
  make_way(experiment, folder, level_file_names());
  save_levels(folder, levels);
  return levels;
}

}  // namespace rsvp::harness
