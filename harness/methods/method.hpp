#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baselines/colours.hpp"
#include "datasets/truth.hpp"
#include "harness/jobs/job.hpp"
#include "rsvp/graph/labelled.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/verdict.hpp"

namespace rsvp::harness {

/// Whether precision may be why two embeddings are not apart. A greater value is a graver doubt.
enum class Doubt {
  none,
  /// In single precision, but equal to the last bit under every numbering. That is a miss, unless
  /// the method leaves other pairs undecided, which shows that its gaps can be lost in rounding.
  slight,
  undecided,
};

/// What one step of a method found, about a graph or about a pair.
struct Finding {
  Digest digest;
  std::vector<Word> data;          ///< For the method's own later steps.
  std::optional<Verdict> verdict;  ///< Set by the step that ends the comparison.
  std::string stage;
  /// Between the coloured graphs: an isomorphism, or with `indistinguishable` a candidate that may
  /// not be one.
  Mapping mapping;
  std::string proof;
  /// Two embeddings in single precision differ by more than their noise, but by too little to
  /// count.
  bool is_near_miss = false;
  Doubt doubt = Doubt::none;
  /// What an outside solver says. The verdict is `isomorphic` only if its mapping holds.
  std::optional<datasets::Truth> claim;
  std::string mapping_flaw;  ///< Why the mapping that came with the claim does not hold.
};

auto fields_of(Like<Finding> auto& finding) {
  return std::tie(finding.digest, finding.data, finding.verdict, finding.stage, finding.mapping,
                  finding.proof, finding.is_near_miss, finding.doubt, finding.claim,
                  finding.mapping_flaw);
}

using Outcome = OutcomeOf<Finding>;

std::string name_of(Verdict verdict);
/// Throws Error for a name that name_of does not give.
Verdict verdict_named(const std::string& name);

/// A graph with the finding of the latest per-graph step.
struct Summarised {
  const LabelledGraph& graph;
  const Finding& summary;
};

/// The verdict on two digests, or on two summaries of embeddings.
Finding compare_summaries(const Finding& a, const Finding& b, bool are_embeddings);

/// What solvers are timed on, a graph at a time.
enum class GraphTask { symmetries, canonical };

/// Throws Error for any other name.
GraphTask task_named(const std::string& name);

/// A solver's answer to one of those.
struct Solution {
  std::string group_order;  ///< As GroupOrder reads it. Empty if it is not given.
  std::size_t orbits = 0;   ///< Of the graph's own vertices. 0 if they are not given.
  Digest form;              ///< Of the canonical form.
  std::string flaw;         ///< What the graph itself shows to be wrong with it.
};

auto fields_of(Like<Solution> auto& solution) {
  return std::tie(solution.group_order, solution.orbits, solution.form, solution.flaw);
}

/// Among the first `order` vertices, given the least vertex of each one's orbit.
std::size_t count_orbits(const std::vector<Vertex>& orbits, std::size_t order);

struct Answers;

/// A solver may end its process, and need not be safe in threads.
enum class MethodKind { invariant, solver, pairwise, external };

/// What other code may ask about a method, so that none needs to know its name.
struct Traits {
  MethodKind kind = MethodKind::invariant;
  bool is_ours = false;  ///< This project's addition, and not the paper's or a baseline.
  /// Every solver is a judge. This one is asked only where the others give no answer.
  bool is_reserve_judge = false;
  /// It works on the graph as given. Other methods ask for its reduction to vertex colours.
  bool reads_labels = false;
  bool has_colours = false;    ///< It has `colours_of`.
  bool is_batched = false;     ///< It is slow to start, so one process summarises many graphs.
  bool needs_pairs = false;    ///< Its verdicts need not be transitive, so it finds no classes.
  bool keeps_program = false;  ///< Its program runs on from pair to pair.
  bool is_complete = false;    ///< Given time, it decides every pair.
  bool solves_tasks = false;   ///< It has `solve`.
  /// It is an outside solver, whose answers are scored against the truth and are no evidence of it.
  bool makes_claims = false;
  std::string_view prover;  ///< The method that runs when this one is asked for a proof, if any.
  std::optional<Options> signature;  ///< For the exact values that `rsvp signature` prints.
};

/// A test of isomorphism, as a sequence of steps. A per-graph step summarises each graph once,
/// however many pairs it is in, and `decide` compares two summaries quickly. A pair step does its
/// work in `decide`. An invariant is one per-graph step. No method sees a name.
class Method {
 public:
  Method(std::string name, Traits traits) : name_(std::move(name)), traits_(traits) {}
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Traits& traits() const { return traits_; }
  [[nodiscard]] MethodKind kind() const { return traits_.kind; }

