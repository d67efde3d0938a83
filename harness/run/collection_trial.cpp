#include "harness/run/collection_trial.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "harness/run/collection_counts.hpp"
#include "harness/run/judge_schedule.hpp"

namespace rsvp::harness {
namespace {

void add_collisions(const Partition& partition, PairSet& pairs) {
  std::size_t room = most_recorded_collisions;
  for (const Members& members : partition.colliding) {
    for (std::size_t j = 1; j < members.size() && room > 0; ++j) {
      for (std::size_t i = 0; i < j && room > 0; ++i, --room)
        pairs.insert({members[i], members[j]});
    }
  }
}

class CollectionTrial : public std::enable_shared_from_this<CollectionTrial> {
 public:
  CollectionTrial(const RunContext& context, std::size_t dataset, const CollectionWork& work,
                  Partitions known, CollectionSinks sinks)
      : context_(context),
        dataset_(dataset),
        instances_(context.datasets[dataset].instances),
        work_(work),
        members_(work.collection->members),
        is_census_(work.collection->is_census),
        sinks_(std::move(sinks)),
        record_{context.datasets[dataset].family.id, work.collection->name, members_.size()},
        partitions_(std::move(known)) {}

  /// The columns take turns, so that few summaries are held at once, and a union finds its seeds'.
  void start(std::size_t method = 0) {
    if (method == context_.methods.all.size() || !context_.methods.at(method).is_column)
      return ask_next_judge();
    const auto self = shared_from_this();
    const auto columns = static_cast<double>(
        std::ranges::count(context_.methods.all, true, &ConfiguredMethod::is_column));
    if (partitions_.contains(method)) {
      sinks_.progress(1 / columns);
      return start(method + 1);
    }
    start_partition(context_,
                    {.dataset = dataset_,
                     .members = members_,
                     .method = method,
                     .seconds = context_.methods.at(method).limits.seconds,
                     .progress = [=](double part) { self->sinks_.progress(part / columns); }},
                    [=](Partition partition) {
                      self->sinks_.partition(method, partition);
                      self->partitions_[method] = std::move(partition);
                      self->start(method + 1);
                    });
  }

 private:
  [[nodiscard]] bool is_solver(std::size_t method) const {
    return context_.methods.at(method).method->kind() == MethodKind::solver;
  }

  void ask_next_judge() {
    const std::optional<JudgeSchedule::Turn> turn = judges_.next_turn(partitions_);
    if (!turn) return try_pairs();
    start_partition(context_,
                    {.dataset = dataset_,
                     .members = members_,
                     .method = turn->judge,
                     .seconds = turn->seconds,
                     .may_give_up = !turn->is_last_chance},
                    [self = shared_from_this(), turn = *turn](Partition partition) {
                      self->judges_.note(
                          turn, partition.unfinished.empty() ? Status::ok : Status::timeout);
                      self->partitions_[turn.judge] = std::move(partition);
                      self->ask_next_judge();
                    });
  }

  [[nodiscard]] bool is_pairwise(std::size_t method) const {
    return context_.methods.at(method).method->kind() == MethodKind::pairwise;
  }

  /// Beside the first collisions, these are the smallest pair that each method splits in another's
  /// classes: a witness, or in a solver's class a contradiction. A census tries only what a
  /// pairwise method needs for its classes.
  [[nodiscard]] PairSet pairs_to_try() const {
    PairSet pairs;
    for (const auto& [method, partition] : partitions_) {
      if (!is_census_ || is_pairwise(method)) add_collisions(partition, pairs);
      if (is_census_) continue;
      for (const auto& [other, other_partition] : partitions_) {
        if (const auto split = smallest_split(partition, other_partition, instances_))
          pairs.insert(*split);
      }
    }
    return pairs;
  }

  void try_pairs() {
    const PairSet pairs = pairs_to_try();
    open_ = pairs.size();
    if (pairs.empty()) return finish();
    for (const datasets::Pair& pair : pairs) {
      const auto kept = work_.kept.find({instances_[pair.a].name, instances_[pair.b].name});
      start_pair(
          {.context = context_, .dataset = dataset_, .graphs = pair, .is_of_collection = true},
          kept == work_.kept.end() ? PairRecord() : kept->second,
          [pair, self = shared_from_this()](PairRecord record, const std::string& proof) {
            self->end_pair(pair, std::move(record), proof);
          });
    }
  }

