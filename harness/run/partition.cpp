#include "harness/run/partition.hpp"

#include <algorithm>
#include <utility>

#include "harness/jobs/job.hpp"
#include "harness/methods/buckets.hpp"
#include "harness/methods/noise.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::harness {
namespace {

constexpr std::size_t graphs_per_job = 256;

/// A task that waits takes more memory than a small graph does.
constexpr std::size_t graphs_per_wave = 8192;

class Partitioner : public std::enable_shared_from_this<Partitioner> {
 public:
  Partitioner(const RunContext& context, PartitionOrder order, std::function<void(Partition)> done)
      : context_(context),
        order_(std::move(order)),
        method_(*context.methods.at(order_.method).method),
        done_(std::move(done)),
        partition_{.count = {method_.name()}, .colliding = {order_.members}} {}

  void start() {
    // Pairs reuse the summaries of a small collection, and only digests come in batches.
    const bool has_digests =
        method_.kind() == MethodKind::invariant || method_.kind() == MethodKind::solver;
    if (has_digests && order_.members.size() > datasets::largest_paired_group) request_batches();
    if (running_ == 0) take_step();
  }

 private:
  void request_batches() {
    const ConfiguredMethod& configured = context_.methods.at(order_.method);
    const auto graph_at = [&](std::size_t place) -> const LabelledGraph& {
      return context_.datasets[order_.dataset].instances[order_.members[place]].graph;
    };
    batched_.resize(order_.members.size());
    for (std::size_t first = 0, end = 0; first < batched_.size(); first = end) {
      end = batch_end(first, batched_.size(), [&](std::size_t i) { return graph_at(i).order(); });
      Request request{
          .kind = Request::Kind::digest, .dataset = order_.dataset, .method = order_.method};
      for (std::size_t i = first; i < end && !configured.refusal(graph_at(i)); ++i)
        request.members.push_back(order_.members[i]);
      if (request.members.size() < 2) continue;
      ++running_;
      const auto done = [self = shared_from_this(), first](const Outcome& outcome) {
        self->end_batch(first, outcome);
      };
      context_.queue.add({{std::move(request), done}}, {order_.seconds, configured.limits.bytes});
    }
  }

  /// The graphs of a batch that failed get their turns in `take_step`.
  void end_batch(std::size_t first, const Outcome& outcome) {
    const std::vector<Word>& words = outcome.result.data;
    for (std::size_t i = 0; 2 * i < words.size(); ++i)
      batched_[first + i] = Digest{words[2 * i], words[2 * i + 1]};
    if (outcome.status == Status::ok) partition_.count.seconds += outcome.seconds;
    advance(words.size() / 2);
    if (--running_ == 0) take_step();
  }

  /// A method with batches has one step, so a place in its one class is a place among all members.
  [[nodiscard]] bool is_batched(std::size_t place) const {
    return !batched_.empty() && batched_[place].has_value();
  }

  void advance(std::size_t graphs) const {
    if (step_ == 0 && order_.progress)
      order_.progress(static_cast<double>(graphs) / static_cast<double>(order_.members.size()));
  }

  void take_step() {
    waiting_.clear();
    for (const Members& members : partition_.colliding) {
      for (std::size_t i = 0; i < members.size(); ++i) {
        if (!is_batched(i)) waiting_.push_back(id_of(members[i]));
      }
    }
    requested_ = 0;
    waiting_.empty() ? end_step() : request_wave();
  }

  [[nodiscard]] StepId id_of(std::size_t member) const {
    return {order_.dataset, member, order_.method, step_};
  }

  [[nodiscard]] const Outcome* outcome_of(const StepId& id) const {
    return context_.summaries.find(id, order_.seconds);
  }

  /// A method that may give up gets waves that double, so little is lost when it does.
  void request_wave() {
    const std::size_t left = std::min(graphs_per_wave, waiting_.size() - requested_);
    const std::size_t size = order_.may_give_up ? std::min(left, requested_ + 1) : left;
    const auto first = waiting_.begin() + static_cast<std::ptrdiff_t>(requested_);
    const std::vector<StepId> wave(first, first + static_cast<std::ptrdiff_t>(size));
    requested_ += size;
    running_ = size;
    context_.summaries.request(wave, order_.seconds, std::min(graphs_per_job, 1 + size / 16),
                               [self = shared_from_this()] { self->end_one(); });
  }

