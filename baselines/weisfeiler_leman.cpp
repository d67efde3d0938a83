// A tuple (v_1, ..., v_k) is stored at the index whose base-n digits are its vertices.
#include "baselines/weisfeiler_leman.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>

#include "baselines/stable_values.hpp"
#include "baselines/typed_graph.hpp"
#include "baselines/wl_rounds.hpp"
#include "rsvp/graph/distances.hpp"
#include "rsvp/graph/refinement.hpp"

namespace rsvp::baselines {
namespace {

/// A word for each ordered pair: the types of both vertices and of the pair, and the distance
/// capped at `farthest`.
std::vector<Word> pair_types(const TypedGraph& graph, Vertex farthest) {
  const std::size_t n = graph.order();
  std::vector<Word> labels(n);
  for (Vertex v = 0; v < n; ++v) labels[v] = mix(graph.type(v));
  std::vector<Word> types(n * n);
  BreadthFirstSearch search(graph.shape());
  for (Vertex u = 0; u < n; ++u) {
    const std::vector<Vertex>& distance = search.from(u);
    const Word own = mix(labels[u]);
    for (Vertex v = 0; v < n; ++v)
      types[u * n + v] = mix(own + labels[v] + std::min(distance[v], farthest));
  }
  graph.mix_types_into(types);
  return types;
}

/// Colours each k-tuple by the types of all its pairs.
std::vector<Word> tuple_types(std::vector<Word> pairs, std::size_t n, unsigned k) {
  assert(k >= 2 && pairs.size() == n * n);
  if (k == 2) return pairs;
  std::vector<Word> types = pairs;
  for (unsigned length = 2; length < k; ++length) {
    std::vector<Word> longer(types.size() * n);
    for (std::size_t tuple = 0; tuple < types.size(); ++tuple) {
      Word* const row = &longer[tuple * n];
      std::fill_n(row, n, types[tuple]);
      for (std::size_t i = 0, rest = tuple; i < length; ++i, rest /= n) {
        const Word* const with = &pairs[rest % n * n];
        for (std::size_t w = 0; w < n; ++w) row[w] = mix(mix(row[w]) + with[w]);
      }
    }
    types = std::move(longer);
  }
  return types;
}

/// If the colours tell all vertices apart, they label the graph canonically. Further rounds would
/// give each tuple its own class and decide exactly what this labelling does.
std::optional<Digest> digest_if_discrete(const TypedGraph& graph, const std::vector<Word>& colours,
                                         Colours* kept) {
  assert(colours.size() % graph.order() == 0);
  const std::size_t row_size = colours.size() / graph.order();
  std::vector<Word> vertices(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    for (const Word colour : std::span(colours).subspan(v * row_size, row_size))
      vertices[v] += colour;
    vertices[v] = mix(vertices[v], graph.type(v));
  }
  const StableColouring stable = graph.refine(vertices);
  if (stable.classes != graph.order()) return std::nullopt;
  // A tuple's stable colour knows the whole graph.
  for (Vertex v = 0; kept != nullptr && v < graph.order(); ++v)
    kept->vertices.push_back(mix(stable.digest.low, stable.colours[v]));
  return stable.digest;
}

/// The pair (u, v) has the colour of the tuple (u, v, ..., v), and v that of the pair (v, v).
Colours lower_colours(const std::vector<Word>& tuples, std::size_t n) {
  const std::size_t row_size = tuples.size() / n;
  const std::size_t stride = (row_size - 1) / (n - 1);
  Colours lower;
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = 0; v < n; ++v) lower.pairs.push_back(tuples[u * row_size + v * stride]);
    lower.vertices.push_back(lower.pairs[u * n + u]);
  }
  return lower;
}

/// Runs rounds until one adds no class. That round's colours go into the digest: they hold the
/// numbers that the stable partition's sizes alone do not.
template <class Round>
TupleColouring stabilise(const TypedGraph& graph, std::vector<Word> colours, Colours* kept,
                         const Round& round) {
  for (std::size_t classes = 0, number = 0;; ++number) {
    if (const auto digest = digest_if_discrete(graph, colours, kept))
      return {*digest, colours.size()};
    const std::size_t refined = count_distinct(colours);
    assert(refined >= classes);  // A round keeps each tuple's colour in its new one.
    if (refined <= classes) {
      if (kept != nullptr) *kept = lower_colours(colours, graph.order());
      return {hash_multiset(colours), refined};
    }
    classes = refined;
    round(colours, mix(number));
  }
}

