#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "harness/jobs/message.hpp"

namespace rsvp::harness {

/// An array of floats that a user's method gave for one numbering of one graph.
struct Embedding {
  std::vector<std::size_t> shape;
  std::vector<double> values;
  double epsilon = 0;     ///< The relative spacing of its floats.
  double resolution = 0;  ///< The last printed place of its largest value, if it came as text.
};

auto fields_of(Like<Embedding> auto& embedding) {
  return std::tie(embedding.shape, embedding.values, embedding.epsilon, embedding.resolution);
}

/// From numbers between spaces, commas or brackets. Throws Error for any other word.
Embedding parse_embedding(std::string_view text);

/// Throws Error unless the embeddings have one shape, and values that are all finite.
void require_comparable(std::span<const Embedding> embeddings);

/// Its epsilon, or that of single precision where the values show that they were widened from it.
double precision_of(const Embedding& embedding);

/// Whether it was widened so, and uses most digits of single precision, as 1/2 or 2^-52 do not.
bool shows_single_rounding(const Embedding& embedding);

}  // namespace rsvp::harness
