#include "harness/run/level_trial.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/level.hpp"

namespace rsvp::harness {
namespace {

/// `rows` says how far a model's precision can be trusted.
GraphCell item_cell(Level level, const Resolution& found, const Finding& rows) {
  if (!found.split.empty()) {
    const auto text_of = [&](std::size_t item) {
      return fmt::format("{} {}", name_of(level), fmt::join(vertices_of(level, item), "-"));
    };
    return {.failure = fmt::format(
                "it is not equivariant: it separates {} from {}, which are in one orbit",
                text_of(found.split[0]), text_of(found.split[1])),
            .is_not_equivariant = true};
  }
  GraphCell cell{.classes = found.classes};
  if (found.confused.empty()) return cell;
  for (const std::size_t item : found.confused) cell.confused.push_back(vertices_of(level, item));
  cell.is_undecided = rows.doubt == Doubt::undecided;
  cell.is_near_miss = rows.is_near_miss;
  return cell;
}

/// The orbits come first, and then each column in turn.
class LevelTrial {
 public:
  explicit LevelTrial(const Portion& portion)
      : portion_(portion),
        experiment_(portion.experiment),
        level_(level_named(experiment_.options.level)),
        graphs_(portion.graphs.begin(), portion.graphs.end()) {}

  std::vector<GraphRecord> run() && {
    find_orbits();
    for (const ConfiguredMethod& configured : portion_.methods.all) {
      if (!configured.is_column) continue;
      configured.method->traits().has_colours ? run_built_in(configured) : run_model(configured);
      for (GraphRecord& record : records_) record.cells.back().method = configured.method->name();
    }
    portion_.progress.advance(static_cast<double>(left_out_.size() * experiment_.methods.size()));
    std::ranges::move(left_out_, std::back_inserter(records_));
    return std::move(records_);
  }

 private:
  [[nodiscard]] const datasets::Instance& instance(std::size_t i) const {
    return portion_.dataset.instances[graphs_[i]];
  }

  [[nodiscard]] JobPlan plan_under(const Limits& limits) const {
    return {.tasks = graphs_.size(),
            .allowance = {limits, experiment_.processes},
            .order_at = [this](std::size_t i) { return instance(i).order(); },
            .tick = [this] { portion_.show_progress(); }};
  }

  /// Keeps only the graphs whose orbits are found.
  void find_orbits() {
    std::vector<std::size_t> finished;
    const auto work = [&](std::size_t i) { return item_orbits(level_, instance(i).graph); };
    const auto done = [&](std::size_t i, OutcomeOf<std::vector<Vertex>> outcome) {
      GraphRecord record = portion_.new_record(graphs_[i]);
      record.left_out = outcome.reason;
      record.is_cut_short = outcome.is_cut_short;
      if (outcome.status != Status::ok) return left_out_.push_back(std::move(record));
      record.orbits = count_orbits(outcome.result, outcome.result.size());
      finished.push_back(graphs_[i]);
      records_.push_back(std::move(record));
      orbits_.push_back(std::move(outcome.result));
    };
    run_job(plan_under(experiment_.solver_allowance().limits), work, done);
    graphs_ = std::move(finished);
  }

  void run_built_in(const ConfiguredMethod& configured) {
    const auto work = [&](std::size_t i) {
      if (configured.refusal(instance(i).graph) ||
          portion_.kept_cell(records_[i], *configured.method) != nullptr)
        return Resolution();
      const auto colours = configured.method->colours_of(instance(i).graph, level_ == Level::pair);
      return resolve(item_colours(level_, colours, instance(i).order()), orbits_[i]);
    };
    const auto done = [&](std::size_t i, const OutcomeOf<Resolution>& outcome) {
      const std::string failure = configured.refusal(instance(i).graph).value_or(outcome.reason);
      records_[i].cells.push_back(failure.empty() ? item_cell(level_, outcome.result, {})
                                                  : GraphCell{.failure = failure});
      if (const GraphCell* const kept = portion_.kept_cell(records_[i], *configured.method))
        records_[i].cells.back() = *kept;
      records_[i].is_cut_short |= outcome.is_cut_short;
      portion_.progress.advance(1);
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
        return portion_.progress.part_after(static_cast<double>(graphs));
      };
      outcomes = function->colour_items(portion_.dataset, graphs_, level_, part_done);
    }
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
      if (configured.is_union()) outcomes.push_back(united(configured, i));
      const Outcome& outcome = outcomes[i];
      records_[i].cells.push_back(
          outcome.status == Status::ok
              ? item_cell(level_, resolve(outcome.result.data, orbits_[i]), outcome.result)
              : GraphCell{.failure = outcome.reason,
                          .is_not_equivariant = outcome.depends_on_numbering});
    }
    portion_.progress.advance(static_cast<double>(graphs_.size()));
    of_columns_.push_back(std::move(outcomes));
  }

  const Portion& portion_;
  const Experiment& experiment_;
  Level level_;
  std::vector<std::size_t> graphs_;  ///< The next two have an entry for each of these.
  std::vector<std::vector<Vertex>> orbits_;
  std::vector<GraphRecord> records_;
  std::vector<std::vector<Outcome>> of_columns_;  ///< So far, and empty for built-in ones.
  std::vector<GraphRecord> left_out_;
};

}  // namespace

std::vector<GraphRecord> try_level(const Portion& portion) {
  return LevelTrial(portion).run();
}

}  // namespace rsvp::harness
