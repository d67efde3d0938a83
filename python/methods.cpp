#include "python/methods.hpp"

#include <future>
#include <map>
#include <thread>

#include "python/binding.hpp"
#include "rsvp/engine/engines.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::python {
namespace {

using namespace std::chrono_literals;

struct QuickDigest {
  std::string_view method;
  Digest (*digest)(const Graph&);
  bool (*is_quick)(const Graph&);  ///< Whether it takes a tenth of a second at most.
};

constexpr QuickDigest quick_digests[] = {
    {"wl1", [](const Graph& graph) { return stable_colouring(graph).digest; },
     [](const Graph& graph) { return graph.order() + graph.size() <= 400'000; }},
    {"rsvp", [](const Graph& graph) { return digest(graph); },
     [](const Graph& graph) {
       return (graph.order() + graph.size()) * graph.order() <= 5'000'000;
     }},
};

struct EngineMethod {
  std::string_view method;
  const engine::Engine& (*engine)();
  bool ends_with_solvers;
};

constexpr EngineMethod engine_methods[] = {{"rsvp-plus", engine::polynomial_engine, false},
                                           {"exact", engine::leading_engine, true}};

/// Python handles signals only in its own thread, and only while that holds the GIL. So work that
/// outlasts a short try here starts again in another thread, and this one watches.
/// The work gives nothing only if its context stops it.
template <class Work>
auto interruptibly(const Work& work, Context context) {
  using Result = decltype(work(context));
  ReleasedGil released;
  Context brief = context;
  brief.deadline = std::min(context.deadline, Context::Clock::now() + 20ms);
  if (Result found = work(brief)) return found;

  std::packaged_task<Result(std::stop_token)> task([&](std::stop_token stop) {
    context.stop = std::move(stop);
    return work(context);
  });
  std::future<Result> result = task.get_future();
  const std::jthread worker(std::move(task));
  while (result.wait_for(20ms) != std::future_status::ready) released.handle_signals();
  return result.get();
}

/// Raises TimeoutError if the work takes more than `seconds`, which may be None.
template <class Work>
auto within(const Object& seconds, const Work& work, unsigned threads = 1) {
  constexpr double most_seconds = 1e9;  // The clock holds no more than centuries.
  Context context{.threads = threads};
  if (!seconds.is_none() && seconds.as_float() < most_seconds) {
    const std::chrono::duration<double> limit(std::max(seconds.as_float(), 0.0));
    context.deadline = Context::Clock::now() + std::chrono::ceil<Context::Clock::duration>(limit);
  }
  auto found = interruptibly(work, context);
  if (found) return std::move(*found);
  PyErr_SetString(PyExc_TimeoutError, "there was no answer within the timeout");
  throw Raised();
}

}  // namespace

std::optional<std::string> quick_digest(const InputGraph& named, std::string_view method) {
  const ReleasedGil released;
  const auto* const found = std::ranges::find(quick_digests, method, &QuickDigest::method);
  if (found == std::end(quick_digests) || !found->is_quick(named.graph.coloured()))
    return std::nullopt;
  return found->digest(named.graph.coloured()).hex();
}

Object run_engine(const InputGraph& a, const InputGraph& b, std::string_view method,
                  const Object& threads, const Object& seconds) {
  const auto* const found = std::ranges::find(engine_methods, method, &EngineMethod::method);
  if (found == std::end(engine_methods)) return Object::none();
  engine::Profile of_a(a.graph.coloured());
  engine::Profile of_b(b.graph.coloured());
  const auto compare = [&](const Context& limits) -> std::optional<Decision> {
    Decision decision = found->engine().compare(of_a, of_b, limits);
    const bool is_stopped =
        decision.verdict == Verdict::indistinguishable && Context::Clock::now() > limits.deadline;
    if (is_stopped) return std::nullopt;
    return decision;
  };
  const Decision decision = within(seconds, compare, threads.as_count());

  Object verdict = decision.verdict == Verdict::different ? "different" : "isomorphic";
  if (decision.verdict == Verdict::indistinguishable)
    verdict = found->ends_with_solvers ? Object::none() : "indistinguishable";
  Mapping images = decision.mapping;
  if (!images.empty()) images.resize(a.provenance.vertices);
  return Object::tuple(verdict, decision.stage, images);
}

Object key_of(const InputGraph& named, const Object& seconds) {
  require_nothing_open(named);
  return key_text(
      within(seconds, [&](const Context& limits) { return canonical_key(named.graph, limits); }));
}

Object canonical_order_of(const InputGraph& named, const Object& seconds) {
  require_nothing_open(named);
  return within(seconds,
                [&](const Context& limits) { return canonical_order(named.graph, limits); });
}

Object symmetries_of(const InputGraph& named, const Object& seconds) {
  Symmetries group =
      within(seconds, [&](const Context& limits) { return symmetries(named, limits); });
  std::vector<Object> generators;
  generators.reserve(group.generators.size());
  for (std::vector<Edge>& moves : group.generators)
    generators.emplace_back(cycles_of(std::move(moves)));
  return Object::tuple(group.group_order.get_str(16), group.orbits, generators, canonical_version);
}

InputGraph with_fixed_vertex(const InputGraph& named, const Object& vertex) {
  const Graph& skeleton = named.graph.skeleton();
  std::map<Colour, Colour> ranks;
  std::vector<Colour> colours(skeleton.order());
  for (Vertex v = 0; v < skeleton.order(); ++v)
    colours[v] = ranks.try_emplace(skeleton.colour(v), ranks.size()).first->second;
  colours.at(vertex.as_count()) = ranks.size();
  GraphLists lists = named.graph.lists() != nullptr
                         ? *named.graph.lists()
                         : GraphLists{.order = skeleton.order(), .edges = skeleton.edges()};
  lists.colours = std::move(colours);
  return {.graph = LabelledGraph(std::move(lists)),
          .provenance = {.vertices = named.provenance.vertices}};
}

Object decide_by_function(const Object& test, const Object& a, const Object& b) {
  constexpr std::array verdicts{"different", "indistinguishable", "isomorphic"};
  const auto as_object = [](const LabelledGraph& graph, const Object& given) {
    if (&graph == &graph_in(given).graph) return given;
    return to_python(InputGraph{.graph = graph, .provenance = {.vertices = graph.order()}});
  };
  const auto call_test = [&](const LabelledGraph& first, const LabelledGraph& second) {
    const std::vector<Object> found = test(as_object(first, a), as_object(second, b)).items();
    Decision decision{.verdict = static_cast<Verdict>(
                          std::ranges::find(verdicts, found.at(0).as_text()) - verdicts.begin()),
                      .stage = std::string(found.at(1).as_text())};
    for (const Object& image : found.at(2).items()) decision.mapping.push_back(image.as_count());
    return decision;
  };
  const Decision decision = decide_by(call_test, graph_in(a), graph_in(b));
  return Object::tuple(verdicts.at(static_cast<std::size_t>(decision.verdict)), decision.stage,
                       decision.mapping);
}

}  // namespace rsvp::python
