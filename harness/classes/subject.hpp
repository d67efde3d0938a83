#pragma once

#include <chrono>
#include <span>

#include "harness/jobs/job.hpp"
#include "harness/methods/method.hpp"
#include "harness/outside/program_files.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::harness {

using Deadline = std::chrono::steady_clock::time_point;

double seconds_until(Deadline deadline);
Deadline deadline_in(double seconds);

/// A method whose values are searched: a built-in one, a program, or a function in Python.
class Subject {
 public:
  /// A value is a digest, or else a summary of embeddings as the finding's data. A built-in method
  /// is given a process and a time limit only if the graphs `may_be_hard`.
  using Evaluation =
      std::function<std::vector<Outcome>(std::span<const InputGraph>, bool may_be_hard)>;

  Subject(std::string name, Evaluation evaluation, ProgramSource source = {})
      : name_(std::move(name)), evaluation_(std::move(evaluation)), source_(std::move(source)) {}
  /// Throws Error if it has no value for one graph.
  Subject(const MethodPointer& method, const Allowance& allowance);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Empty for a built-in method.
  [[nodiscard]] const ProgramSource& source() const { return source_; }

  /// An outcome for each graph. Some are also tried under other numberings, and NotInvariant is
  /// thrown if that changes a value.
  std::vector<Outcome> values(std::vector<InputGraph>& graphs, bool may_be_hard);

  /// The same for as many of the graphs as the time allows. The others are removed.
  std::vector<Outcome> values_until(Deadline deadline, std::vector<InputGraph>& graphs);

  /// Tries each of these under several numberings.
  void require_invariant_on(std::span<const Graph> graphs);

  /// Whether its precision may be why it does not separate them.
  bool may_hide_difference(const std::array<Graph, 2>& pair);

  /// How many graphs to give it at once, so that the deadline is not passed by much.
  [[nodiscard]] std::size_t portion(Deadline deadline) const;

 private:
  void require_same(const Outcome& first, const Outcome& second, const LabelledGraph& graph) const;

  std::string name_;
  Evaluation evaluation_;
  ProgramSource source_;
  double seconds_for_a_graph_ = 0.01;  ///< In the latest call.
  std::size_t calls_ = 0;
  std::optional<bool> gives_embeddings_;
};

enum class Separated {
  no,
  too_close,  ///< Two summaries of embeddings differ by too little to count, but by more than
              ///< noise.
  yes,
};

Separated are_separated(const Finding& a, const Finding& b);

std::string graph6_of(const Graph& graph);

}  // namespace rsvp::harness
