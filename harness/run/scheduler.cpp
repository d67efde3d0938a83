// A pair is started only when no task is ready, so work proceeds in order, few pairs are open at
// once, and a family's summaries can be freed when its last pair ends. Workers see the
// graphs that were in memory when they were forked, so each group of families gets new ones.
#include "harness/run/scheduler.hpp"

#include <set>
#include <utility>

#include "harness/jobs/pool.hpp"
#include "harness/jobs/progress.hpp"
#include "harness/results/own_files.hpp"
#include "harness/run/collection_trial.hpp"
#include "harness/run/kept_partitions.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

/// A guess at the time that a graph takes, for the progress bar alone.
double effort(const datasets::Dataset& dataset, std::size_t instance) {
  const auto order = static_cast<double>(dataset.instances[instance].order());
  return 1 + order * order / 2000;
}

/// A batch comes before all pairs, and is mostly a user's slow program. So each of its graphs moves
/// the bar, by as much as one of 100 vertices would.
constexpr double effort_in_a_batch = 6;

class Scheduler {
 public:
  Scheduler(GraphStore& store, const Workload& work, const RunMethods& methods,
            const std::filesystem::path& folder, Run& run)
      : store_(store),
        methods_(methods),
        folder_(folder),
        run_(run),
        run_id_(run.description.id),
        journal_(folder / journal_file),
        partitions_(folder, methods, run_id_),
        queue_(journal_),
        summaries_(store.all(), methods, queue_),
        proof_checks_(queue_, methods.prover.limits),
        context_{store.all(), methods, queue_, summaries_, setbacks_, proof_checks_},
        pairs_file_(folder / PairRecord::file),
        collections_file_(folder / CollectionRecord::file),
        open_(work.size()) {
    journal_.open();
    for (std::size_t d = 0; d < work.size(); ++d) {
      for (const PairWork& pair : work[d].pairs) plan_pair(d, pair);
      for (const CollectionWork& collection : work[d].collections) plan_collection(d, collection);
    }
  }

  void run(MeasureOptions options) {
    progress_.emplace(total_effort_);
    const Server serve = [this](std::string_view request) {
      return pack(answer(unpack<Request>(request), context_.datasets, methods_));
    };
    while (!unstarted_.empty()) {
      store_.with_graphs(unstarted_.front().first);
      start_batches(options.processes);
      run_batches(
          options.processes, serve, [this] { return next_batch(); },
          [&] {
            if (options.shows_progress) progress_->show(activity_);
          });
    }
  }

 private:
  /// Notes that a graph is needed by each batched method that `kept` has no cell of. Returns the
  /// graph's effort, the first time.
  double use(std::size_t d, std::size_t instance, const PairRecord& kept, bool is_in_pair = true) {
    for (std::size_t index = 0; index < context_.methods.all.size(); ++index) {
      const Method& method = *context_.methods.at(index).method;
      if (method.traits().needs_pairs && !is_in_pair) continue;
      if (!method.traits().is_batched || kept.cell(method.name()) != nullptr) continue;
      const std::size_t numberings = is_in_pair ? methods_.numberings.count : 0;
      for (std::size_t number = numberings == 0 ? 0 : 1; number <= numberings; ++number) {
        if (batches_[index].insert({d, instance, index, 0, number}).second)
          total_effort_ += effort_in_a_batch;
      }
    }
    is_used_[d].resize(context_.datasets[d].instances.size());
    if (is_used_[d][instance]) return 0;
    is_used_[d][instance] = true;
    return effort(context_.datasets[d], instance);
  }

  void plan_pair(std::size_t d, const PairWork& work) {
    const double amount = 0.1 + use(d, work.pair.a, work.kept) + use(d, work.pair.b, work.kept);
    plan(d, amount, [this, d, &work, amount] {
      start_pair({context_, d, work.pair}, work.kept,
                 [this, d, amount](PairRecord record, const std::string& proof) {
                   keep_pair(std::move(record), proof);
                   progress_->advance(amount);
                   close(d);
                 });
    });
  }

