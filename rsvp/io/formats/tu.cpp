// A TU data set: NAME_A.txt lists the edges of all graphs, with the vertices numbered throughout
// from 1. NAME_graph_indicator.txt gives each vertex's graph. Further files have a line for each
// vertex, edge or graph.
#include <fmt/format.h>

#include "rsvp/io/encoding.hpp"
#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {
namespace {

/// One file of the set.
class TuFile {
 public:
  TuFile(const FileSet& set, const std::string& role, const ReadOptions& options)
      : bytes_(Bytes::view(set.name + '_' + role + ".txt", set.files.at(role))),
        decoder_(bytes_, options.encoding),
        lines(decoder_.text(), options) {}

  bool next() { return lines.next_words(words); }

  /// A number from 1 to `most`, less one.
  [[nodiscard]] Vertex index(std::size_t column, std::uint64_t most) const {
    const std::uint64_t number = lines.count(words[column]);
    if (number == 0 || number > most)
      lines.fail(
          fmt::format("expected a number from 1 to {}, found {}", most, quote(words[column])));
    return static_cast<Vertex>(number - 1);
  }

 private:
  Bytes bytes_;
  Decoder decoder_;

 public:
  Lines lines;
  Fields words;
};

class TuDataSet {
 public:
  TuDataSet(const FileSet& set, const ReadOptions& options)
      : set_(set), position_(set.name, options) {
    read_indicator();
    read_edges();
    classes_ = read_values("graph_labels", members_.size(), "graph", true);
    Draft wanted(position_);
    for (const std::string key : {"label", "attributes"}) {
      const std::string suffix = key == "label" ? "labels" : key;
      if (set.files.contains("node_" + suffix))
        vertex_values_[key] = read_values("node_" + suffix, graph_of_.size(), "vertex",
                                          offer(wanted.vertex_labels, key) != nullptr);
      if (set.files.contains("edge_" + suffix))
        edge_values_[key] = read_values("edge_" + suffix, edges_.size(), "edge",
                                        offer(wanted.edge_labels, key) != nullptr);
    }
  }

  [[nodiscard]] std::size_t graphs() const { return members_.size(); }

  InputGraph graph(std::size_t index) {
    const std::vector<Vertex>& members = members_[index];
    const std::vector<std::size_t>& rows = rows_[index];
    Draft draft(position_);
    draft.set_order(members.size());
    draft.direction = Direction::by_rows;
    draft.repeats = repeats_;
    if (!classes_.empty()) draft.graph_class = classes_[index];
    for (const Vertex v : members) draft.vertex_names.push_back(std::to_string(v + 1));
    for (const std::size_t row : rows)
      draft.add(place_of_[edges_[row].first], place_of_[edges_[row].second]);
    set_labels(draft.vertex_labels, vertex_values_, members);
    set_labels(draft.edge_labels, edge_values_, rows);
    InputGraph named = draft.finish();
    named.provenance.format = Format::tu;
    return named;
  }

 private:
  using Values = std::vector<std::string>;

  static LabelValues* offer(Labels& labels, const std::string& key) {
    return labels.offer(key, key == "label" ? Declared::label : Declared::nothing);
  }

  static void set_labels(Labels& labels, const std::map<std::string, Values>& all,
                         const auto& items) {
    for (const auto& [key, values] : all) {
      LabelValues* const counted = offer(labels, key);
      for (std::size_t i = 0; counted != nullptr && i < items.size(); ++i)
        counted->set_text(i, values[items[i]]);
    }
  }

  void read_indicator() {
    TuFile file(set_, "graph_indicator", position_.options());
    const std::size_t most = set_.files.at("graph_indicator").size();
    while (file.next()) {
      if (file.words.size() != 1) file.lines.fail("expected the number of one graph");
      const Vertex graph = file.index(0, most);
      members_.resize(std::max<std::size_t>(members_.size(), graph + 1));
      place_of_.push_back(members_[graph].size());
      members_[graph].push_back(graph_of_.size());
      graph_of_.push_back(graph);
    }
    const auto empty = std::ranges::find_if(members_, &std::vector<Vertex>::empty);
    if (empty != members_.end())
      file.lines.fail_at(0, fmt::format("graph {} has no vertex", empty - members_.begin() + 1));
  }

