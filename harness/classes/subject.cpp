#include "harness/classes/subject.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "harness/classes/graph_stream.hpp"
#include "harness/methods/noise.hpp"
#include "harness/outside/outside_method.hpp"
#include "harness/outside/replies.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::harness {
namespace {

Subject::Evaluation evaluation_by(const MethodPointer& method, const Allowance& allowance) {
  constexpr Limits usual_limits{.seconds = 10, .bytes = std::size_t{4096} << 20};
  Allowance limited = allowance;
  if (!std::isfinite(limited.limits.seconds)) limited.limits.seconds = usual_limits.seconds;
  if (limited.limits.bytes == 0) limited.limits.bytes = usual_limits.bytes;
  const bool is_outside = method->kind() == MethodKind::external;
  return [on_easy = plan_for(method, is_outside ? limited : allowance),
          on_hard = plan_for(method, limited), work = value_by(method, allowance.processes)](
             std::span<const InputGraph> graphs, bool may_be_hard) {
    std::vector<Outcome> outcomes(graphs.size());
    work_on_graphs<Finding>(
        graphs, may_be_hard ? on_hard : on_easy, work,
        [&](std::size_t i, Outcome outcome) { outcomes[i] = std::move(outcome); });
    return outcomes;
  };
}

ProgramSource source_of(const Method& method) {
  const auto* const program = dynamic_cast<const OutsideMethod*>(&method);
  return program == nullptr ? ProgramSource() : program->source();
}

}  // namespace

double seconds_until(Deadline deadline) {
  return std::chrono::duration<double>(deadline - Deadline::clock::now()).count();
}

Deadline deadline_in(double seconds) {
  constexpr double longest = 1e9;
  const std::chrono::duration<double> span(std::min(seconds, longest));
  return Deadline::clock::now() + std::chrono::duration_cast<Deadline::duration>(span);
}

Subject::Subject(const MethodPointer& method, const Allowance& allowance)
    : Subject(method->name(), evaluation_by(method, allowance), source_of(*method)) {}

std::size_t Subject::portion(Deadline deadline) const {
  constexpr double fewest = 16;
  constexpr double most = 8192;
  return static_cast<std::size_t>(
      std::clamp(seconds_until(deadline) / 4 / seconds_for_a_graph_, fewest, most));
}

void Subject::require_same(const Outcome& first, const Outcome& second,
                           const LabelledGraph& graph) const {
  if (first.status != Status::ok || second.status != Status::ok ||
      are_separated(first.result, second.result) != Separated::yes)
    return;
  throw NotInvariant(fmt::format(
      "{} is not an invariant: it gave different values for two numberings of the graph {}", name_,
      graph6_of(graph.skeleton())));
}

std::vector<Outcome> Subject::values(std::vector<InputGraph>& graphs, bool may_be_hard) {
  // The graphs of up to 6 vertices come first, and all of those are checked.
  const std::size_t count = graphs.size();
  const std::size_t stride = count != 0 && graphs[0].graph.order() <= 6 ? 1 : may_be_hard ? 8 : 128;
  for (std::size_t i = 0; i < count; i += stride)
    graphs.push_back({.graph = relabelled(graphs[i].graph, mix(++calls_, i))});
  const Deadline start = Deadline::clock::now();
  std::vector<Outcome> outcomes = evaluation_(graphs, may_be_hard);
  if (count != 0)
    seconds_for_a_graph_ = std::max(1e-9, -seconds_until(start) / static_cast<double>(count));
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    Outcome& outcome = outcomes[i];
    // On a larger graph it may be rounding that has grown, which costs only that graph.
    if (outcome.depends_on_numbering && !may_be_hard) {
      throw NotInvariant(fmt::format("{} on the graph {}: {}", name_,
                                     graph6_of(graphs[i].graph.skeleton()), outcome.reason));
    }
    if (outcome.status != Status::ok) continue;
    const bool is_embedding = !outcome.result.data.empty();
    if (!gives_embeddings_) gives_embeddings_ = is_embedding;
    if (gives_embeddings_ != is_embedding)
      outcome = flawed(Flaw::no_answer, "it gives digests for some graphs, and floats for others");
  }
  for (std::size_t i = 0; i < count; i += stride)
    require_same(outcomes[i], outcomes[count + i / stride], graphs[i].graph);
  graphs.resize(count);
  outcomes.resize(count);
  return outcomes;
}

std::vector<Outcome> Subject::values_until(Deadline deadline, std::vector<InputGraph>& graphs) {
  std::vector<Outcome> outcomes;
  while (outcomes.size() < graphs.size() && seconds_until(deadline) > 0) {
    const auto rest = std::span(graphs).subspan(outcomes.size());
    const auto part = rest.first(std::min(rest.size(), portion(deadline)));
    std::vector<InputGraph> copies(part.begin(), part.end());
    std::ranges::move(values(copies, /*may_be_hard=*/true), std::back_inserter(outcomes));
  }
  graphs.resize(outcomes.size());
  return outcomes;
}

void Subject::require_invariant_on(std::span<const Graph> graphs) {
  constexpr std::size_t numberings = 4;
  std::vector<InputGraph> copies;
  for (const Graph& graph : graphs) {
    copies.push_back({.graph = graph});
    for (Word seed = 1; seed < numberings; ++seed)
      copies.push_back({.graph = relabelled(graph, seed)});
  }
  const std::vector<Outcome> outcomes = evaluation_(copies, /*may_be_hard=*/true);
  for (std::size_t i = 0; i < copies.size(); ++i)
    require_same(outcomes[i - i % numberings], outcomes[i], graphs[i / numberings]);
}

bool Subject::may_hide_difference(const std::array<Graph, 2>& pair) {
  if (gives_embeddings_ == false) return false;
  const std::vector<InputGraph> graphs{{.graph = pair[0]}, {.graph = pair[1]}};
  const std::vector<Outcome> both = evaluation_(graphs, /*may_be_hard=*/true);
  if (both[0].status != Status::ok || both[1].status != Status::ok) return true;
  return doubt_between(both[0].result, both[1].result) == Doubt::undecided;
}

Separated are_separated(const Finding& a, const Finding& b) {
  const Finding comparison = compare_summaries(a, b, !a.data.empty() && !b.data.empty());
  if (comparison.is_near_miss) return Separated::too_close;
  return comparison.verdict == Verdict::different ? Separated::yes : Separated::no;
}

std::string graph6_of(const Graph& graph) {
  std::string line = write_graph(graph, Format::graph6);
  line.pop_back();
  return line;
}

}  // namespace rsvp::harness
