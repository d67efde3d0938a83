#pragma once

#include "harness/methods/embedding.hpp"

/// The rule of BREC's own code (Wang and Zhang). docs/evaluating.md gives its quirks.
namespace rsvp::harness {

inline constexpr std::size_t brec_copies = 32;

/// The threshold is meant for this many values.
inline constexpr std::size_t brec_dimensions = 16;

/// mean(D)^T pinv(cov D + ridge I) mean(D), for the differences D of the two lists, in turn. The
/// mean rounds as PyTorch's does. Throws Error if the embeddings cannot be compared.
double brec_statistic(std::span<const Embedding> first, std::span<const Embedding> second,
                      double ridge = 0);

/// The statistic of two lists of one graph's embeddings. Throws ControlSeparated if it is too high.
double brec_control(std::span<const Embedding> first, std::span<const Embedding> second,
                    double ridge);

bool brec_separates(double statistic, double control);

/// How a run judges embeddings.
struct EmbeddingRule {
  bool is_brec = false;  ///< In place of the rule on noise.
  double ridge = 0;      ///< For BREC's rule.
};

}  // namespace rsvp::harness
