#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/ignored.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/cli/inputs.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {
namespace {

/// A count over all graphs.
struct Spread {
  std::size_t total = 0;
  std::size_t least = SIZE_MAX;
  std::size_t most = 0;

  void add(std::size_t count) {
    total += count;
    least = std::min(least, count);
    most = std::max(most, count);
  }

  [[nodiscard]] std::string text() const {
    if (total == most && least == most) return std::to_string(total);
    return least == most ? fmt::format("{} ({} in each)", total, most)
                         : fmt::format("{} ({} to {} in each)", total, least, most);
  }
};

struct FileFacts {
  std::set<std::string> formats;
  std::size_t graphs = 0;
  Spread vertices;
  Spread edges;
  bool has_colours = false;
  bool is_directed = false;
  bool is_multigraph = false;
  std::set<std::string> vertex_labels;
  std::set<std::string> edge_labels;
  std::set<std::string> counted_vertex_labels;
  std::set<std::string> counted_edge_labels;
  std::set<std::string> classes;
  std::set<std::string> ignored_labels;
  datasets::IgnoredThings warnings;

  [[nodiscard]] std::vector<std::string> ignored() const {
    std::vector<std::string> all = warnings.sentences();
    all.insert(all.end(), ignored_labels.begin(), ignored_labels.end());
    return all;
  }

  void add(const InputGraph& named) {
    const Provenance& read = named.provenance;
    if (read.format != Format::automatic) formats.insert(format_name(read.format));
    ++graphs;
    vertices.add(read.vertices);
    edges.add(read.edges);
    for (Vertex v = 0; v < read.vertices; ++v) has_colours |= named.graph.coloured().colour(v) != 0;
    const auto add_to = [](std::set<std::string>& all, const std::vector<std::string>& more) {
      all.insert(more.begin(), more.end());
    };
    add_to(vertex_labels, read.vertex_attributes);
    add_to(edge_labels, read.edge_attributes);
    add_to(counted_vertex_labels, keys_with(Standing::counts, named, Item::vertex));
    add_to(counted_edge_labels, keys_with(Standing::counts, named, Item::edge));
    add_to(ignored_labels, ignored_attributes(named));
    if (const GraphLists* const lists = named.graph.lists()) {
      is_directed |= lists->is_directed;
      is_multigraph |= lists->is_multigraph;
    }
    if (!read.graph_class.empty()) classes.insert(read.graph_class);
  }
};

template <class Words>
std::string listed(const Words& words) {
  return words.empty() ? "none" : fmt::format("{}", fmt::join(words, ", "));
}

Json facts_json(const std::string& name, const FileFacts& facts) {
  return {{"file", name},
          {"format", listed(facts.formats)},
          {"graphs", facts.graphs},
          {"vertices", facts.vertices.total},
          {"edges", facts.edges.total},
          {"directed", facts.is_directed},
          {"multigraph", facts.is_multigraph},
          {"colours", facts.has_colours},
          {"vertex_labels", facts.vertex_labels},
          {"edge_labels", facts.edge_labels},
          {"counted_vertex_labels", facts.counted_vertex_labels},
          {"counted_edge_labels", facts.counted_edge_labels},
          {"classes", facts.classes.size()},
          {"ignored", facts.ignored()}};
}

std::string facts_text(const std::string& name, const FileFacts& facts) {
  std::string text = printable(name) + '\n';
  const auto line = [&](std::string_view key, const std::string& value) {
    text += fmt::format("  {:15}{}\n", std::string(key) + ':', printable(value));
  };
  const auto counted = [](const std::set<std::string>& keys) {
    return keys.empty() ? "" : " (" + listed(keys) + (keys.size() == 1 ? " counts)" : " count)");
  };
  line("format", listed(facts.formats));
  line("graphs", std::to_string(facts.graphs));
  line("vertices", facts.vertices.text() + (facts.has_colours ? ", with colours" : ""));
  line("edges", facts.edges.text() + (facts.is_directed ? ", with directions" : "") +
                    (facts.is_multigraph ? ", with parallel ones" : ""));
  line("vertex labels", listed(facts.vertex_labels) + counted(facts.counted_vertex_labels));
  line("edge labels", listed(facts.edge_labels) + counted(facts.counted_edge_labels));
  if (!facts.classes.empty()) line("classes", std::to_string(facts.classes.size()));
  const std::vector<std::string> ignored = facts.ignored();
  if (ignored.empty()) line("ignored", "nothing");
  for (const std::string& what : ignored) line("ignored", what);
  return text;
}

}  // namespace

int info(const Arguments& arguments) {
  const Inputs inputs(arguments);
  for (std::size_t index = 0; index < arguments.names.size(); ++index) {
    const std::string& name = arguments.names[index];
    FileFacts facts;
    ReadOptions options = arguments.read_options(OpenAttributes::keep);
    options.warn = [&](const std::string& warning) { facts.warnings.add(warning); };
    inputs.read(index, options, [&](InputGraph&& named) { facts.add(named); });
    print(arguments.json ? json_text(facts_json(name, facts)) : facts_text(name, facts));
  }
  return 0;
}

}  // namespace rsvp::cli