  void end_one() {
    advance(1);
    if (--running_ != 0) return;
    const auto has_failed = [&](const StepId& id) { return outcome_of(id)->status != Status::ok; };
    const bool gives_up = order_.may_give_up &&
                          std::ranges::any_of(std::span(waiting_).first(requested_), has_failed);
    if (requested_ < waiting_.size() && !gives_up) return request_wave();
    end_step();
  }

  void end_step() {
    split_classes();
    for (++step_; step_ < method_.steps() && method_.is_pair_step(step_);) ++step_;
    if (step_ < method_.steps() && !partition_.colliding.empty()) return take_step();
    if (are_summaries_spent()) context_.summaries.forget(order_.dataset, order_.method);
    done_(std::move(partition_));
  }

  /// Few graphs of a large data set are tried in pairs, and those can be summarised again.
  [[nodiscard]] bool are_summaries_spent() const {
    const datasets::Dataset& dataset = context_.datasets[order_.dataset];
    return order_.members.size() > graphs_per_wave && dataset.collections.size() == 1 &&
           dataset.pairs.empty() && partition_.unfinished.empty() &&
           method_.kind() != MethodKind::external;
  }

  Buckets by_closeness(const Members& members) {
    std::vector<const Finding*> findings(members.size());
    std::ranges::transform(members, findings.begin(),
                           [&](std::size_t member) { return &outcome_of(id_of(member))->result; });
    Buckets buckets = buckets_of(findings, /*are_embeddings=*/true);
    for (const auto& [places, close_pairs] : buckets.shared) {
      const std::size_t apart = support::pairs_among(places.size()) - close_pairs;
      partition_.apart_pairs += apart;
      Doubt& doubt = partition_.doubts[members[places[0]]];
      for (const std::size_t place : places) {
        if (apart != 0) partition_.loosely_joined.insert(members[place]);
        doubt = std::max(doubt, doubt_between(*findings[places[0]], *findings[place]));
      }
    }
    return buckets;
  }

  void split_classes() {
    for (const Members& members : std::exchange(partition_.colliding, {})) {
      Members finished;
      std::vector<Digest> digests;
      for (std::size_t i = 0; i < members.size(); ++i) {
        const Outcome* const outcome = is_batched(i) ? nullptr : outcome_of(id_of(members[i]));
        if (is_batched(i) || (outcome != nullptr && outcome->status == Status::ok)) {
          finished.push_back(members[i]);
          digests.push_back(outcome != nullptr ? outcome->result.digest : batched_[i].value());
        } else {
          partition_.unfinished.insert(members[i]);
        }
        if (outcome == nullptr) continue;
        partition_.count.seconds += outcome->seconds;
        partition_.is_cut_short |= outcome->is_cut_short;
      }
      const Buckets buckets =
          method_.gives_embeddings() ? by_closeness(finished) : buckets_of(digests);
      partition_.count.classes += buckets.count - buckets.shared.size();
      std::ranges::move(buckets.shared_among(finished), std::back_inserter(partition_.colliding));
    }
    partition_.count.unfinished = partition_.unfinished.size();
    // Solvers' digests differ between versions, so they must not decide which pairs are recorded.
    std::ranges::sort(partition_.colliding);
  }

  const RunContext& context_;
  PartitionOrder order_;
  const Method& method_;
  std::function<void(Partition)> done_;
  Partition partition_;
  std::size_t step_ = 0;
  std::vector<StepId> waiting_;                 ///< This step's graphs.
  std::vector<std::optional<Digest>> batched_;  ///< By place among the members.
  std::size_t requested_ = 0;
  std::size_t running_ = 0;
};

}  // namespace

void start_partition(const RunContext& context, PartitionOrder order,
                     std::function<void(Partition)> done) {
  const Method& method = *context.methods.at(order.method).method;
  if (method.traits().needs_pairs) {
    if (order.progress) order.progress(1);
    return done({.count = {.method = method.name(), .unfinished = order.members.size()},
                 .unfinished = {order.members.begin(), order.members.end()}});
  }
  std::make_shared<Partitioner>(context, std::move(order), std::move(done))->start();
}

}  // namespace rsvp::harness
