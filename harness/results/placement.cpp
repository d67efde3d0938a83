#include "harness/results/placement.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "harness/results/level_tally.hpp"
#include "harness/results/separation.hpp"
#include "harness/results/tables.hpp"
#include "harness/results/wrong_answers.hpp"

namespace rsvp::harness {
namespace {

/// Among equals, the run's order decides.
bool is_smaller(const PairRecord* x, const PairRecord* y) {
  return std::pair(x->size(), x) < std::pair(y->size(), y);
}

void keep_smaller(const PairRecord*& witness, const PairRecord& pair) {
  if (witness == nullptr || is_smaller(&pair, witness)) witness = &pair;
}

constexpr std::array overlap_counts{&Overlap::pairs, &Overlap::only_a, &Overlap::only_b,
                                    &Overlap::neither};

Comparison reversed(Comparison comparison) {
  std::swap(comparison.a, comparison.b);
  std::swap(comparison.only_a, comparison.only_b);
  std::swap(comparison.witness_a, comparison.witness_b);
  return comparison;
}

/// A judge that is no column earns no score, so its verdict needs no second ground.
std::optional<bool> separates(const PairRecord& pair, const std::string& method, bool is_column) {
  if (is_column) return is_correct(pair, method);
  const Cell* const cell = pair.cell(method);
  if (cell == nullptr || !cell->verdict) return std::nullopt;
  return cell->verdict == Verdict::different;
}

/// A collection's own counts. A judge that is no column stands for the truth.
std::optional<Overlap> overlap_in(const CollectionRecord& collection, const std::string& a,
                                  const std::string& b, bool is_column_a, bool is_column_b) {
  for (const Overlap& one : collection.overlaps) {
    if (one.a == a && one.b == b) return one;
    if (one.a == b && one.b == a) return reversed({one});
    if (one.a != one.b) continue;
    if (one.a == a && !is_column_b) return Overlap{.pairs = one.pairs, .only_b = one.neither};
    if (one.a == b && !is_column_a) return Overlap{.pairs = one.pairs, .only_a = one.neither};
  }
  return std::nullopt;
}

}  // namespace

Comparison compare_methods(const Run& run, const std::string& a, const std::string& b) {
  Comparison result{{.a = a, .b = b}};
  result.all_pairs = non_isomorphic_pairs(run);
  const bool is_column_a = std::ranges::count(run.columns(), a) != 0;
  const bool is_column_b = std::ranges::count(run.columns(), b) != 0;
  std::map<std::pair<std::string_view, std::string_view>, Overlap> by_collection;
  for (const PairRecord& pair : run.pairs) {
    if (pair.truth != Truth::different) continue;
    const std::optional<bool> by_a = separates(pair, a, is_column_a);
    const std::optional<bool> by_b = separates(pair, b, is_column_b);
    if (!by_a || !by_b) continue;
    Overlap& counts = by_collection[{pair.family, pair.collection}];
    ++counts.pairs;
    if (*by_a == *by_b) {
      counts.neither += *by_a ? 0 : 1;
    } else {
      ++(*by_a ? counts.only_a : counts.only_b);
      keep_smaller(*by_a ? result.witness_a : result.witness_b, pair);
    }
  }
  // A collection's own counts cover its recorded pairs, unless it has none or left graphs out.
  for (const CollectionRecord& collection : run.collections) {
    const std::optional<Overlap> whole = overlap_in(collection, a, b, is_column_a, is_column_b);
    if (!whole) continue;
    Overlap& counts = by_collection[{collection.family, collection.name}];
    for (const auto count : overlap_counts) counts.*count = std::max(counts.*count, *whole.*count);
    counts.pairs = std::max(counts.pairs, counts.only_a + counts.only_b + counts.neither);
  }
  for (const auto& [collection, counts] : by_collection) {
    for (const auto count : overlap_counts) result.*count += counts.*count;
  }
  return result;
}

std::string name_of(Relation relation) {
  constexpr std::array names{"unmeasured", "equal", "stronger", "weaker", "incomparable"};
  return names.at(static_cast<std::size_t>(relation));
}

Relation Comparison::relation() const {
  if (pairs == 0) return Relation::unmeasured;
  if (only_a == 0) return only_b == 0 ? Relation::equal : Relation::weaker;
  return only_b == 0 ? Relation::stronger : Relation::incomparable;
}

std::string Comparison::extent() const {
  return is_partial() ? fmt::format(" on {} of {} pairs", pairs, all_pairs) : "";
}

std::string Comparison::relation_text() const {
  return name_of(relation()) + (relation() == Relation::incomparable ? "" : extent());
}

bool Placement::has_evidence() const {
  return std::ranges::any_of(table, [](const std::vector<Comparison>& row) {
    return std::ranges::any_of(
        row, [](const Comparison& one) { return one.a != one.b && one.pairs != 0; });
  });
}

std::vector<const PairRecord*> Placement::witnesses() const {
  std::vector<const PairRecord*> all;
  for (const std::vector<Comparison>& row : table) {
    for (const Comparison& one : row) {
      if (one.witness_a != nullptr) all.push_back(one.witness_a);
    }
  }
  std::ranges::sort(all, is_smaller);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

PlacedRun::PlacedRun(Run run) : Run(std::move(run)), placement{.methods = columns()} {
  std::erase_if(placement.methods, [&](const std::string& column) { return is_seed(column); });
  for (const std::string& column : main_columns()) {
    placement.reading_order.push_back(std::ranges::find(placement.methods, column) -
                                      placement.methods.begin());
  }
  const std::size_t count = placement.methods.size();
  placement.table.assign(count, std::vector<Comparison>(count));
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a; b < count; ++b) {
      placement.table[a][b] = compare_methods(*this, placement.methods[a], placement.methods[b]);
      placement.table[b][a] = reversed(placement.table[a][b]);
    }
  }
}

void keep_witness_graphs(PlacedRun& run, const GraphFinder& find) {
  NamedGraphs kept;
  std::set<const PairRecord*> witnesses;
  const std::vector<std::string> shown = run.shown_methods();
  for (std::size_t b = 0; b < shown.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      const Comparison comparison = compare_methods(run, shown[a], shown[b]);
      witnesses.insert({comparison.witness_a, comparison.witness_b});
    }
  }
  for (const Exception& exception : leading_exceptions(run)) witnesses.insert(exception.pair);
  witnesses.erase(nullptr);
  const auto keep = [&](const std::string& family, const std::string& name) {
    if (const LabelledGraph* const graph = find(family, name)) kept[{family, name}] = *graph;
  };
  for (const PairRecord* const pair : witnesses) {
    keep(pair->family, pair->a);
    keep(pair->family, pair->b);
  }
  for (const WrongSolver& solver : wrong_solvers(run)) {
    for (const Counterevidence& graph : solver.graphs) keep(graph.family, graph.name);
  }
  for (const GraphRecord* const record : level_witnesses(run)) keep(record->family, record->name);
  run.witness_graphs = std::move(kept);
}

const LabelledGraph* witness_graph(const Run& run, const std::string& family,
                                   const std::string& name) {
  const auto found = run.witness_graphs.find({family, name});
  return found == run.witness_graphs.end() ? nullptr : &found->second;
}

}  // namespace rsvp::harness
