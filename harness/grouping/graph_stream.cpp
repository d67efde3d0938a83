#include "harness/grouping/graph_stream.hpp"

#include <cmath>
#include <utility>

#include "harness/methods/comparison.hpp"
#include "harness/methods/registry.hpp"
#include "harness/system/machine.hpp"
#include "rsvp/parallel.hpp"

namespace rsvp::harness {

void GraphStream::add(InputGraph&& named) {
  constexpr std::size_t enough_weight = std::size_t{1} << 22;
  if (waiting_.empty() && setup_.is_instant && setup_.is_instant(named.graph))
    return setup_.done(named, {.finding = setup_.work(named, false)});
  // Starting processes takes longer than starting threads, so they get more at a time.
  const std::size_t order = named.graph.order();
  weight_ += (1024 + order * order + named.graph.size()) / (setup_.is_isolated ? 4 : 1);
  waiting_.push_back(std::move(named));
  if (weight_ >= enough_weight) flush();
}

void GraphStream::flush() {
  std::vector<InputGraph> graphs = std::exchange(waiting_, {});
  weight_ = 0;
  std::vector<Outcome> outcomes(graphs.size());
  for (std::size_t i = 0; setup_.refusal && i < graphs.size(); ++i) {
    if (const auto reason = setup_.refusal(graphs[i].graph))
      outcomes[i] = {Status::skipped, *reason};
  }
  const auto is_skipped = [&](std::size_t i) { return outcomes[i].status == Status::skipped; };
  const auto work = [&](std::size_t i) {
    return is_skipped(i) ? Finding() : setup_.work(graphs[i], graphs.size() == 1);
  };
  if (setup_.is_isolated) {
    run_pieces({.count = graphs.size(),
                .order_at = [&](std::size_t i) { return graphs[i].graph.order(); },
                .work = work,
                .done =
                    [&](std::size_t i, const Outcome& outcome) {
                      setup_.done(graphs[i], is_skipped(i) ? outcomes[i] : outcome);
                    },
                .tick = setup_.pause},
               setup_.allowance);
  } else {
    share_work(graphs.size(), {.threads = setup_.allowance.processes}, [&](WorkQueue& queue) {
      while (const auto i = queue.take()) outcomes[*i].finding = work(*i);
    });
    for (std::size_t i = 0; i < graphs.size(); ++i) setup_.done(graphs[i], outcomes[i]);
  }
  if (setup_.pause) setup_.pause();
}

void GraphStream::read(const std::vector<std::string>& paths, const ReadOptions& options) {
  try {
    for (const std::string& path : paths)
      read_labelled_graphs(path, options, [&](InputGraph&& named) { add(std::move(named)); });
  } catch (const Error&) {
    flush();
    throw;
  }
  flush();
}

GraphStream::Setup digest_setup(const std::string& method, const Allowance& allowance) {
  const MethodPointer serial = make_method(method);
  const MethodPointer parallel = make_method(method, allowance.processes);
  require_digests(*serial);
  const Limits limits = allowance.limits;
  const std::size_t bytes = limits.bytes != 0 ? limits.bytes : physical_memory();
  return {.work =
              [=](const InputGraph& named, bool is_alone) {
                return Finding{(is_alone ? parallel : serial)->digest_of(named.graph)};
              },
          .allowance = allowance,
          .is_isolated =
              serial->traits().calls_solver || std::isfinite(limits.seconds) || limits.bytes != 0,
          .refusal = [=](const LabelledGraph& graph) { return serial->refusal(graph, bytes); }};
}

}  // namespace rsvp::harness
