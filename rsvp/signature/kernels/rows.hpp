#pragma once

#include <span>
#include <vector>

#include "rsvp/context.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/signature/primes.hpp"

/// The fast computation of RSVP's rows. Level l of a search holds the vertices at distance l from
/// a start vertex; their neighbours get entries at hop l + 2.
namespace rsvp::kernels {

enum class Kernel { automatic, lanes, matrix, general };

/// What a kernel reads and where it writes. Threads write to different rows.
struct RowJob {
  const Graph& graph;
  const WordTable& words;
  Exponent exponent;
  const Context& context;
  std::span<const Word> keys;  ///< Added to the words in each column before hashing.
  std::span<Digest> sums;      ///< Out: each row's multiset hash.
  std::span<Word> values;      ///< Out, unless empty: the word of S(v -> t) at v * n + t.
};

/// The multiset hash of each row, with `keys` added by column. Every kernel gives the same
/// result; naming one is for tests and benchmarks.
std::vector<Digest> row_sums(const Graph& graph, Exponent exponent, const Context& context,
                             std::span<const Word> keys, std::span<Word> values = {},
                             Kernel kernel = Kernel::automatic);

/// Refines the colours by RSVP's values until no class splits. The values are kept up to an order,
/// in 8 n^2 bytes. Beyond it each round computes them again.
std::vector<Word> refine_by_values(const Graph& graph, std::vector<Word> colours, Exponent exponent,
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