  void read_edges() {
    if (!set_.files.contains("A"))
      position_.fail("this TU data set has no file that ends in _A.txt");
    TuFile file(set_, "A", position_.options());
    rows_.resize(members_.size());
    while (file.next()) {
      if (file.words.size() != 2) file.lines.fail("expected two vertices");
      const Vertex u = file.index(0, graph_of_.size());
      const Vertex v = file.index(1, graph_of_.size());
      if (graph_of_[u] != graph_of_[v]) file.lines.fail("the edge joins two graphs");
      rows_[graph_of_[u]].push_back(edges_.size());
      edges_.emplace_back(u, v);
    }
    // Some published sets list every entry twice, and then no graph differs from another by that.
    std::vector<Edge> sorted = edges_;
    std::ranges::sort(sorted);
    const auto times_listed = [&](Edge entry) {
      return std::ranges::upper_bound(sorted, entry) - std::ranges::lower_bound(sorted, entry);
    };
    const auto is_as_first = [&](Edge entry) {
      return times_listed(entry) == times_listed(sorted[0]);
    };
    const bool has_repeats = std::ranges::adjacent_find(sorted) != sorted.end();
    if (has_repeats && std::ranges::all_of(sorted, is_as_first)) repeats_ = Repeats::merged;
  }

  /// Checks that there is a line for each item, and keeps the lines if they are wanted.
  [[nodiscard]] Values read_values(const std::string& role, std::size_t count,
                                   std::string_view item, bool is_wanted) const {
    if (!set_.files.contains(role)) return {};
    TuFile file(set_, role, position_.options());
    Values values;
    std::size_t lines = 0;
    for (; file.next(); ++lines) {
      if (is_wanted) values.push_back(LabelValues::joined(file.words));
    }
    if (lines != count)
      file.lines.fail_at(0, fmt::format("expected {} lines, one for each {}, but there are {}",
                                        count, item, lines));
    return values;
  }

  const FileSet& set_;
  Position position_;
  std::vector<Vertex> graph_of_;
  std::vector<Vertex> place_of_;              ///< Each vertex's number in its graph.
  std::vector<std::vector<Vertex>> members_;  ///< For each graph.
  std::vector<Edge> edges_;
  std::vector<std::vector<std::size_t>> rows_;  ///< For each graph, its places in `edges_`.
  Repeats repeats_ = Repeats::refused;
  Values classes_;
  std::map<std::string, Values> vertex_values_;
  std::map<std::string, Values> edge_values_;
};

std::optional<SetMember> tu_membership(const std::string& path) {
  for (const std::string role : {"A", "graph_indicator", "graph_labels", "graph_attributes",
                                 "node_labels", "node_attributes", "edge_labels", "edge_attributes",
                                 "label_readme", "node_label_pro", "node_gt", "edge_gt"}) {
    const std::string suffix = '_' + role + ".txt";
    if (path.ends_with(suffix))
      return SetMember{.set = path.substr(0, path.size() - suffix.size()), .role = role};
  }
  return std::nullopt;
}

/// `graph_A.txt` alone is an ordinary file.
bool is_tu(const FileSet& set) {
  return set.files.size() > 1 || !set.files.contains("A");
}

void read_tu(const FileSet& set, const ReadOptions& options, const InputVisitor& visit) {
  if (!set.files.contains("graph_indicator"))
    Position(set.name, options)
        .fail("this TU data set has no file that ends in _graph_indicator.txt");
  TuDataSet data(set, options);
  for (std::size_t index = 0; index < data.graphs(); ++index) visit(data.graph(index));
}

}  // namespace

const FileFormat tu_format{.id = Format::tu,
                           .name = "tu",
                           .title = "a TU data set",
                           .membership = tu_membership,
                           .is_set = is_tu,
                           .read_set = read_tu};

}  // namespace rsvp::formats
