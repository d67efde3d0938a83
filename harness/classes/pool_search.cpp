#include "harness/classes/pool_search.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "datasets/complement.hpp"
#include "harness/jobs/pool.hpp"
#include "harness/methods/buckets.hpp"
#include "harness/methods/noise.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::harness {
namespace {

using PoolIndices = std::vector<std::size_t>;

/// The sets of two or more graphs that have one order and may have one value, in increasing order.
std::vector<PoolIndices> sets_of_one_value(const std::vector<InputGraph>& pool,
                                           const std::vector<Outcome>& values) {
  std::map<Vertex, PoolIndices> by_order;
  for (std::size_t i = 0; i < pool.size(); ++i) {
    if (values[i].status == Status::ok) by_order[pool[i].graph.order()].push_back(i);
  }
  std::vector<PoolIndices> sets;
  for (const auto& [order, members] : by_order) {
    std::vector<const Finding*> findings;
    for (const std::size_t member : members) findings.push_back(&values[member].result);
    const bool are_embeddings = !findings[0]->data.empty();
    std::ranges::move(buckets_of(findings, are_embeddings).shared_among(members),
                      std::back_inserter(sets));
  }
  return sets;
}

/// With v merged into `into`, or deleted if that is v itself.
Graph without_vertex(const Graph& graph, Vertex v, Vertex into) {
  const auto renamed = [&](Vertex w) {
    const Vertex kept = w == v ? into : w;
    return kept > v ? kept - 1 : kept;
  };
  std::vector<Edge> edges;
  for (const auto& [a, b] : graph.edges()) {
    const bool is_lost = (a == v || b == v) && (into == v || a == into || b == into);
    if (!is_lost) edges.emplace_back(renamed(a), renamed(b));
  }
  return {graph.order() - 1, edges};
}

void add_smaller_graphs(const Graph& graph, Vertex least_order, std::vector<InputGraph>& pool) {
  constexpr Vertex largest_order_for_two = 40;
  const auto add = [&](Graph smaller) {
    if (smaller.order() >= least_order) pool.push_back({.graph = std::move(smaller)});
  };
  for (Vertex v = 0; v < graph.order(); ++v) {
    const Graph rest = without_vertex(graph, v, v);
    for (Vertex u = 0; u < v && graph.order() <= largest_order_for_two; ++u)
      add(without_vertex(rest, u, u));
    add(rest);
  }
  const std::vector<Edge> edges = graph.edges();
  for (const Edge& edge : edges) {
    add(without_vertex(graph, edge.second, edge.first));
    std::vector<Edge> others = edges;
    std::erase(others, edge);
    add(Graph(graph.order(), others));
  }
  add(datasets::complement(graph));
}

}  // namespace

void Failures::add(const std::string& method, const Graph& graph, const std::string& reason) {
  if (count++ == 0) first = fmt::format("{} on the graph {}: {}", method, graph6_of(graph), reason);
}

void Failures::add(const Failures& more) {
  if (count == 0) first = more.first;
  count += more.count;
}

PoolSearch::PoolSearch(Subject& subject, Subject* against, datasets::GraphKind kind,
                       unsigned processes)
    : subject_(subject),
      against_(against),
      kind_(kind),
      solver_(make_method("nauty"), {.limits = {.seconds = 1}, .processes = processes}) {}

void PoolSearch::drop_repeats(std::vector<InputGraph>& pool, Deadline deadline,
                              PoolResult& result) {
  const std::size_t count = pool.size();
  const std::vector<Outcome> forms = solver_.values_until(deadline, pool);
  result.is_whole &= pool.size() == count;
  DigestGroups classes;
  std::vector<InputGraph> distinct;
  for (std::size_t i = 0; i < pool.size(); ++i) {
    result.is_whole &= forms[i].status == Status::ok;
    if (forms[i].status == Status::ok && classes.add(forms[i].result.digest).is_new)
      distinct.push_back(std::move(pool[i]));
  }
  pool = std::move(distinct);
}

