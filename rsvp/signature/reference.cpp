// The five steps of section II-A of the paper, one function each.
#include "rsvp/reference.hpp"

#include <map>
#include <set>

#include "rsvp/graph/distances.hpp"
#include "rsvp/signature/certificate.hpp"
#include "rsvp/signature/primes.hpp"

namespace rsvp::reference {
namespace {

using DistanceMatrix = std::vector<std::vector<Vertex>>;

struct Entry {
  Vertex hop;
  Vertex start;
  Vertex parent;
};

/// The paper's <h@c, pl> for one hop h.
struct HopGroup {
  std::set<Vertex> starts;
  std::set<Vertex> parents;
};

/// Step 1: the distance between every two vertices.
DistanceMatrix vertex_pair_distances(const Graph& graph) {
  BreadthFirstSearch search(graph);
  DistanceMatrix distances;
  for (Vertex v = 0; v < graph.order(); ++v) distances.push_back(search.from(v));
  return distances;
}

/// Step 2: the entries that each vertex gets from searches that start at v's neighbours and
/// avoid v. An edge gives an entry even when it leads to a visited vertex.
std::vector<std::vector<Entry>> multi_source_reachability(const Graph& graph, Vertex v,
                                                          Ablation ablation) {
  std::vector<std::vector<Entry>> entries(graph.order());
  BreadthFirstSearch search(graph);
  for (const Vertex start : graph.neighbours(v)) {
    entries[start].push_back({1, start, v});
    const std::vector<Vertex>& distance = search.from(start, v);
    for (Vertex parent = 0; parent < graph.order(); ++parent) {
      if (distance[parent] == unreachable) continue;
      for (const Vertex t : graph.neighbours(parent)) {
        if (ablation == Ablation::no_revisits && distance[t] != distance[parent] + 1) continue;
        if (t != v) entries[t].push_back({distance[parent] + 2, start, parent});
      }
    }
  }
  return entries;
}

/// Step 3: one vertex's entries, grouped by hop.
std::map<Vertex, HopGroup> aggregate_by_hop(const std::vector<Entry>& entries) {
  std::map<Vertex, HopGroup> groups;
  for (const Entry& entry : entries) {
    groups[entry.hop].starts.insert(entry.start);
    groups[entry.hop].parents.insert(entry.parent);
  }
  return groups;
}

mpq_class average_pairwise_distance(const std::set<Vertex>& parents,
                                    const DistanceMatrix& distances) {
  if (parents.size() == 1) return 1;
  std::size_t total = 0;
  for (const Vertex p : parents) {
    for (const Vertex q : parents) total += distances[p][q];
  }
  return mpq_class(total) / (parents.size() * (parents.size() - 1));
}

/// Step 4: S(v -> t), the product over hops of AvPD(pl) * P(h)^c.
mpq_class signature_value(const std::map<Vertex, HopGroup>& groups, Exponent exponent,
                          Ablation ablation, const DistanceMatrix& distances,
                          const std::vector<Word>& primes) {
  mpq_class value = groups.empty() ? 0 : 1;
  for (const auto& [hop, group] : groups) {
    const auto& counted = exponent == Exponent::parents ? group.parents : group.starts;
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), primes[hop],
                  ablation == Ablation::no_counts ? 1 : counted.size());
    value *= power;
    if (ablation != Ablation::no_avpd) value *= average_pairwise_distance(group.parents, distances);
  }
  return value;
}

Word integer_word(mpz_class value) {
  Word word = 0;
  for (Word p = 2; value > 1; ++p) {
    for (; mpz_divisible_ui_p(value.get_mpz_t(), p) != 0; value /= p) word += prime_word(p);
  }
  return word;
}

/// Step 5: the multiset of signatures, each the multiset of a row's values.
std::vector<Digest> certificate(const Graph& graph, Exponent exponent, Ablation ablation) {
  std::vector<Digest> signatures;
  const auto add_signature = [&](Vertex v, const Row& row) {
    Digest sum;
    for (Vertex t = 0; t < graph.order(); ++t) {
      const Word word = integer_word(row[t].get_num()) - integer_word(row[t].get_den());
      sum += multiset_term(word + colour_key(graph, t));
    }
    signatures.push_back(signature_digest(sum, colour_key(graph, v)));
  };
  for_each_row(graph, exponent, add_signature, ablation);
  return signatures;
}

}  // namespace

void for_each_row(const Graph& graph, Exponent exponent,
                  const std::function<void(Vertex, const Row&)>& visit, Ablation ablation) {
  const DistanceMatrix distances = vertex_pair_distances(graph);
  const std::vector<Word> primes = first_primes(graph.order() + 2);
  for (Vertex v = 0; v < graph.order(); ++v) {
    Row row;
    for (const std::vector<Entry>& entries : multi_source_reachability(graph, v, ablation)) {
      row.push_back(
          signature_value(aggregate_by_hop(entries), exponent, ablation, distances, primes));
    }
    visit(v, row);
  }
}

Digest digest(const Graph& graph, Exponent exponent, Ablation ablation) {
  return certificate_digest(certificate(graph, exponent, ablation));
}

}  // namespace rsvp::reference
