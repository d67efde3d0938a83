#include "harness/report/counterexample.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/jobs/machine.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/report/grid.hpp"

namespace rsvp::harness {
namespace {

using datasets::GraphKind;

Json order_json(const OrderCount& count) {
  return {{"vertices", count.order},
          {"graphs", count.graphs},
          {"classes", count.classes},
          {"unidentified", count.unidentified},
          {"failures", count.failures.count}};
}

Failures all_failures(const SearchResult& result) {
  Failures failures;
  for (const OrderCount& count : result.orders) failures.add(count.failures);
  for (const OrderCount& count : result.narrower) failures.add(count.failures);
  failures.add(result.sample_failures);
  return failures;
}

bool is_smallest_of_kind(const SearchResult& result) {
  return result.pair && result.pair->order() == result.least_order();
}

std::string verdict_on(const SearchResult& result) {
  const std::string graphs = plural_of(result.options.kind);
  const std::string pair_of =
      "pair of " + graphs +
      (result.against.empty() ? "" : " that " + result.against + " separates");
  const Vertex least = result.least_order();
  if (!result.pair) {
    const std::string bound =
        least > 2 ? fmt::format(" There is none of up to {} vertices.", least - 1) : "";
    return fmt::format(
        "{} was not found to miss any {}.{} One may yet exist among the graphs that were not "
        "tried.",
        result.method, pair_of, bound);
  }
  const auto& [a, b] = result.pair->graphs;
  std::string text = fmt::format(
      "{} {} this {}. They have {} vertices and {} edges, and are not isomorphic, by {}. It "
      "came from {}",
      result.method, result.is_undecided ? "may miss" : "misses", pair_of, a.order(),
      a.size() == b.size() ? std::to_string(a.size())
                           : fmt::format("{} and {}", a.size(), b.size()),
      fmt::join(result.confirmed_by, " and "), result.pair->source);
  if (result.order_as_found != a.order())
    text += fmt::format(", shrunk from {} vertices", result.order_as_found);
  if (is_smallest_of_kind(result))
    return text +
           fmt::format(". It is the smallest: no such pair of {} has fewer vertices.", graphs);
  return text + fmt::format(". The smallest such pair has from {} to {} vertices.",
                            std::max(2U, least), a.order());
}

std::vector<std::string> warnings_on(const SearchResult& result) {
  std::vector<std::string> warnings;
  if (result.is_undecided) {
    warnings.push_back(fmt::format(
        "The pair and the counts are undecided: in the precision of {}, rounding may hide a "
        "difference. Try float64.",
        result.method));
  }
  for (const std::string& method : result.assumed_unchanged)
    warnings.push_back(assumption_warning(method));
  return warnings;
}

/// What was tried beyond the orders of the table.
std::vector<std::string> further_notes(const SearchResult& result) {
  std::vector<std::string> notes;
  const auto whole = std::ranges::count(result.orders, true, &OrderCount::is_whole);
  if (!result.limit.empty() && (result.options.is_census || !is_smallest_of_kind(result))) {
    const bool was_begun = whole != std::ssize(result.orders);
    notes.push_back(fmt::format(
        "Order {} was not exhausted{}: {}.", whole + 1,
        was_begun ? ", after " + counted(result.orders.back().graphs, "graph") : "", result.limit));
  }
  std::map<GraphKind, std::vector<Vertex>> exhausted;
  for (const OrderCount& count : result.narrower) {
    if (count.is_whole) exhausted[count.kind].push_back(count.order);
  }
  for (const auto& [kind, orders] : exhausted)
    notes.push_back(
        fmt::format("All {} of {} vertices were tried.", plural_of(kind), fmt::join(orders, ", ")));
  if (result.samples != 0) {
    notes.push_back(
        fmt::format("A sample of {} of {} to {} vertices was tried: Cayley graphs, covers, CFI "
                    "twins, switchings and constructions of the catalog.",
                    counted(result.samples, "graph"), result.first_sampled, result.last_sampled));
  }
  if (const Failures failures = all_failures(result); failures.count != 0) {
    notes.push_back(fmt::format(
        "There {}, and each may hide a pair. The first is of {}.",
        failures.count == 1 ? "was 1 failure" : fmt::format("were {} failures", failures.count),
        failures.first));
  }
  return notes;
}

}  // namespace

Failures census_failures(const SearchResult& result) {
  Failures failures;
  for (const OrderCount& count : result.orders) {
    if (!count.is_clear) failures.add(count.failures);
  }
  return failures;
}

Json counterexample_json(const SearchResult& result) {
  const std::optional<MissedPair>& pair = result.pair;
  Json json{{"schema", 1},
            {"method", result.method},
            {"against", result.against.empty() ? Json() : Json(result.against)},
            {"kind", name_of(result.options.kind)},
            {"graphs", Json::array()},
            {"vertices", pair ? Json(pair->order()) : Json()},
            {"edges", Json::array()},
            {"smallest", is_smallest_of_kind(result) && result.options.kind == GraphKind::all},
            {"smallest_of_kind", is_smallest_of_kind(result)},
            {"none_up_to", result.least_order() - 1},
            {"source", pair ? Json(pair->source) : Json()},
            {"confirmed_by", result.confirmed_by},
            {"orders", Json::array()},
            {"other_kinds", Json::array()},
            {"samples", result.samples}};
  for (std::size_t side = 0; pair && side < 2; ++side) {
    json["graphs"].push_back(graph6_of(pair->graphs[side]));
    json["edges"].push_back(pair->graphs[side].size());
  }
  for (const OrderCount& count : result.orders) {
    if (count.is_whole) json["orders"].push_back(order_json(count));
  }
  for (const OrderCount& count : result.narrower) {
    if (count.is_whole)
      json["other_kinds"].emplace_back(order_json(count))["kind"] = name_of(count.kind);
  }
  json["failures"] = all_failures(result).count;
  json["notes"] = further_notes(result);
  if (result.is_undecided) json["undecided"] = true;
  if (const auto warnings = warnings_on(result); !warnings.empty()) json["warnings"] = warnings;
  json["seed"] = result.options.seed;
  json["seconds"] = std::round(10 * result.seconds) / 10;
  const Json machine = describe_machine();
  for (const char* const key : {"version", "commit", "solvers"}) json[key] = machine.at(key);
  return json;
}

std::string counterexample_text(const SearchResult& result) {
  std::string text;
  for (std::size_t side = 0; result.pair && side < 2; ++side)
    text += graph6_of(result.pair->graphs[side]) + (side == 0 ? "\n" : "\n\n");
  Grid table{.title = fmt::format("All {} of each order, under {}", plural_of(result.options.kind),
                                  result.method),
             .notes = {"A graph is unidentified if it shares its value with another of these that "
                       "has its order."}};
  std::vector<std::string> keys{"vertices", "graphs", "classes", "unidentified"};
  if (std::ranges::any_of(result.orders,
                          [](const OrderCount& count) { return count.failures.count != 0; }))
    keys.emplace_back("failures");
  for (const std::string& key : keys)
    table.columns.push_back({.name = key == "classes" ? "buckets" : key});
  for (const OrderCount& count : result.orders) {
    if (!count.is_whole) continue;
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& key : keys) row.push_back(json_words(order_json(count)[key]));
  }
  std::ranges::move(further_notes(result), std::back_inserter(table.notes));
  text += wrapped(printable(verdict_on(result)));
  for (const std::string& warning : warnings_on(result)) text += wrapped(printable(warning));
  return text + '\n' + as_terminal(table);
}

Files counterexample_files(const SearchResult& result) {
  Files files{{"counterexample.json", json_text(counterexample_json(result), 2)}};
  if (!result.pair) return files;
  const auto& graphs = result.pair->graphs;
  files["pair.g6"] = graph6_of(graphs[0]) + '\n' + graph6_of(graphs[1]) + '\n';
  files["pair.svg"] = graphs_as_svg(graphs);
  files["pair.tex"] = graphs_as_tikz(graphs);
  return files;
}

std::vector<std::string> counterexample_file_names() {
  return {census_plan_file, "counterexample.json", "pair.g6", "pair.svg", "pair.tex"};
}

}  // namespace rsvp::harness