  /// An invariant never does, so nothing that it ignores can make it call two graphs the same.
  [[nodiscard]] bool may_say_isomorphic() const {
    return kind() == MethodKind::solver || kind() == MethodKind::pairwise;
  }

  /// Why this graph must be skipped when `memory` bytes are allowed, if it must.
  [[nodiscard]] virtual std::optional<std::string> refusal(const LabelledGraph& /*graph*/,
                                                           std::size_t /*memory*/) const {
    return std::nullopt;
  }
  [[nodiscard]] virtual std::size_t steps() const { return 1; }
  [[nodiscard]] virtual bool starts_processes(std::size_t /*step*/) const {
    return kind() == MethodKind::external;
  }
  [[nodiscard]] virtual bool is_pair_step(std::size_t /*step*/) const { return false; }

  /// Whether its findings are summaries of embeddings, which are compared within their noise.
  [[nodiscard]] virtual bool gives_embeddings() const { return false; }
  /// The outcomes of a method that has already run, outside the workers.
  [[nodiscard]] virtual const Answers* answers() const { return nullptr; }

  /// The columns of a union, which is worked out from theirs and never runs itself.
  [[nodiscard]] virtual std::vector<std::string> members() const { return {}; }

  [[nodiscard]] virtual Finding summarise(const LabelledGraph& graph, std::size_t step,
                                          const Finding& previous) const = 0;

  /// The digest of the first step alone, where that can be had more quickly. A complete pairwise
  /// method gives a key.
  [[nodiscard]] virtual Digest digest_of(const LabelledGraph& graph) const {
    return summarise(graph, 0, {}).digest;
  }

  /// As users get it.
  [[nodiscard]] virtual std::string text_of(const Digest& digest) const { return digest.hex(); }

  /// Its colours of the vertices, and of the pairs if they are wanted and it has any.
  [[nodiscard]] virtual baselines::Colours colours_of(const LabelledGraph& graph,
                                                      bool wants_pairs) const;

  /// The clock may have stopped when this returns.
  [[nodiscard]] virtual Solution solve(const LabelledGraph& graph, GraphTask task) const;

  /// The last step always gives a verdict.
  [[nodiscard]] virtual Finding decide(std::size_t step, Summarised a, Summarised b) const;

  /// Runs all steps on one pair in this process. A method of several steps overrides this.
  [[nodiscard]] virtual Finding compare(const LabelledGraph& a, const LabelledGraph& b) const;

 private:
  std::string name_;
  Traits traits_;
};

using MethodPointer = std::shared_ptr<const Method>;

Programs programs_of(const Method& method, std::size_t step);

/// Throws Error if the finding says `isomorphic` without an isomorphism.
void require_checked_mapping(const Method& method, const Finding& finding, const LabelledGraph& a,
                             const LabelledGraph& b);

/// Throws Error unless the method gives a digest for one graph.
void require_digests(const Method& method);

/// What the registry makes a method from.
struct MethodSetup {
  std::string name;
  Traits traits;
  unsigned threads = 1;  ///< For the work on one graph or pair.
};

}  // namespace rsvp::harness