void oblivious_round(std::vector<Word>& colours, std::size_t n, Word seed) {
  std::vector<Word> next = colours;
  std::vector<Word> sums;
  for (std::size_t stride = 1; stride < colours.size(); stride *= n) {
    for (std::size_t block = 0; block < colours.size(); block += stride * n) {
      sums.assign(stride, 0);
      for (std::size_t row = block; row < block + stride * n; row += stride) {
        for (std::size_t i = 0; i < stride; ++i) sums[i] += mix(colours[row + i] ^ seed);
      }
      for (std::size_t row = block; row < block + stride * n; row += stride) {
        for (std::size_t i = 0; i < stride; ++i) next[row + i] = mix(mix(next[row + i]) + sums[i]);
      }
    }
  }
  colours = std::move(next);
}

/// On the reduction, which gives the classes of messages with labels. Added vertices are counted
/// too.
TupleColouring colour_refinement(const LabelledGraph& graph, Colours* kept) {
  const Graph& reduction = graph.coloured();
  const StableColouring stable = stable_colouring(reduction);
  if (kept != nullptr) {
    std::vector<Word> labels(reduction.order());
    for (Vertex v = 0; v < reduction.order(); ++v) labels[v] = reduction.label(v);
    kept->vertices = stable_values(reduction, labels, stable);
  }
  return {stable.digest, stable.classes};
}

/// Without the loops, which a vertex learns of only from its messages.
std::vector<Word> own_labels(const LabelledGraph& graph) {
  std::vector<Word> labels(graph.order());
  std::vector<std::string> texts;
  if (graph.lists() != nullptr && !graph.lists()->vertex_attributes.empty())
    texts = vertex_labels(*graph.lists());
  // A graph with the label 0 throughout is a plain one.
  if (std::ranges::all_of(texts, [](const std::string& text) { return text == "0"; })) {
    for (Vertex v = 0; v < graph.order(); ++v) labels[v] = graph.skeleton().colour(v);
  } else {
    for (Vertex v = 0; v < graph.order(); ++v) labels[v] = hash_bytes(texts[v]).low;
  }
  return labels;
}

Word sum_of_messages(const TypedGraph& graph, Vertex v, std::span<const Word> colours) {
  Word sum = 0;
  if (graph.has_edge_labels()) {
    for (const auto [sender, type] : graph.messages(v)) sum += mix(colours[sender], type);
  } else {
    for (const Vertex sender : graph.shape().neighbours(v)) sum += mix(colours[sender], 0);
  }
  return sum;
}

}  // namespace

TupleColouring folklore_wl(const LabelledGraph& labelled, unsigned k, Colours* kept) {
  if (k == 1) return colour_refinement(labelled, kept);
  const TypedGraph graph(labelled);
  const std::size_t n = graph.order();
  if (n <= 1) return colour_refinement(labelled, kept);
  // The stable colouring determines distances, so starting from them changes only the number of
  // rounds.
  return stabilise(graph, tuple_types(pair_types(graph, unreachable), n, k), kept,
                   [&](std::vector<Word>& colours, Word seed) {
                     k == 2 ? pair_round(colours, n, seed) : tuple_round(colours, n, k, seed);
                   });
}

TupleColouring oblivious_wl(const LabelledGraph& labelled, unsigned k, Colours* kept) {
  if (k == 1) return colour_refinement(labelled, kept);
  const TypedGraph graph(labelled);
  const std::size_t n = graph.order();
  if (n <= 1) return colour_refinement(labelled, kept);
  return stabilise(
      graph, tuple_types(pair_types(graph, k == 2 ? 2 : unreachable), n, k), kept,
      [&](std::vector<Word>& colours, Word seed) { oblivious_round(colours, n, seed); });
}

Digest limited_refinement(const LabelledGraph& labelled, unsigned rounds, Colours* kept) {
  const TypedGraph graph(labelled);
  std::vector<Word> colours = own_labels(labelled);
  std::vector<Word> next(colours.size());
  for (unsigned round = 0; round < rounds; ++round) {
    for (Vertex v = 0; v < labelled.order(); ++v)
      next[v] = mix(mix(colours[v], graph.type(v)), sum_of_messages(graph, v, colours));
    colours.swap(next);
  }
  if (kept != nullptr) kept->vertices = colours;
  std::ranges::sort(colours);
  return hash_words(colours);
}

double wl_bytes(std::size_t order, unsigned k, bool is_folklore) {
  // Beside the colours: a round's factors, or the table that counts classes while it doubles.
  const double arrays = 1 + std::max(is_folklore ? k + 0.5 : 2.0, 6.0);
  return 8 * arrays * std::pow(static_cast<double>(order), k);
}

}  // namespace rsvp::baselines
