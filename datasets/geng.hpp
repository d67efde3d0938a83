#pragma once

#include <chrono>

#include "rsvp/graph/read.hpp"
#include "rsvp/support/process.hpp"

/// Every graph of a kind and an order, from nauty's geng.
namespace rsvp::datasets {

enum class GraphKind { all, connected, regular, bipartite, trees, cubic };

inline constexpr Vertex largest_generated_order = 32;

/// Throws Error for any other name.
GraphKind kind_named(const std::string& name);
const std::string& name_of(GraphKind kind);

/// Such as "regular graphs".
std::string plural_of(GraphKind kind);

bool is_of_kind(const Graph& graph, GraphKind kind);

/// From asymptotic formulas. It is too low for small orders, but the ratio of two is a fair guide.
double estimated_count(GraphKind kind, Vertex order);

/// One run of geng.
struct GengPart {
  std::vector<std::string> arguments;
  bool adds_complements = false;  ///< Each graph is followed by its complement.
};

/// Together they give each graph once. Each has up to a few million.
std::vector<GengPart> parts_of(GraphKind kind, Vertex order);

class Geng {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  explicit Geng(const GengPart& part);

  /// About so many more graphs, or fewer if the deadline passes. Each keeps its line.
  std::vector<InputGraph> take(std::size_t count = SIZE_MAX, Deadline deadline = Deadline::max());

  [[nodiscard]] bool has_ended() const { return has_ended_; }

 private:
  support::Process process_;
  bool adds_complements_;
  bool has_ended_ = false;
};

}  // namespace rsvp::datasets
