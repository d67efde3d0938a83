#include "harness/outside/item_rows.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/noise.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::harness {

Embedding rows_before(const Mapping& numbering, const Embedding& array, Level level, Vertex order) {
  const std::size_t n = numbering.size();
  const std::vector<std::size_t> leading(level == Level::vertex ? 1 : 2, n);
  if (std::ranges::mismatch(leading, array.shape).in1 != leading.end()) {
    throw Error(fmt::format("it must give an array of shape ({}, ...) at the {} level, not ({})",
                            fmt::join(leading, ", "), name_of(level),
                            fmt::join(array.shape, ", ")));
  }
  const std::size_t width = array.values.size() / (level == Level::vertex ? n : n * n);
  Embedding rows{.shape = {0, width}, .epsilon = array.epsilon};
  const auto append = [&](std::size_t row) {
    const auto values = std::span(array.values).subspan(row * width, width);
    rows.values.insert(rows.values.end(), values.begin(), values.end());
    ++rows.shape[0];
  };
  for (Vertex u = 0; u < order; ++u) {
    if (level == Level::vertex) append(numbering[u]);
    for (Vertex v = 0; level == Level::pair && v < order; ++v) {
      if (u != v) append(numbering[u] * n + numbering[v]);
    }
  }
  return rows;
}

Finding colours_of_rows(std::span<const Embedding> copies, Level level, Vertex order) {
  const std::vector<Finding> rows = summarise_rows(copies);
  std::vector<const Finding*> summaries(rows.size());
  std::ranges::transform(rows, summaries.begin(), [](const Finding& row) { return &row; });
  Finding finding;
  std::vector<Word> classes(rows.size());
  for (const auto& [members, close_pairs] : clusters_of(summaries)) {
    if (close_pairs != support::pairs_among(members.size()))
      throw Error("rows that are apart are joined by a chain of close ones. Try float64");
    for (const std::size_t member : members) {
      classes[member] = members[0];
      finding.is_near_miss |= are_nearly_apart(rows[member], rows[members[0]]);
      finding.doubt = std::max(finding.doubt, doubt_between(rows[member], rows[members[0]]));
    }
  }
  baselines::Colours colours{.vertices = classes};
  if (level == Level::pair) {
    colours = {.vertices = std::vector<Word>(order)};
    // The diagonal, which has no rows, is each (order + 1)-th entry.
    for (const Word number : classes) {
      if (colours.pairs.size() % (order + 1) == 0) colours.pairs.push_back(0);
      colours.pairs.push_back(number);
    }
  }
  finding.data = item_colours(level, colours, order);
  return finding;
}

}  // namespace rsvp::harness
