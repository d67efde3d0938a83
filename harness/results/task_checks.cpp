#include "harness/results/task_checks.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "harness/methods/group_order.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::harness {
namespace {

/// The referees' cells that have an answer and no flaw, the weightiest first.
std::vector<const GraphCell*> testimony_on(const GraphRecord& graph) {
  std::vector<const GraphCell*> cells;
  for (const std::string& name : referee_names()) {
    const GraphCell* const cell = graph.cell(name);
    if (cell != nullptr && cell->failure.empty() && cell->flaw.empty()) cells.push_back(cell);
  }
  return cells;
}

/// An exact order is preferred to a rounded one that agrees with it.
void take_group(GraphRecord& graph) {
  graph.group_order.clear();
  graph.group_source.clear();
  graph.orbits = 0;
  for (const GraphCell* const cell : testimony_on(graph)) {
    if (cell->group_order.empty()) continue;
    if (graph.group_source.empty()) {
      graph.group_source = cell->method;
      graph.group_order = cell->group_order;
    }
    const GroupOrder known(graph.group_order);
    if (!known.agrees_with(GroupOrder(cell->group_order))) continue;
    if (!known.is_exact()) graph.group_order = cell->group_order;
    if (graph.orbits == 0) graph.orbits = cell->orbits;
  }
}

/// Only a judge can show an answer to be wrong. Any other referee can confirm it.
Check checked_order(const GraphCell& cell, const GraphRecord& graph) {
  const GroupOrder order(cell.group_order);
  Check check;
  for (const GraphCell* const referee : testimony_on(graph)) {
    if (referee == &cell) continue;
    const GroupOrder truth(referee->group_order);
    const bool has_other_orbits =
        cell.orbits != 0 && referee->orbits != 0 && cell.orbits != referee->orbits;
    if (order.agrees_with(truth) && !has_other_orbits) {
      check.is_correct = true;
    } else if (is_judge(referee->method) && cell.method != graph.group_source) {
      return {.is_correct = false,
              .error = order.agrees_with(truth)
                           ? fmt::format("it finds {} orbits, and {} {}", cell.orbits,
                                         referee->method, referee->orbits)
                           : fmt::format("it gives the group's order as {}, and {} as {}",
                                         order.brief(), referee->method, truth.brief())};
    }
  }
  return check;
}

/// The tag of the build that made a form, which is empty for an outside program.
std::string_view build_of(const GraphCell& cell) {
  return std::string_view(cell.form).substr(0, cell.form.find(':') + 1);
}

struct FormTruth {
  Truth truth = Truth::unknown;
  bool is_certain = false;
};

/// What the counts and the referees other than `method` say of two graphs.
FormTruth truth_apart_from(const std::string& method, const GraphRecord& a, const GraphRecord& b) {
  if (a.vertices != b.vertices || a.edges != b.edges) return {Truth::different, true};
  for (const GraphCell* const of_a : testimony_on(a)) {
    const GraphCell* const of_b = b.cell(of_a->method);
    if (of_a->method == method || of_b == nullptr || of_b->form.empty() || !of_b->flaw.empty() ||
        build_of(*of_a) != build_of(*of_b))
      continue;
    // A referee's form is the graph itself under a permutation, so equal ones are a proof.
    if (of_a->form == of_b->form) return {Truth::isomorphic, true};
    return {Truth::different, is_judge(of_a->method)};
  }
  return {};
}

/// Sets one method's forms beside each other, the smallest graph first.
class FormCheck {
 public:
  void add(const GraphRecord& graph, GraphCell& cell) {
    cell.check = {.is_correct = true};
    const auto [twin, is_new] = first_with_form_.try_emplace(cell.form, &graph);
    if (!is_new) compare(graph, cell, *twin->second);
    for (const GraphCell* const referee : testimony_on(graph)) {
      const auto [copy, is_first] =
          first_of_class_.try_emplace({referee->method, referee->form}, &graph);
      if (!is_first) compare(graph, cell, *copy->second);
    }
  }

 private:
  static void compare(const GraphRecord& graph, GraphCell& cell, const GraphRecord& earlier) {
    const GraphCell& other = *earlier.cell(cell.method);
    if (cell.check.is_correct == false || build_of(cell) != build_of(other)) return;
    const bool is_joined = cell.form == other.form;
    const auto [truth, is_certain] = truth_apart_from(cell.method, earlier, graph);
    if (truth == (is_joined ? Truth::isomorphic : Truth::different)) return;
    cell.check = {};
    if (!is_certain) return;
    cell.check = {
        .is_correct = false,
        .error = is_joined
                     ? fmt::format("its form is that of {}, which is another graph", earlier.name)
                     : fmt::format("its form is not that of {}, which is isomorphic", earlier.name),
        .other_family = earlier.family,
        .other_graph = earlier.name};
  }

  std::map<std::string, const GraphRecord*> first_with_form_;
  /// By a referee and its form.
  std::map<std::pair<std::string, std::string>, const GraphRecord*> first_of_class_;
};

}  // namespace

const std::vector<std::string>& referee_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all =
        names_of_methods([](const Traits& traits) { return traits.solves_tasks; });
    std::stable_partition(all.begin(), all.end(), is_judge);
    return all;
  }();
  return names;
}

void check_answers(Run& run) {
  if (!run.has_task()) return;
  std::vector<GraphRecord*> graphs;
  graphs.reserve(run.graphs.size());
  for (GraphRecord& graph : run.graphs) graphs.push_back(&graph);
  std::ranges::stable_sort(
      graphs, {}, [](const GraphRecord* one) { return std::pair(one->vertices, one->edges); });
  std::map<std::string, FormCheck> form_checks;
  for (GraphRecord* const graph : graphs) {
    take_group(*graph);
    for (GraphCell& cell : graph->cells) {
      cell.check = {};
      if (!cell.flaw.empty()) cell.check = {.is_correct = false, .error = cell.flaw};
      if (!cell.flaw.empty() || !cell.failure.empty()) continue;
      if (run.has_forms()) {
        form_checks[cell.method].add(*graph, cell);
      } else {
        cell.check = checked_order(cell, *graph);
      }
    }
  }
}

}  // namespace rsvp::harness
