#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "rsvp/context.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/signature/primes.hpp"

/// The fast computation of RSVP's rows. Level l of a search holds the vertices at distance l from
/// a start vertex; their neighbours get entries at hop l + 2.
namespace rsvp::kernels {

enum class Kernel { automatic, lanes, matrix, general };

/// The options that change the values.
struct Variant {
  Exponent exponent = Exponent::start_vertices;
  Ablation ablation = Ablation::none;

  [[nodiscard]] bool has_avpd() const { return ablation != Ablation::no_avpd; }
  [[nodiscard]] bool has_revisits() const { return ablation != Ablation::no_revisits; }
  [[nodiscard]] bool has_counts() const { return ablation != Ablation::no_counts; }
  [[nodiscard]] bool counts_starts() const {
    return has_counts() && exponent == Exponent::start_vertices;
  }
  /// What bounds c where it does not count start vertices: it is the number of parents, up to this.
  [[nodiscard]] Word most_counted_parents() const { return has_counts() ? ~Word{0} : 1; }
};

inline Variant variant_of(const Options& options) {
  return {.exponent = options.exponent, .ablation = options.ablation};
}

/// What a kernel reads and where it writes. Threads write to different rows.
struct RowJob {
  const Graph& graph;
  const WordTable& words;
  Variant variant;
  const Context& context;
  std::span<const Word> keys;  ///< Added to the words in each column before hashing.
  std::span<Digest> sums;      ///< Out: each row's multiset hash.
  std::span<Word> values;      ///< Out, unless empty: the word of S(v -> t) at v * n + t.

  /// The word of AvPD for so many parents, with so many edges among them.
  [[nodiscard]] Word mean_distance(Word parents, Word edges) const {
    return variant.has_avpd() ? words.mean_distance(parents, edges) : 0;
  }

  /// The word of AvPD * P(hop)^c.
  [[nodiscard]] Word factor(std::size_t hop, Word starts, Word parents, Word edges) const {
    const Word c =
        variant.counts_starts() ? starts : std::min(parents, variant.most_counted_parents());
    return c * words.hop(hop) + mean_distance(parents, edges);
  }
};

/// The multiset hash of each row, with `keys` added by column. Every kernel gives the same
/// result; naming one is for tests and benchmarks.
std::vector<Digest> row_sums(const Graph& graph, Variant variant, const Context& context,
                             std::span<const Word> keys, std::span<Word> values = {},
                             Kernel kernel = Kernel::automatic);

/// Refines the colours by RSVP's values until no class splits. The values are kept up to an order,
/// in 8 n^2 bytes. Beyond it each round computes them again.
std::vector<Word> refine_by_values(const Graph& graph, std::vector<Word> colours, Variant variant,
                                   const Context& context, Vertex largest_stored_order);

inline constexpr std::size_t largest_tiny_order = 16;

/// For graphs up to that order: all rows. `job.words` must cover any such graph.
void tiny_rows(const RowJob& job);

/// For dense graphs: all rows, from products of bit matrices.
void matrix_rows(const RowJob& job);

/// For any graph, in O(n + m) memory: the given rows, 64 start vertices at a time.
void general_rows(const RowJob& job, std::span<const Vertex> vertices);

/// Stores the hash of v's finished row, and the row itself if it is wanted.
void finish_row(const RowJob& job, Vertex v, std::span<const Word> row);

/// The sum of multiset_term(words[i] + keys[i]).
Digest keyed_sum(std::span<const Word> words, std::span<const Word> keys);

}  // namespace rsvp::kernels
