#include "harness/workers/batches.hpp"

#include <deque>
#include <map>

#include "harness/workers/pool.hpp"

namespace rsvp::harness {
namespace {

struct PieceRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

auto fields_of(Like<PieceRange> auto& range) {
  return std::tie(range.first, range.end);
}

Finding work_on(PieceRange range, const Pieces& pieces) {
  if (range.end == range.first + 1) return pieces.work(range.first);
  std::vector<Finding> findings;
  findings.reserve(range.end - range.first);
  for (std::size_t i = range.first; i < range.end; ++i) findings.push_back(pieces.work(i));
  return {.data = as_words(findings)};
}

class PieceScheduler {
 public:
  PieceScheduler(const Pieces& pieces, Job model) : pieces_(pieces), model_(std::move(model)) {}

  std::optional<Job> next_job() {
    if (ranges_.empty() && started_ < pieces_.count) {
      const std::size_t first = started_;
      started_ = pieces_.order_at ? batch_end(first, pieces_.count, pieces_.order_at) : first + 1;
      ranges_.push_back({first, started_});
    }
    if (ranges_.empty()) return std::nullopt;
    Job job = model_;
    job.requests = {pack(ranges_.front())};
    job.done = [this, range = ranges_.front()](std::size_t /*task*/, Outcome outcome) {
      receive(range, std::move(outcome));
    };
    ranges_.pop_front();
    return job;
  }

 private:
  void receive(PieceRange range, Outcome outcome) {
    const std::size_t count = range.end - range.first;
    if (count == 1) {
      ended_[range.first].push_back(std::move(outcome));
    } else if (outcome.status == Status::ok) {
      std::vector<Outcome>& outcomes = ended_[range.first];
      outcomes.reserve(count);
      for (Finding& finding : from_words<std::vector<Finding>>(outcome.finding.data))
        outcomes.push_back({.seconds = outcome.seconds / static_cast<double>(count),
                            .finding = std::move(finding)});
    } else {
      for (std::size_t i = range.first; i < range.end; ++i) ranges_.push_back({i, i + 1});
    }
    while (auto next = ended_.extract(reported_)) {
      for (Outcome& one : next.mapped()) pieces_.done(reported_++, std::move(one));
    }
  }

  const Pieces& pieces_;
  Job model_;
  std::deque<PieceRange> ranges_;                      ///< Those that wait for a worker.
  std::map<std::size_t, std::vector<Outcome>> ended_;  ///< By their first pieces.
  std::size_t started_ = 0;
  std::size_t reported_ = 0;
};

}  // namespace

std::size_t batch_end(std::size_t first, std::size_t count, const OrderAt& order_at) {
  constexpr std::size_t most_cells = std::size_t{1} << 15;
  const auto cells_of = [&](std::size_t i) { return 16 + order_at(i) * order_at(i); };
  std::size_t end = first + 1;
  for (std::size_t cells = cells_of(first); end < count && (cells += cells_of(end)) <= most_cells;)
    ++end;
  return end;
}

void run_pieces(const Pieces& pieces, const Allowance& allowance, Programs programs) {
  PieceScheduler scheduler(pieces, {.limits = allowance.limits, .programs = programs});
  run_jobs(
      allowance.processes,
      [&](std::string_view request) { return work_on(unpack<PieceRange>(request), pieces); },
      [&] { return scheduler.next_job(); }, pieces.tick);
}

}  // namespace rsvp::harness