PoolResult PoolSearch::search(std::vector<InputGraph> pool, Deadline deadline) {
  PoolResult result;
  const auto values_by = [&](Subject& method, std::vector<InputGraph>& graphs) {
    const std::size_t count = graphs.size();
    std::vector<Outcome> values = method.values_until(deadline, graphs);
    result.is_whole &= graphs.size() == count;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      if (values[i].status != Status::ok)
        result.failures.add(method.name(), graphs[i].graph.skeleton(), values[i].reason);
    }
    values.resize(count, {.status = Status::skipped});
    return values;
  };
  std::erase_if(pool,
                [&](const InputGraph& one) { return !is_of_kind(one.graph.skeleton(), kind_); });
  std::ranges::stable_sort(pool, {}, [](const InputGraph& one) {
    return std::pair(one.graph.order(), one.graph.size());
  });
  drop_repeats(pool, deadline, result);
  const std::vector<Outcome> values = values_by(subject_, pool);
  result.graphs = pool.size();
  const std::vector<PoolIndices> sets = sets_of_one_value(pool, values);

  std::vector<InputGraph> alike;
  for (const PoolIndices& set : sets) {
    for (const std::size_t member : set) alike.push_back(pool[member]);
  }
  const std::vector<Outcome> others =
      against_ != nullptr ? values_by(*against_, alike) : std::vector<Outcome>();
  // `first` and `second` are places in a set, and `start` is that of the set among `others`.
  const auto try_pair = [&](const PoolIndices& set, std::size_t start, std::size_t first,
                            std::size_t second) {
    const InputGraph& a = pool[set[first]];
    const InputGraph& b = pool[set[second]];
    const auto is_answered = [&](std::size_t place) {
      return others[start + place].status == Status::ok;
    };
    if (against_ != nullptr && !(is_answered(first) && is_answered(second))) return false;
    const Separated by_subject =
        are_separated(values[set[first]].result, values[set[second]].result);
    Separated by_other = Separated::yes;
    if (against_ != nullptr)
      by_other = are_separated(others[start + first].result, others[start + second].result);
    if (by_other == Separated::no) return false;
    // Within a bucket, only a chain of close graphs joins two that are separated.
    if (by_subject != Separated::no || by_other == Separated::too_close) {
      result.failures.add(
          (by_other == Separated::yes ? subject_ : *against_).name(), b.graph.skeleton(),
          fmt::format("its values for this and {} are too close to judge. Try float64",
                      graph6_of(a.graph.skeleton())));
      return false;
    }
    MissedPair pair{{a.graph.skeleton(), b.graph.skeleton()},
                    a.name == b.name ? a.name : a.name + " and " + b.name};
    if (!result.pair || pair.rank() < result.pair->rank()) result.pair = std::move(pair);
    return true;
  };
  // Digests need only each set's first graph. With floats, a few more make up for near misses.
  constexpr std::size_t most_partners = 4;
  std::size_t start = 0;
  for (const PoolIndices& set : sets) {
    bool is_found = false;
    for (std::size_t second = 1; second < set.size() && !is_found; ++second) {
      for (std::size_t first = 0; first < std::min(second, most_partners) && !is_found; ++first)
        is_found = try_pair(set, start, first, second);
    }
    start += set.size();
  }
  return result;
}

MissedPair PoolSearch::shrunk(MissedPair pair, Vertex least_order, Deadline deadline) {
  for (;;) {
    std::vector<InputGraph> pool;
    for (const Graph& graph : pair.graphs) add_smaller_graphs(graph, least_order, pool);
    const std::optional<MissedPair> found = search(std::move(pool), deadline).pair;
    if (!found || found->rank() >= pair.rank()) return pair;
    pair.graphs = found->graphs;
  }
}

std::vector<std::string> confirm_different(const MissedPair& pair) {
  constexpr Limits limits{.seconds = 5};
  std::vector<std::string> confirming;
  for (const std::string& name : judge_names()) {
    const MethodPointer solver = make_method(name);
    if (solver->traits().is_reserve_judge && !confirming.empty()) continue;
    const Outcome outcome =
        run_task(limits, [&] { return solver->compare(pair.graphs[0], pair.graphs[1]); });
    if (outcome.result.verdict == Verdict::isomorphic)
      throw Error(name + " finds the pair isomorphic, so the search has failed");
    if (outcome.result.verdict == Verdict::different) confirming.push_back(name);
  }
  if (confirming.empty())
    throw Error("no solver could confirm that the pair differs", ErrorKind::unfinished);
  return confirming;
}

}  // namespace rsvp::harness