  void end_pair(datasets::Pair pair, PairRecord record, const std::string& proof) {
    for (const Cell& cell : record.cells) {
      if (!cell.verdict) continue;
      (cell.verdict == Verdict::different ? separated_ : unseparated_)[cell.method].insert(pair);
    }
    if (!is_census_ || record.fault) {
      record.collection = record_.name;
      ++record_.recorded_pairs;
      sinks_.pair(std::move(record), proof);
    }
    if (--open_ == 0) finish();
  }

  /// The solver that labelled most graphs. Among equals, a judge comes before a column.
  [[nodiscard]] std::size_t best_solver() const {
    std::vector<std::size_t> solvers;
    for (const auto& [method, partition] : partitions_) {
      if (is_solver(method)) solvers.push_back(method);
    }
    assert(!solvers.empty());
    return std::ranges::min(solvers, {}, [&](std::size_t method) {
      return std::pair(partitions_.at(method).unfinished.size(),
                       context_.methods.at(method).is_column);
    });
  }

  /// A column is not placed on truth that only it supplied.
  void add_overlaps(std::size_t solver) {
    const Partition& truth = partitions_[solver];
    const bool is_confirmed = std::ranges::any_of(partitions_, [&](const auto& other) {
      return other.first != solver && is_solver(other.first) && other.second.unfinished.empty();
    });
    std::vector<const Partition*> placed;
    for (const auto& [method, partition] : partitions_) {
      if (context_.methods.at(method).is_column && (method != solver || is_confirmed))
        placed.push_back(&partition);
    }
    for (std::size_t a = 0; a < placed.size(); ++a) {
      for (std::size_t b = a; b < placed.size(); ++b)
        record_.overlaps.push_back(overlap_of(*placed[a], *placed[b], truth, members_.size()));
    }
  }

  void add_label_counts(const Partition& truth) {
    std::set<std::string_view> labels;
    for (const std::size_t member : members_) labels.insert(instances_[member].class_label);
    if (labels.contains("")) return;
    record_.class_labels = labels.size();
    if (truth.unfinished.empty()) record_.duplicates = duplicates_in(truth, instances_);
    for (auto& [method, partition] : partitions_) {
      if (partition.unfinished.empty())
        partition.count.most_correct = most_correct(partition, instances_, members_.size());
    }
  }

  void finish() {
    const std::size_t solver = best_solver();
    for (auto& [method, partition] : partitions_) {
      const std::string& name = partition.count.method;
      settle_classes(partition, is_pairwise(method) ? separated_[name] : PairSet());
      if (is_pairwise(method))
        drop_doubtful_classes(partition, unseparated_[name], partitions_[solver]);
    }
    add_label_counts(partitions_[solver]);
    for (auto& [method, partition] : partitions_)
      drop_undecided_classes(partition, partitions_[solver]);
    if (!is_census_) add_overlaps(solver);
    if (partitions_[solver].unfinished.empty())
      record_.leaks = leaks_in(partitions_[solver], members_, instances_);
    for (const auto& [method, partition] : partitions_) {
      record_.counts.push_back(partition.count);
      record_.is_cut_short |= partition.is_cut_short;
    }
    sinks_.collection(std::move(record_));
  }

  const RunContext& context_;
  std::size_t dataset_;
  const datasets::Instances& instances_;
  const CollectionWork& work_;
  Members members_;
  bool is_census_;
  CollectionSinks sinks_;
  CollectionRecord record_;
  JudgeSchedule judges_{context_};
  Partitions partitions_;
  std::map<std::string, PairSet> separated_;  ///< By method, as is the next.
  std::map<std::string, PairSet> unseparated_;
  std::size_t open_ = 0;  ///< The pairs at work.
};

}  // namespace

void start_collection(const RunContext& context, std::size_t dataset, const CollectionWork& work,
                      Partitions known, CollectionSinks sinks) {
  std::make_shared<CollectionTrial>(context, dataset, work, std::move(known), std::move(sinks))
      ->start();
}

}  // namespace rsvp::harness
