#include "datasets/geng.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "datasets/complement.hpp"
#include "datasets/nauty_program.hpp"
#include "rsvp/error.hpp"
#include "rsvp/graph/distances.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::datasets {
namespace {

const std::vector<std::string>& kind_names() {
  static const std::vector<std::string> names{"all",       "connected", "regular",
                                              "bipartite", "trees",     "cubic"};
  return names;
}

/// In each component, every edge must join vertices at different distances from the first.
bool is_bipartite(const Graph& graph) {
  BreadthFirstSearch search(graph);
  const std::vector<Edge> edges = graph.edges();
  std::vector<bool> is_seen(graph.order());
  for (Vertex first = 0; first < graph.order(); ++first) {
    if (is_seen[first]) continue;
    const std::vector<Vertex>& distances = search.from(first);
    for (const auto& [u, v] : edges) {
      if (distances[u] == unreachable) continue;
      if (distances[u] == distances[v]) return false;
      is_seen[u] = is_seen[v] = true;
    }
  }
  return true;
}

double log_factorial(double n) {
  return std::lgamma(n + 1);
}

/// McKay and Wormald's count of the labelled ones, divided by n!.
double regular_count(double n, double degree) {
  if (degree == 0 || degree >= n - 1) return 1;
  const double density = degree / (n - 1);
  const double entropy = density * std::log(density) + (1 - density) * std::log(1 - density);
  const double choices =
      log_factorial(n - 1) - log_factorial(degree) - log_factorial(n - 1 - degree);
  return 1 + 1.8 * std::exp(entropy * n * (n - 1) / 2 + n * choices - log_factorial(n));
}

/// geng takes much longer for a sparse or regular graph than for any other, so those get `more`.
void add_parts(std::vector<GengPart>& parts, const GengPart& whole, double count, double more = 1) {
  constexpr double graphs_in_a_part = 1 << 20;
  constexpr double least_divided = 4000;
  const double wanted = count < least_divided ? 1 : std::max(16.0, more * count / graphs_in_a_part);
  const auto modulus = static_cast<std::size_t>(std::min(wanted, 1e6));
  for (std::size_t residue = 0; residue < modulus; ++residue)
    parts.emplace_back(whole).arguments.push_back(fmt::format("{}/{}", residue, modulus));
}

std::vector<std::string> with_geng(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {nauty_program("geng"), "-q"});
  return arguments;
}

}  // namespace

GraphKind kind_named(const std::string& name) {
  return static_cast<GraphKind>(support::index_of_name("kind of graph", name, kind_names()));
}

const std::string& name_of(GraphKind kind) {
  return kind_names()[static_cast<std::size_t>(kind)];
}

std::string plural_of(GraphKind kind) {
  if (kind == GraphKind::all) return "graphs";
  return name_of(kind) + (kind == GraphKind::trees ? "" : " graphs");
}

bool is_of_kind(const Graph& graph, GraphKind kind) {
  if (graph.order() == 0 || graph.has_colours() || graph.has_loops()) return false;
  if (kind == GraphKind::all) return true;
  if (kind == GraphKind::bipartite) return is_bipartite(graph);
  if (kind == GraphKind::regular || kind == GraphKind::cubic) {
    return 2 * graph.size() == std::size_t{graph.order()} * graph.max_degree() &&
           (kind == GraphKind::regular || graph.max_degree() == 3);
  }
  return std::ranges::count(BreadthFirstSearch(graph).from(0), unreachable) == 0 &&
         (kind == GraphKind::connected || graph.size() + 1 == graph.order());
}

double estimated_count(GraphKind kind, Vertex order) {
  const double n = order;
  if (kind == GraphKind::trees) return 0.535 * std::pow(2.956, n) / std::pow(n, 2.5);
  if (kind == GraphKind::cubic) return regular_count(n, 3);
  if (kind == GraphKind::bipartite)
    return 2 * std::exp2(n * n / 4) / std::exp(2 * log_factorial(n / 2));
  if (kind != GraphKind::regular) return std::exp2(n * (n - 1) / 2) / std::exp(log_factorial(n));
  double count = 0;
  for (Vertex degree = 0; degree < order; degree += 1 + order % 2)
    count += regular_count(n, degree);
  return count;
}

std::vector<GengPart> parts_of(GraphKind kind, Vertex order) {
  constexpr double slowness = 16;
  const std::string n = std::to_string(order);
  const double count = estimated_count(kind, order);
  std::vector<GengPart> parts;
  const auto add_regular = [&](Vertex degree, bool adds_complements) {
    if (degree >= order || degree * order % 2 != 0) return;
    add_parts(parts, {{fmt::format("-d{0}D{0}", degree), n}, adds_complements},
              regular_count(order, degree), slowness);
  };
  if (kind == GraphKind::all) add_parts(parts, {{n}}, count);
  if (kind == GraphKind::connected) add_parts(parts, {{"-c", n}}, count);
  if (kind == GraphKind::bipartite) add_parts(parts, {{"-b", n}}, count);
  if (kind == GraphKind::trees)
    add_parts(parts, {{"-cb", n, std::to_string(order - 1)}}, count, slowness);
  if (kind == GraphKind::cubic) add_regular(3, false);
  for (Vertex degree = 0; kind == GraphKind::regular && 2 * degree < order; ++degree)
    add_regular(degree, 2 * degree + 1 != order);
  return parts;
}

Geng::Geng(const GengPart& part)
    : process_(with_geng(part.arguments)), adds_complements_(part.adds_complements) {}

std::vector<InputGraph> Geng::take(std::size_t count, Deadline deadline) {
  constexpr int patience_milliseconds = 50;
  std::string lines;
  std::size_t taken = 0;
  while (taken < count && !has_ended_) {
    if (!process_.has_output(patience_milliseconds)) {
      if (Deadline::clock::now() >= deadline) break;
      continue;
    }
    const std::optional<std::string> line = process_.read_line();
    has_ended_ = !line;
    if (has_ended_) break;
    lines.append(*line).push_back('\n');
    taken += adds_complements_ ? 2 : 1;
    if (taken % 256 == 0 && Deadline::clock::now() >= deadline) break;
  }
  if (const auto fault = has_ended_ ? process_.wait() : std::nullopt) throw Error("geng " + *fault);
  std::vector<InputGraph> graphs;
  if (taken == 0) return graphs;
  graphs.reserve(taken);
  parse_labelled_graphs(lines, "geng", {.format = Format::graph6, .keeps_lines = true},
                        [&](InputGraph&& named) {
                          graphs.push_back(std::move(named));
                          if (adds_complements_)
                            graphs.push_back({.graph = complement(graphs.back().graph.skeleton())});
                        });
  return graphs;
}

}  // namespace rsvp::datasets
