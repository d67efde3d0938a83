#pragma once

#include <map>

#include "datasets/dataset.hpp"
#include "harness/jobs/pool.hpp"
#include "harness/methods/method.hpp"
#include "harness/report/grid.hpp"

namespace rsvp::bench {

using GraphPointer = std::shared_ptr<const LabelledGraph>;
using BenchGraphs = std::vector<std::pair<std::string, GraphPointer>>;

/// Work to time. It returns something of its result, so that it cannot be optimised away.
using Work = std::function<std::size_t()>;

/// Benchmarks in series, such as one method on growing graphs. Each is first tried in a child
/// process, which gives its peak memory and cuts off what would not finish. Google Benchmark then
/// times the rest in this process.
class Suite {
 public:
  explicit Suite(harness::Limits limits) : limits_(limits) {}

  struct Trial {
    std::optional<double> seconds;  ///< In place of the suite's limit.
    harness::Programs programs = harness::Programs::none;
    bool is_repeated = true;  ///< Otherwise its time is that of the trial.
  };

  /// False if the work did not finish within the limits.
  bool add_trial(const std::string& series, std::size_t size, const GraphPointer& graph, Work work,
                 const Trial& trial);
  bool add(const std::string& series, std::size_t size, const GraphPointer& graph, Work work) {
    return add_trial(series, size, graph, std::move(work), {.is_repeated = true});
  }
  /// Whether the method refuses the graph. The case is then on record as skipped.
  bool skips(const std::string& series, const harness::Method& method, const GraphPointer& graph);
  /// Adds a method's digest of the graph, or for a pairwise method its comparison with `partner`.
  bool add_method(const std::string& series, const std::string& method, const GraphPointer& graph,
                  unsigned threads = 1, const GraphPointer& partner = nullptr);

  /// Adds a method's comparison of two graphs. With `seconds`, that is its limit, and its time is
  /// that of the one trial.
  void add_pair(const std::string& series, const std::string& method, const GraphPointer& a,
                const GraphPointer& b, std::optional<double> seconds = std::nullopt);

  /// Adds a user's program on a graph, or a solver on a pair. It is always timed in a worker, under
  /// the limits. False if it did not finish.
  bool add_outside(const std::string& series, const harness::MethodPointer& method,
                   const GraphPointer& graph, const GraphPointer& partner);

  /// Whether an outside solver's answer went against that of `exact`, or had a false mapping.
  [[nodiscard]] bool has_wrong_answer() const { return has_wrong_answer_; }

  /// Adds a table to make from the times, once they are known.
  void add_table(std::function<harness::Grid()> make) { tables_.push_back(std::move(make)); }

  /// Times everything, and returns the tables.
  std::vector<harness::Grid> run();

  /// For work that timed out, the limit.
  [[nodiscard]] double seconds(const std::string& series, std::size_t size) const {
    return at(series, size).seconds;
  }
  [[nodiscard]] std::size_t peak_bytes(const std::string& series, std::size_t size) const {
    return at(series, size).peak_bytes;
  }
  [[nodiscard]] harness::Status status(const std::string& series, std::size_t size) const {
    return at(series, size).status;
  }
  /// The time, or how the work ended. Empty if it was not tried.
  [[nodiscard]] std::string text(const std::string& series, std::size_t size) const;

  /// Draws the times as SVG, if a part has set it.
  std::function<std::string()> plot;

 private:
  struct Case {
    GraphPointer graph;
    Work work;
    harness::Status status;
    double seconds;
    std::size_t peak_bytes;
    bool is_timed_again = true;
    std::vector<double> times;  ///< Of an outside method, which Google Benchmark only reports.
    std::string remark;         ///< Stands in for the time, if the answer is of no use.
  };
  class Reporter;

  [[nodiscard]] const Case& at(const std::string& series, std::size_t size) const {
    return cases_.at(series).at(size);
  }

  [[nodiscard]] std::string remark_on(const harness::Finding& claim, const GraphPointer& graph,
                                      const GraphPointer& partner) const;

  harness::Limits limits_;
  bool has_wrong_answer_ = false;
  std::map<std::string, std::map<std::size_t, Case>> cases_;
  std::vector<std::string> order_;
  std::vector<std::function<harness::Grid()>> tables_;
};

/// Each method on one graph of each order of a family.
void add_family(Suite& suite, const datasets::Dataset& dataset,
                const std::vector<harness::MethodPointer>& methods);

/// RSVP beside the yardsticks and its peers, on threads, and on growing graphs.
void add_speed_set(Suite& suite, datasets::Cache& cache);
void add_peers(Suite& suite, datasets::Cache& cache);
void add_threads(Suite& suite, datasets::Cache& cache);
void add_growth(Suite& suite, datasets::Cache& cache);

/// Whole commands: `hash` on many tiny graphs and on one, and `classes` and `run` on collections.
void add_stream(Suite& suite, datasets::Cache& cache);
void add_start(Suite& suite, datasets::Cache& cache);
void add_classes(Suite& suite, datasets::Cache& cache);

/// Groups and canonical orders beside the solvers, and on dense graphs with arcs or labels.
void add_symmetries(Suite& suite, datasets::Cache& cache);
void add_labelled(Suite& suite, datasets::Cache& cache);

/// `exact` beside the solvers, on pairs that are too large or too disguised for a family.
void add_disguises(Suite& suite, datasets::Cache& cache);

/// The last graph that a construction makes at a size.
GraphPointer constructed(const char* name, std::size_t size);

/// Of order 20 each.
Graph union_of_cubic_graphs(std::size_t count);

/// One of each length from 3 to 446, which makes nearly 100,000 vertices.
Graph union_of_cycles();

/// A ratio, as in "1.25x".
std::string times(double ratio);

/// A table whose first column is text.
harness::Grid grid_of(const char* title, std::initializer_list<const char*> columns);

/// The parts of the benchmark, by name.
std::vector<std::string> part_names();
void add_part(Suite& suite, const std::string& name, datasets::Cache& cache);

}  // namespace rsvp::bench
