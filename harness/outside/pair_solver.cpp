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
    const std::string answer = traits().keeps_program
                                   ? ask_running(first.path() + '\t' + second.path(), most_bytes)
                                   : ask_once({first.path(), second.path()}, most_bytes);
    stop_clock();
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

  [[nodiscard]] std::string ask_once(const std::vector<std::string>& paths,
                                     std::size_t most_bytes) const {
    restart_clock();
    return output_for(paths, most_bytes);
  }

  [[nodiscard]] std::string ask_running(std::string_view request, std::size_t most_bytes) const {
    if (!is_running()) {
      // A program has started up once it takes a byte of its input, and it then waits for the rest.
      send(request.substr(0, 1));
      request.remove_prefix(1);
      running().wait_until_read();
    }
    if (running().has_output()) {
      throw Error(fmt::format("it printed {} before it was asked; each pair gets one line",
                              quote(next_line(most_bytes))));
    }
    std::string answer = timed_reply(request, most_bytes);
    if (trim(answer) != "reading") return answer;
    stop_clock();
    answer = next_line(most_bytes);
    if (trim(answer) != "ready") throw Error("after `reading` it printed " + quote(answer));
    return timed_reply("go", most_bytes);
  }

  [[nodiscard]] std::string timed_reply(std::string_view line, std::size_t most_bytes) const {
    const std::string text = std::string(line) + '\n';
    restart_clock();
    send(text);
    return next_line(most_bytes);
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
