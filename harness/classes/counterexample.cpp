#include "harness/classes/counterexample.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "datasets/hard_graphs.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

using datasets::GraphKind;

/// Finding the graphs that share a value again may go on for so long past the deadline.
constexpr double grace_seconds = 30;

Graph graph_of_line(const std::string& line) {
  Graph graph;
  parse_graphs(line, "graph6", {.format = Format::graph6},
               [&](NamedGraph&& named) { graph = std::move(named.graph); });
  return graph;
}

std::string result_name(GraphKind kind, Vertex order) {
  return fmt::format("{}-{}.result", name_of(kind), order);
}

void note_pair(const OrderCount& count, SearchResult& result) {
  if (count.pair.empty()) return;
  MissedPair pair{{graph_of_line(count.pair.at(0)), graph_of_line(count.pair.at(1))},
                  fmt::format("the {} of {} vertices", plural_of(count.kind), count.order)};
  if (!result.pair || pair.rank() < result.pair->rank()) result.pair = std::move(pair);
}

/// Predicts the time of a kind's next order from that of its last.
class Forecast {
 public:
  explicit Forecast(GraphKind kind) : kind_(kind) {}

  void note(Vertex order, double seconds) {
    order_ = order;
    seconds_ = seconds;
    overhead_ = std::min(overhead_, seconds);
  }

  [[nodiscard]] double seconds_for(Vertex order) const {
    if (order_ == 0) return 0;
    const double growth = estimated_count(kind_, order) / estimated_count(kind_, order_);
    return overhead_ + (seconds_ - overhead_) * std::max(1.0, growth);
  }

 private:
  GraphKind kind_;
  Vertex order_ = 0;
  double seconds_ = 0;
  double overhead_ = HUGE_VAL;  ///< Such as starting a program: the least time of any order.
};

class CounterexampleSearch {
 public:
  CounterexampleSearch(Subject& subject, Subject* against, const SearchOptions& options,
                       CensusStore& store)
      : subject_(subject),
        against_(against),
        options_(options),
        store_(store),
        pools_(subject, against, options.kind, options.processes),
        deadline_(deadline_in(options.seconds)),
        result_{.method = subject.name(),
                .against = against != nullptr ? against->name() : "",
                .options = options} {}

  SearchResult run() {
    const Deadline start = Deadline::clock::now();
    exhaust_orders();
    if (!result_.pair && !options_.is_census) try_hard_graphs();
    if (result_.pair) {
      result_.order_as_found = result_.pair->order();
      const bool is_from_whole_order =
          result_.orders.back().is_whole && result_.pair->order() <= result_.orders.back().order;
      if (!is_from_whole_order)
        result_.pair = pools_.shrunk(*result_.pair, result_.least_order(),
                                     std::max(deadline_, deadline_in(options_.seconds / 10)));
      subject_.require_invariant_on(result_.pair->graphs);
      if (against_ != nullptr) against_->require_invariant_on(result_.pair->graphs);
      result_.is_undecided = subject_.may_hide_difference(result_.pair->graphs);
      result_.confirmed_by = confirm_different(*result_.pair);
    }
    result_.seconds = -seconds_until(start);
    return std::move(result_);
  }

 private:
  /// Nothing if it would take longer than so many seconds, or more memory than there is.
  std::optional<OrderCount> count_order(GraphKind kind, Vertex order, double seconds,
                                        CensusStore& store) {
    if (const auto stored = store.get(result_name(kind, order))) return unpack<OrderCount>(*stored);
    Forecast& forecast = forecasts_.try_emplace(kind, kind).first->second;
    if (order > datasets::largest_generated_order) return refuse("geng makes no larger graphs");
    if (forecast.seconds_for(order) > seconds)
      return refuse(fmt::format("it would take about {:.0f} s; {} allows more",
                                std::ceil(forecast.seconds_for(order)), setting("seconds")));
    if (!store.is_on_disk() && estimated_count(kind, order) > most_graphs_in_memory)
      return refuse(fmt::format("its values need room on a disk, which {} gives", setting("out")));

    const Deadline start = Deadline::clock::now();
    OrderCensus census(kind, order, store);
    const bool has_ended =
        census.measure(subject_, options_.shard, deadline_in(seconds), options_.shows_progress);
    if (options_.shard.count > 1)
      return OrderCount{.kind = kind, .order = order, .is_whole = has_ended};
    forecast.note(order, -seconds_until(start));
    // Regular and bipartite graphs need not be connected, so not every two of one value are a pair.
    const bool is_strict =
        against_ != nullptr || (options_.kind == GraphKind::connected && kind != options_.kind);
    OrderCount count =
        census.conclude(&pools_, is_strict, std::max(deadline_, deadline_in(grace_seconds)));
    keep_order(count, store);
    if (count.is_whole) census.erase();
    if (!count.is_whole)
      refuse(seconds_until(start) + seconds > 0 ? "its floats do not fit in memory"
                                                : "the time ran out");
    return count;
  }

