// Chooses a kernel from the graph.
#include "rsvp/signature/kernels/rows.hpp"

#include <algorithm>

#include "rsvp/signature/kernels/lanes.hpp"
#include "rsvp/signature/pair_refinement.hpp"

namespace rsvp::kernels {
namespace {

/// Each thread of the matrix kernel holds three n-by-n bit matrices: 100 MB at this order.
constexpr std::size_t largest_matrix_order = 16384;

/// Beyond this many triangles, walking their list costs more than bit matrices.
std::size_t most_listed_triangles(const Graph& graph) {
  const std::size_t order = std::min<std::size_t>(graph.order(), largest_matrix_order / 2);
  return std::max(4 * graph.size(), order * order / 32);
}

bool is_dense(const Graph& graph) {
  const std::size_t order = graph.order();
  const std::size_t mean_degree = 2 * graph.size() / order;
  return order <= largest_matrix_order && mean_degree >= 40 && mean_degree * 64 >= order;
}

std::vector<Vertex> vertices_with_degree_from(const Graph& graph, Vertex least) {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.degree(v) >= least) vertices.push_back(v);
  }
  return vertices;
}

void run(const RowJob& job, Kernel kernel) {
  const Graph& graph = job.graph;
  if (kernel == Kernel::automatic && is_dense(graph)) kernel = Kernel::matrix;
  if (kernel == Kernel::automatic || kernel == Kernel::lanes) {
    const auto triangles =
        Triangles::list(graph, kernel == Kernel::lanes ? graph.order() * graph.size()
                                                       : most_listed_triangles(graph));
    if (triangles && lane_bytes() != 0) {
      lane_rows(job, *triangles);
      if (graph.max_degree() > widest_lane) {
        general_rows(job, vertices_with_degree_from(graph, widest_lane + 1));
      }
      return;
    }
    kernel = !triangles && graph.order() <= largest_matrix_order ? Kernel::matrix : Kernel::general;
  }
  if (kernel == Kernel::matrix) {
    matrix_rows(job);
  } else {
    general_rows(job, vertices_with_degree_from(graph, 0));
  }
}

}  // namespace

std::vector<Digest> row_sums(const Graph& graph, Variant variant, const Context& context,
                             std::span<const Word> keys, std::span<Word> values, Kernel kernel) {
  std::vector<Digest> sums(graph.order());
  if (graph.order() == 0) return sums;
  if (kernel == Kernel::automatic && graph.order() <= largest_tiny_order) {
    static const auto tiny_words = WordTable::covering(largest_tiny_order, largest_tiny_order - 1);
    tiny_rows({graph, *tiny_words, variant, context, keys, sums, values});
    return sums;
  }
  const auto words = WordTable::covering(graph.order(), graph.max_degree());
  run({graph, *words, variant, context, keys, sums, values}, kernel);
  return sums;
}

Colouring refine_by_values(const Graph& graph, Colouring colours, Variant variant,
                           const Context& context, Vertex largest_stored_order) {
  const std::size_t n = graph.order();
  if (n > largest_stored_order) {
    return refine_by_rows(std::move(colours), [&](const Colouring& keys) {
      return row_sums(graph, variant, context, keys);
    });
  }
  std::vector<Word> values(n * n);
  row_sums(graph, variant, context, colours, values);
  return refine_by_pairs(std::move(colours), values, context);
}

void finish_row(const RowJob& job, Vertex v, std::span<const Word> row) {
  job.sums[v] = keyed_sum(row, job.keys);
  if (!job.values.empty()) std::ranges::copy(row, &job.values[v * row.size()]);
}

}  // namespace rsvp::kernels
