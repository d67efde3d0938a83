#include "harness/run/plan.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using datasets::Dataset;

/// Work that goes to one shard: some pairs, a collection, or a single graph.
struct Unit {
  std::size_t dataset;
  std::vector<datasets::Pair> pairs;
  std::optional<datasets::Collection> collection;
  std::optional<std::size_t> single;
  std::size_t cost = 0;
};

/// The cost of BFS from every vertex, and a constant for starting jobs.
std::size_t graph_cost(const Graph& graph) {
  return (std::size_t{1} << 20) + std::size_t{graph.order()} * (graph.order() + graph.size());
}

Word word_of(const datasets::Instance& instance) {
  const Graph& graph = instance.graph.coloured();
  Word word = mix(hash_bytes(instance.name).low, hash_bytes(instance.category).low);
  for (Vertex v = 0; v < graph.order(); ++v) {
    const auto bytes = std::as_bytes(graph.neighbours(v));
    word =
        mix(word, graph.label(v) +
                      hash_bytes({reinterpret_cast<const char*>(bytes.data()), bytes.size()}).low);
  }
  if (!instance.class_label.empty()) word = mix(word, hash_bytes(instance.class_label).low);
  if (!instance.split.empty()) word = mix(word, hash_bytes(instance.split).high);
  return word;
}

void set_cost(Unit& unit, const Outline& outline) {
  std::set<std::size_t> graphs;
  for (const auto& [a, b] : unit.pairs) graphs.insert({a, b});
  if (unit.collection)
    graphs.insert(unit.collection->members.begin(), unit.collection->members.end());
  if (unit.single) graphs.insert(*unit.single);
  unit.cost = 0;
  for (const std::size_t instance : graphs) unit.cost += outline.costs[instance];
}

std::vector<Unit> connected_units(const std::vector<Dataset>& all) {
  std::vector<Unit> units;
  for (std::size_t d = 0; d < all.size(); ++d) {
    // A rule lists the pairs of a group from its first graph, which so reaches every other.
    std::map<std::size_t, std::size_t> unit_of;
    for (const datasets::Pair& pair : all[d].pairs) {
      if (unit_of.try_emplace(pair.a, units.size()).second) units.push_back({d});
      unit_of.try_emplace(pair.b, unit_of[pair.a]);
      units[unit_of[pair.a]].pairs.push_back(pair);
    }
    for (const datasets::Collection& collection : all[d].collections)
      units.push_back({d, {}, collection});
    for (const std::size_t single : all[d].singles)
      units.push_back({.dataset = d, .single = single});
  }
  return units;
}

}  // namespace

Shard parse_shard(const std::string& text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const Shard shard{parse_count(text.substr(0, slash)).value_or(0),
                    parse_count(text.substr(std::min(slash + 1, text.size()))).value_or(0)};
  if (shard.index == 0 || shard.index > shard.count || shard.count > 1'000'000) {
    throw Error(setting("shard") + " takes I/N with I from 1 to N, such as 2/8, not " +
                quote(text));
  }
  return shard;
}

Outline outline_of(const Dataset& dataset) {
  const datasets::Truth truth = dataset.statement.truth;
  const std::string stated = truth == datasets::Truth::unknown ? "" : name_of(truth);
  Outline outline{
      .words = {hash_bytes(dataset.family.id + ' ' + dataset.origin + ' ' + stated).low}};
  for (const datasets::Instance& instance : dataset.instances) {
    const Graph& graph = instance.graph.coloured();
    outline.words.push_back(word_of(instance));
    outline.costs.push_back(graph_cost(graph));
    outline.bytes += sizeof(Edge) * (graph.order() + graph.size());
    outline.has_edge_labels |= instance.graph.has_edge_labels();
  }
  for (const datasets::Pair& pair : dataset.pairs) {
    outline.words.push_back(mix(pair.a, pair.b));
    if (const auto [row, listed] = dataset.listing_of(pair); row != 0)
      outline.words.push_back(mix(row, static_cast<Word>(listed)));
  }
  for (const datasets::Collection& collection : dataset.collections)
    outline.words.push_back(collection.members.size());
  return outline;
}

Digest plan_digest(const std::vector<Outline>& outlines) {
  std::vector<Word> words;
  for (const Outline& one : outlines) words.insert(words.end(), one.words.begin(), one.words.end());
  return hash_words(words);
}

void keep_shard(std::vector<Dataset>& all, const std::vector<Outline>& outlines, Shard shard) {
  if (shard.count == 1) return;
  std::vector<Unit> units = connected_units(all);
  for (Unit& unit : units) set_cost(unit, outlines[unit.dataset]);
  std::size_t share = 0;
  for (const Unit& unit : units) share += unit.cost / shard.count;
  // A unit above a shard's share is cut up, at the price of summarising some graphs twice.
  for (std::size_t i = 0, count = units.size(); i < count; ++i) {
    const std::size_t parts =
        std::min({units[i].cost / (share + 1) + 1, shard.count, units[i].pairs.size()});
    for (std::size_t left = parts; left > 1; --left) {
      std::vector<datasets::Pair>& pairs = units[i].pairs;
      Unit part{units[i].dataset,
                {pairs.end() - static_cast<std::ptrdiff_t>(pairs.size() / left), pairs.end()}};
      pairs.resize(pairs.size() - part.pairs.size());
      units.push_back(std::move(part));
    }
  }
  for (Unit& unit : units) set_cost(unit, outlines[unit.dataset]);
  for (Dataset& dataset : all) {
    dataset.pairs.clear();
    dataset.collections.clear();
    dataset.singles.clear();
  }
  // The dearest first, each to the shard that has least so far.
  std::ranges::stable_sort(units, std::greater<>(), &Unit::cost);
  std::vector<std::size_t> loads(shard.count);
  for (const Unit& unit : units) {
    const auto lightest = std::ranges::min_element(loads);
    *lightest += unit.cost;
    if (lightest != loads.begin() + static_cast<std::ptrdiff_t>(shard.index - 1)) continue;
    Dataset& dataset = all[unit.dataset];
    dataset.pairs.insert(dataset.pairs.end(), unit.pairs.begin(), unit.pairs.end());
    if (unit.collection) dataset.collections.push_back(*unit.collection);
    if (unit.single) dataset.singles.push_back(*unit.single);
  }
}

}  // namespace rsvp::harness