  std::nullopt_t refuse(const std::string& reason) {
    if (result_.limit.empty()) result_.limit = reason;
    return std::nullopt;
  }

  void require_some_answer() const {
    constexpr std::size_t enough = 18;  // The graphs of up to 4 vertices.
    std::size_t graphs = 0;
    Failures failures;
    for (const OrderCount& count : result_.orders) {
      if (count.classes != 0) return;
      graphs += count.graphs;
      failures.add(count.failures);
    }
    if (graphs >= enough)
      throw Error("the method gave no value for any graph. The first failure is of " +
                  failures.first);
  }

  void exhaust_orders() {
    const double share = options_.is_census ? 1 : 0.75;
    for (Vertex order = 1; order <= options_.max_vertices; ++order) {
      const auto count =
          count_order(options_.kind, order, share * seconds_until(deadline_), store_);
      if (!count) return;
      note_pair(result_.orders.emplace_back(*count), result_);
      require_some_answer();
      if (!count->is_whole || (result_.pair && !options_.is_census)) return;
    }
  }

  [[nodiscard]] std::vector<GraphKind> narrower_kinds() const {
    if (options_.kind == GraphKind::all || options_.kind == GraphKind::connected)
      return {GraphKind::trees, GraphKind::regular, GraphKind::bipartite, GraphKind::cubic};
    if (options_.kind == GraphKind::regular) return {GraphKind::cubic};
    return options_.kind == GraphKind::bipartite ? std::vector{GraphKind::trees}
                                                 : std::vector<GraphKind>();
  }

  /// Each kind gets a share of the time that is left, and is dropped at the first order that it
  /// cannot finish in that.
  void try_hard_graphs() {
    constexpr double share = 0.15;
    result_.limit += result_.limit.empty() ? "it is beyond " + setting("max-vertices") : "";
    datasets::HardGraphs hard(options_.seed);
    std::vector<GraphKind> kinds = narrower_kinds();
    const Vertex last = std::min(options_.max_vertices, datasets::HardGraphs::largest_order);
    const auto first =
        static_cast<Vertex>(1 + std::ranges::count(result_.orders, true, &OrderCount::is_whole));
    for (Vertex order = first; order <= last && !result_.pair && seconds_until(deadline_) > 0;
         ++order) {
      const PoolResult found =
          pools_.search(hard.of_order(order), deadline_in(2 * share * seconds_until(deadline_)));
      result_.pair = found.pair;
      result_.first_sampled = first;
      result_.last_sampled = order;
      result_.samples += found.graphs;
      result_.sample_failures.add(found.failures);
      std::erase_if(kinds, [&](GraphKind kind) {
        if (result_.pair || (kind == GraphKind::cubic && order % 2 != 0)) return false;
        CensusStore scratch({});
        const auto count = count_order(kind, order, share * seconds_until(deadline_), scratch);
        if (count) note_pair(result_.narrower.emplace_back(*count), result_);
        return !count || !count->is_whole;
      });
    }
  }

  Subject& subject_;
  Subject* against_;
  SearchOptions options_;
  CensusStore& store_;
  PoolSearch pools_;
  Deadline deadline_;
  std::map<GraphKind, Forecast> forecasts_;
  SearchResult result_;
};

}  // namespace

Vertex SearchResult::least_order() const {
  return 1 + static_cast<Vertex>(std::ranges::find(orders, false, &OrderCount::is_clear) -
                                 orders.begin());
}

void keep_order(const OrderCount& count, CensusStore& store) {
  if (count.is_clear || (count.is_whole && !count.pair.empty()))
    store.put(result_name(count.kind, count.order), pack(count));
}

SearchResult find_counterexample(Subject& subject, Subject* against, const SearchOptions& options,
                                 CensusStore& store) {
  return CounterexampleSearch(subject, against, options, store).run();
}

SearchResult merge_census(const std::string& method, const SearchOptions& options,
                          CensusStore& store) {
  SearchResult result{.method = method, .options = options};
  for (Vertex order = 1; order <= options.max_vertices; ++order) {
    OrderCensus census(options.kind, order, store);
    if (!census.is_stored())
      throw Error(fmt::format(
          "the shards lack some graphs of {} vertices; resume those that did not end", order));
    note_pair(result.orders.emplace_back(census.conclude(nullptr, false, Deadline::max())), result);
  }
  if (!result.pair) return result;
  result.order_as_found = result.pair->order();
  result.confirmed_by = confirm_different(*result.pair);
  return result;
}

}  // namespace rsvp::harness
