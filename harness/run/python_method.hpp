#pragma once

#include "datasets/dataset.hpp"
#include "harness/methods/level.hpp"
#include "harness/outside/brec_rule.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/outside/program_files.hpp"
#include "harness/outside/python_function.hpp"
#include "harness/results/description.hpp"
#include "harness/run/answers.hpp"
#include "harness/run/journal.hpp"

namespace rsvp::harness {

struct PythonMethodOptions {
  EmbeddingRule rule;
  bool trains = false;     ///< On each pair, before it is judged.
  bool has_level = false;  ///< It gives rows for vertices or pairs.
  Word seed = 1;           ///< For the relabellings.
  datasets::Notify notify;
  ProgramSource source;  ///< Needed only where `recheck` cannot be used.
};

/// Python's function as a column. It is asked about everything before the other columns start.
class PythonMethod : public Method {
 public:
  using Datasets = std::vector<datasets::Dataset>;

  PythonMethod(std::string name, PythonFunction function, PythonMethodOptions options)
      : Method(std::move(name), {.kind = MethodKind::external,
                                 .reads_labels = true,
                                 .needs_pairs = options.rule.is_brec || options.trains}),
        function_(std::move(function)),
        options_(std::move(options)) {}

  /// From its files, and its answers for a few graphs. This and `consult` throw NotInvariant if its
  /// digests are not invariant.
  Fingerprint fingerprint(const Datasets& all);

  [[nodiscard]] bool can_be_rechecked() const {
    return !traits().needs_pairs && !options_.has_level;
  }

  /// Whether it gives every answer that the journal has once more.
  std::optional<Change> recheck(const Datasets& all, Journal& journal, bool has_answered_all);

  /// Asks whatever the journal lacks. It is number `place` of `python_methods`, for the progress
  /// bar.
  FunctionRecord consult(const Datasets& all, Journal& journal, std::size_t place,
                         std::size_t python_methods);

  /// An outcome for each graph, which no journal keeps.
  std::vector<Outcome> judge_all(const datasets::Dataset& dataset);

  /// For each of these graphs, its items' colours as the finding's data. `part_done` turns a number
  /// of finished graphs into the run's progress.
  std::vector<Outcome> colour_items(const datasets::Dataset& dataset,
                                    std::span<const std::size_t> graphs, Level level,
                                    const std::function<double(std::size_t)>& part_done);

  [[nodiscard]] bool gives_embeddings() const override { return gives_embeddings_; }
  [[nodiscard]] const Answers* answers() const override { return &answers_; }
  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t step,
                                  const Finding& previous) const override;

 private:
  using Indices = std::span<const std::size_t>;

  void consult_on_graphs(const datasets::Dataset& dataset, Journal& journal,
                         const std::function<void(std::size_t)>& advance);
  std::optional<Change> recheck_part(const datasets::Dataset& dataset, Indices graphs,
                                     std::span<const Outcome> earlier);
  /// Asks about relabellings of each graph, a round at a time.
  std::vector<std::vector<Reply>> ask_in_rounds(const datasets::Dataset& dataset, Indices graphs,
                                                bool is_one_by_one = false);
  std::vector<Outcome> judge_graphs(const datasets::Dataset& dataset, Indices graphs,
                                    bool is_one_by_one = false);
  Outcome judge_pair(const datasets::Dataset& dataset, datasets::Pair pair);
  Outcome judge_as_brec(const Question& question);
  /// Why relabellings move its embeddings, if more trials of these graphs show it.
  std::optional<std::string> diagnose(const datasets::Dataset& dataset, Indices graphs);
  FunctionRecord record(const Datasets& all);
  /// How many of these graphs to finish before the next are started.
  [[nodiscard]] std::size_t part_size(std::size_t graphs_left) const;
  /// Number 0 leaves the graph as it was given.
  [[nodiscard]] Mapping numbering_of(const datasets::Instance& instance, std::size_t number) const;
  /// The bytes of the graph under that numbering.
  [[nodiscard]] std::string copy_of(const datasets::Instance& instance, std::size_t number) const;

  PythonFunction function_;
  PythonMethodOptions options_;
  Answers answers_;
  bool gives_embeddings_ = false;
  bool has_noted_dimensions_ = false;
};

}  // namespace rsvp::harness
