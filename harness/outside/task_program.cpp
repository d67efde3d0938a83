#include "harness/outside/task_program.hpp"

#include <numeric>

#include <fmt/format.h>

#include "harness/methods/group_order.hpp"
#include "harness/outside/outside_method.hpp"
#include "harness/outside/recorded_command.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

/// Checks generators in time that depends only on what they move, since a tree may have thousands.
class GeneratorCheck {
 public:
  explicit GeneratorCheck(const Graph& graph) : graph_(graph), images_(graph.order()) {
    std::iota(images_.begin(), images_.end(), 0);
  }

  /// Empty if the cycles are an automorphism. Throws Error if they cannot be read.
  std::string flaw_in(std::string_view cycles) {
    for (const Vertex v : moved_) images_[v] = v;
    moved_.clear();
    while (!cycles.empty()) {
      const std::size_t end = cycles.find(')');
      if (cycles[0] != '(' || end == std::string_view::npos) {
        throw Error(fmt::format("it printed {}, and not a generator's cycles such as (1 2)(3 4)",
                                quote(cycles)));
      }
      if (!add_cycle(cycles.substr(1, end - 1)))
        return fmt::format("has a vertex that is not among 1 to {}", graph_.order());
      cycles = trim(cycles.substr(end + 1));
    }
    std::ranges::sort(moved_);
    if (std::ranges::adjacent_find(moved_) != moved_.end()) return "has a vertex twice";
    const bool holds = std::ranges::all_of(moved_, [&](Vertex v) { return keeps_edges_of(v); });
    return holds ? "" : "is not an automorphism";
  }

 private:
  /// False if it has a number that is no vertex.
  bool add_cycle(std::string_view text) {
    std::vector<std::string_view> words;
    split_words(text, words);
    const std::size_t first = moved_.size();
    for (const std::string_view word : words) {
      const std::optional<std::uint64_t> number = parse_count(word);
      if (!number) throw Error(fmt::format("a generator has {}, which is no number", quote(word)));
      if (*number == 0 || *number > graph_.order()) return false;
      moved_.push_back(*number - 1);
    }
    for (std::size_t i = first; i < moved_.size(); ++i)
      images_[moved_[i]] = moved_[i + 1 < moved_.size() ? i + 1 : first];
    return true;
  }

  [[nodiscard]] bool keeps_edges_of(Vertex u) const {
    const auto targets = graph_.neighbours(images_[u]);
    const auto is_kept = [&](Vertex v) { return std::ranges::binary_search(targets, images_[v]); };
    return graph_.label(u) == graph_.label(images_[u]) &&
           std::ranges::all_of(graph_.neighbours(u), is_kept);
  }

  const Graph& graph_;
  Mapping images_;
  std::vector<Vertex> moved_;
};

/// The order comes first, and then each generator after a line break or a semicolon.
Solution checked_group(std::string_view answer, const Graph& graph) {
  const auto take_part = [&answer] {
    const std::string_view part = answer.substr(0, answer.find_first_of("\n;"));
    answer.remove_prefix(std::min(answer.size(), part.size() + 1));
    return trim(part);
  };
  Solution solution{.group_order = std::string(take_part())};
  static_cast<void>(GroupOrder(solution.group_order));
  GeneratorCheck check(graph);
  while (!answer.empty() && solution.flaw.empty()) {
    const std::string_view cycles = take_part();
    if (const std::string flaw = check.flaw_in(cycles); !flaw.empty())
      solution.flaw = fmt::format("its generator {} {}", quote(cycles), flaw);
  }
  return solution;
}

class TaskProgram : public OutsideMethod {
 public:
  TaskProgram(Command command, bool is_streaming)
      : OutsideMethod(std::move(command), {.kind = MethodKind::external,
                                           .keeps_program = is_streaming,
                                           .solves_tasks = true,
                                           .makes_claims = true}) {}

  [[nodiscard]] Finding summarise(const LabelledGraph& /*graph*/, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    return {};
  }

  [[nodiscard]] Solution solve(const LabelledGraph& labelled, GraphTask task) const override {
    constexpr std::size_t most_bytes = std::size_t{1} << 30;
    stop_clock();
    const Graph& graph = labelled.coloured();
    const GraphFile file = new_file(write_graph(graph, Format::dimacs));
    const std::string output = timed_answer({file.path()}, most_bytes);
    const std::string_view answer = trim(output);
    if (answer.empty()) throw Error(program() + " printed no answer");
    if (task == GraphTask::canonical) return {.form = hash_bytes(answer)};
    try {
      return checked_group(answer, graph);
    } catch (const Error& fault) {
      throw Error(without_hidden_values(fault.what(), words()));
    }
  }
};

}  // namespace

MethodPointer make_task_program(Command command, bool is_streaming) {
  return std::make_shared<TaskProgram>(std::move(command), is_streaming);
}

}  // namespace rsvp::harness
