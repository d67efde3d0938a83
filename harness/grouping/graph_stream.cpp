#include "harness/grouping/graph_stream.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "harness/methods/comparison.hpp"
#include "harness/methods/registry.hpp"
#include "harness/system/machine.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/in_order.hpp"

namespace rsvp::harness {
namespace {

/// Calls `done` in order.
void work_on_graphs(std::span<const InputGraph> graphs, const GraphStream::Setup& setup,
                    const std::function<void(std::size_t, Outcome&&)>& done) {
  std::map<std::size_t, std::string> refusals;
  for (std::size_t i = 0; setup.refusal && i < graphs.size(); ++i) {
    if (const auto reason = setup.refusal(graphs[i].graph)) refusals[i] = *reason;
  }
  const auto work = [&](std::size_t i) {
    return refusals.contains(i) ? Finding() : setup.work(graphs[i], graphs.size() == 1);
  };
  const auto report = [&](std::size_t i, Outcome&& outcome) {
    if (refusals.contains(i)) outcome = {Status::skipped, refusals.at(i)};
    done(i, std::move(outcome));
  };
  if (setup.is_isolated) {
    Pieces pieces{.count = graphs.size(), .work = work, .done = report, .tick = setup.pause};
    // A program takes long enough on each graph for it to be a task of its own.
    if (setup.programs == Programs::none)
      pieces.order_at = [&](std::size_t i) { return graphs[i].graph.order(); };
    return run_pieces(pieces, setup.allowance, setup.programs);
  }
  std::vector<Outcome> outcomes(graphs.size());
  support::for_each_index(graphs.size(), setup.allowance.processes,
                          [&](std::size_t i) { outcomes[i].finding = work(i); });
  for (std::size_t i = 0; i < graphs.size(); ++i) report(i, std::move(outcomes[i]));
}

}  // namespace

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
  work_on_graphs(graphs, setup_,
                 [&](std::size_t i, const Outcome& outcome) { setup_.done(graphs[i], outcome); });
  if (setup_.pause) setup_.pause();
}

std::vector<Outcome> outcomes_of(std::span<const InputGraph> graphs,
                                 const GraphStream::Setup& setup) {
  std::vector<Outcome> outcomes;
  outcomes.reserve(graphs.size());
  work_on_graphs(graphs, setup, [&](std::size_t /*i*/, Outcome&& outcome) {
    outcomes.push_back(std::move(outcome));
  });
  return outcomes;
}

void GraphStream::read(const std::vector<std::string>& paths, ReadOptions options) {
  LabelSearch search;
  options.allows_absent_labels = true;
  const auto take = [&](InputGraph&& named) {
    search.add(named);
    add(std::move(named));
  };
  try {
    for (const std::string& path : paths) read_labelled_graphs(path, options, take);
  } catch (const Error&) {
    flush();
    throw;
  }
  search.require_found();
  flush();
}

GraphStream::Setup digest_setup(const MethodPointer& method, const Allowance& allowance) {
  require_digests(*method);
  const Limits limits = allowance.limits;
  const std::size_t bytes = limits.bytes != 0 ? limits.bytes : physical_memory();
  GraphStream::Setup setup{.allowance = allowance, .refusal = [=](const LabelledGraph& graph) {
                             return method->refusal(graph, bytes);
                           }};
  if (method->kind() == MethodKind::external) {
    setup.programs = method->traits().is_batched ? Programs::for_later_jobs : Programs::for_a_task;
    setup.work = [=](const InputGraph& named, bool /*is_alone*/) {
      return method->summarise(named.graph, 0, {});
    };
    return setup;
  }
  setup.is_isolated =
      method->traits().calls_solver || std::isfinite(limits.seconds) || limits.bytes != 0;
  setup.work = [=, parallel = make_method(method->name(), allowance.processes)](
                   const InputGraph& named, bool is_alone) {
    return Finding{(is_alone ? parallel : method)->digest_of(named.graph)};
  };
  return setup;
}

}  // namespace rsvp::harness
