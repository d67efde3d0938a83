#include "harness/outside/pair_solver.hpp"

#include <fmt/format.h>

#include "harness/jobs/job.hpp"
#include "harness/outside/claim.hpp"
#include "harness/outside/graph_bytes.hpp"
#include "harness/outside/outside_method.hpp"
#include "harness/outside/recorded_command.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

class PairSolver : public OutsideMethod {
 public:
  PairSolver(Command command, bool is_streaming, bool reads_labels = false)
      : OutsideMethod(std::move(command), {.kind = MethodKind::external,
                                           .reads_labels = reads_labels,
                                           .needs_pairs = true,
                                           .keeps_program = is_streaming,
                                           .is_complete = true,
                                           .makes_claims = true}) {}

  [[nodiscard]] bool is_pair_step(std::size_t /*step*/) const override { return true; }

  [[nodiscard]] Finding summarise(const LabelledGraph& /*graph*/, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    return {};
  }

  [[nodiscard]] Finding decide(std::size_t /*step*/, Summarised a, Summarised b) const override {
    stop_clock();
    const GraphFile first = new_file(file_text(a.graph));
    const GraphFile second = new_file(file_text(b.graph));
    // This is room for a mapping, however it is spaced, and for some pages of statistics.
    const std::size_t most_bytes = (1 << 20) + std::size_t{32} * a.graph.coloured().order();
    const std::string answer = timed_answer({first.path(), second.path()}, most_bytes);
    try {
      return checked_claim(answer, a.graph, b.graph, traits().reads_labels);
    } catch (const Error& fault) {
      throw Error(without_hidden_values(fault.what(), words()));
    }
  }

 private:
  [[nodiscard]] virtual std::string file_text(const LabelledGraph& graph) const {
    return write_graph(graph.coloured(), Format::dimacs);
  }
};

class PythonSolver : public PairSolver {
 public:
  PythonSolver(Command command, ProgramSource source)
      : PairSolver(std::move(command), /*is_streaming=*/true, /*reads_labels=*/true),
        source_(std::move(source)) {}

  [[nodiscard]] ProgramSource source() const override { return source_; }

 private:
  [[nodiscard]] std::string file_text(const LabelledGraph& graph) const override {
    return graph_bytes(graph, graph.order());
  }

  ProgramSource source_;
};

}  // namespace

MethodPointer make_pair_solver(Command command, bool is_streaming) {
  return std::make_shared<PairSolver>(std::move(command), is_streaming);
}

MethodPointer make_python_solver(Command command, ProgramSource source) {
  return std::make_shared<PythonSolver>(std::move(command), std::move(source));
}

}  // namespace rsvp::harness