  void plan_collection(std::size_t d, const CollectionWork& work) {
    const datasets::Collection& collection = *work.collection;
    const std::string& family = context_.datasets[d].family.id;
    const Partitions known = partitions_.take(family, collection.name);
    PairRecord answered;
    for (const auto& [method, partition] : known)
      answered.cells.push_back({partition.count.method});
    double amount = 0;
    for (const std::size_t member : collection.members)
      amount += use(d, member, answered, /*is_in_pair=*/false);
    const CollectionSinks sinks{
        .pair = std::bind_front(&Scheduler::keep_pair, this),
        .collection =
            [this, d](CollectionRecord record) {
              record.run = run_id_;
              collections_file_.append(json_text(record));
              run_.collections.push_back(std::move(record));
              close(d);
            },
        .progress = [this, amount](double part) { progress_->advance(part * amount); },
        .partition = std::bind_front(&KeptPartitions::keep, &partitions_, family, collection.name)};
    plan(d, amount,
         [this, d, &work, known, sinks] { start_collection(context_, d, work, known, sinks); });
  }

  void plan(std::size_t d, double amount, std::function<void()> start) {
    ++open_[d];
    total_effort_ += amount;
    unstarted_.emplace_back(d, std::move(start));
  }

  /// A method that is slow to start gets a whole group's graphs at once, dealt out over the
  /// processes.
  void start_batches(unsigned processes) {
    for (auto& [method, ids] : batches_) {
      std::vector<std::vector<StepId>> shares(processes);
      std::size_t dealt = 0;
      for (; !ids.empty() && store_.holds(ids.begin()->dataset); ids.erase(ids.begin()))
        shares[dealt++ % processes].push_back(*ids.begin());
      for (const std::vector<StepId>& share : shares)
        summaries_.request(share, context_.methods.at(method).limits.seconds, share.size(),
                           [this] { progress_->advance(effort_in_a_batch); });
    }
  }

  std::optional<Batch> next_batch() {
    for (;;) {
      for (const std::size_t d : std::exchange(closed_, {})) {
        summaries_.forget(d);
        proof_checks_.forget(d);
      }
      if (auto batch = queue_.take()) return batch;
      if (unstarted_.empty() || !store_.holds(unstarted_.front().first)) return std::nullopt;
      const auto [d, start] = std::move(unstarted_.front());
      unstarted_.pop_front();
      activity_ = printable(context_.datasets[d].family.id);
      start();
    }
  }

  void keep_pair(PairRecord record, const std::string& proof) {
    if (!proof.empty()) save_attachment(folder_ / record.proof, proof);
    record.run = run_id_;
    pairs_file_.append(json_text(record));
    run_.pairs.push_back(std::move(record));
  }

  void close(std::size_t d) {
    if (--open_[d] == 0) closed_.push_back(d);
  }

  GraphStore& store_;
  const RunMethods& methods_;
  std::filesystem::path folder_;
  Run& run_;
  std::string run_id_;
  Journal journal_;
  KeptPartitions partitions_;
  TaskQueue queue_;
  Summaries summaries_;
  ProofChecks proof_checks_;
  Setbacks setbacks_;
  RunContext context_;
  AppendFile pairs_file_;
  AppendFile collections_file_;
  std::vector<std::size_t> open_;  ///< For each dataset, its unfinished pairs and collections.
  std::vector<std::size_t> closed_;
  std::deque<std::pair<std::size_t, std::function<void()>>> unstarted_;
  std::map<std::size_t, std::vector<bool>> is_used_;  ///< By dataset and instance.
  std::map<std::size_t, std::set<StepId>> batches_;   ///< By method.
  double total_effort_ = 0;
  std::optional<Progress> progress_;
  std::string activity_;
};

}  // namespace

void measure(GraphStore& store, const Workload& work, const RunMethods& methods,
             MeasureOptions options, const std::filesystem::path& folder, Run& run) {
  Scheduler(store, work, methods, folder, run).run(options);
}

}  // namespace rsvp::harness
