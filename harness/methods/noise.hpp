#pragma once

#include "harness/methods/embedding.hpp"
#include "harness/methods/method.hpp"
#include "rsvp/error.hpp"

/// Judges embeddings against their own noise. docs/evaluating.md gives the rule.
namespace rsvp::harness {

/// The relabellings of each graph. The second half is the control of the first.
inline constexpr std::size_t noise_copies = 8;

/// Thrown where a rule would separate two sets of relabellings of one graph.
class ControlSeparated : public NotInvariant {
 public:
  using NotInvariant::NotInvariant;
};

/// Whether the embeddings agree in half the digits of single precision, or of a coarser one.
bool differ_by_rounding(std::span<const Embedding> embeddings);

/// The mean of one graph's embeddings, and the radius around it that noise may fill. Throws Error
/// if they cannot be compared, or show that the method is not an invariant.
Finding summarise_embeddings(std::span<const Embedding> copies);

/// The same for each row of a matrix, with the radius of the whole. It throws NotInvariant only if
/// the rows move by more than grown rounding can explain.
std::vector<Finding> summarise_rows(std::span<const Embedding> copies);

/// Whether the means of two such summaries differ somewhere by more than both radii together.
bool are_apart(const Finding& a, const Finding& b);

/// Whether they differ by clearly more than their noise, in a precision below double.
bool are_nearly_apart(const Finding& a, const Finding& b);

/// For two summaries that are not apart.
Doubt doubt_between(const Finding& a, const Finding& b);

/// Whether one more embedding lies where its graph's noise allows.
bool is_within(const Embedding& embedding, const Finding& summary);

/// A summary as a few numbers, by which to know a method again: the room for noise, and then sums
/// of its values.
std::vector<double> sketch_of(const Finding& summary);
bool sketches_agree(const std::vector<double>& a, const std::vector<double>& b);

/// A summary that is apart from another wherever one of its parts is.
Finding joined_summaries(const std::vector<const Finding*>& parts);

/// Summaries that chains of pairs that are not apart join.
struct Cluster {
  std::vector<std::size_t> members;  ///< Indices, in increasing order.
  std::size_t close_pairs = 0;       ///< Of its pairs, those that are not apart.
};

std::vector<Cluster> clusters_of(const std::vector<const Finding*>& summaries);

}  // namespace rsvp::harness
