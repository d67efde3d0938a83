// GraphML: keys that declare attributes, and graphs of nodes and edges with their data.
#include <limits>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/io/xml.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

/// The declaration of an attribute.
struct Key {
  std::string name;
  std::string domain = "all";
  std::string type;
  std::optional<std::string> fallback;
  Declared declared = Declared::nothing;

  [[nodiscard]] bool is_for(std::string_view element) const {
    return domain == "all" || domain == element;
  }
};

/// One <graph> element.
class GraphElement {
 public:
  GraphElement(Reading& reading, XmlAttributes attributes)
      : reading_(reading),
        draft_(reading),
        is_directed_(lower(attributes.find("edgedefault").value_or("")) == "directed") {
    draft_.repeats = Repeats::parallel;
    if (const auto nodes = attributes.find("parse.nodes")) declared_order_ = reading.count(*nodes);
    if (const auto edges = attributes.find("parse.edges"))
      draft_.declare_edges(reading.count(*edges));
  }

  Vertex add_node(std::string_view id) {
    const Vertex v = vertex(id);
    if (declared_[v]) reading_.fail("two nodes have the id " + quote(id));
    declared_[v] = true;
    return v;
  }

  std::size_t add_edge(std::string_view source, std::string_view target,
                       std::optional<std::string_view> directed) {
    const Vertex u = vertex(source);
    is_arc_.push_back(directed ? is_one_of(lower(*directed), {"true", "1"}) : is_directed_);
    return draft_.add(u, vertex(target));
  }

  void set_node_data(Vertex v, const Key& key, std::string_view text) {
    set_label(draft_.vertex_labels, v, key, text);
  }

  void set_edge_data(std::size_t edge, const Key& key, std::string_view text) {
    set_label(draft_.edge_labels, edge, key, text);
  }

  void finish() {
    draft_.vertex_names = names_.release();
    for (Vertex v = 0; v < declared_.size(); ++v) {
      if (!declared_[v])
        reading_.fail_at(0, "an edge names the undeclared node " + quote(draft_.vertex_names[v]));
    }
    if (declared_order_ && *declared_order_ != draft_.order()) {
      reading_.fail(
          fmt::format("{} nodes are declared but {} follow", *declared_order_, draft_.order()));
    }
    if (std::ranges::count(is_arc_, true) != 0) direct_edges();
    reading_.emit(draft_);
  }

 private:
  Vertex vertex(std::string_view id) {
    const Vertex v = names_.intern(id);
    draft_.set_order(names_.size());
    declared_.resize(names_.size());
    return v;
  }

  static void set_label(Labels& labels, std::size_t index, const Key& key, std::string_view text) {
    LabelValues* const values = labels.offer(key.name, key.declared);
    if (values == nullptr) return;
    if (key.type == "string") {
      values->set_text(index, text);
    } else if (key.type == "boolean") {
      values->set_text(index, is_one_of(lower(trim(text)), {"true", "1"}) ? "true" : "false");
    } else {
      values->set(index, trim(text));
    }
  }

  /// Among arcs, an undirected edge is two.
  void direct_edges() {
    draft_.direction = Direction::directed;
    for (std::size_t edge = 0; edge < is_arc_.size(); ++edge) {
      const auto [u, v] = draft_.edges()[edge];
      if (is_arc_[edge] || u == v) continue;
      draft_.edge_labels.copy(edge, draft_.add(v, u));
    }
  }

  Reading& reading_;
  Draft draft_;
  VertexNames names_;
  std::vector<bool> declared_;
  std::vector<bool> is_arc_;
  std::optional<std::uint64_t> declared_order_;
  bool is_directed_;
};

/// Turns elements into graphs.
class Document : public XmlHandler {
 public:
  explicit Document(Reading& reading) : reading_(reading) {}

  void open(const std::string& tag, XmlAttributes attributes) override {
    if (++depth_ > 256) reading_.fail("elements are nested too deeply");
    if (depth_ == 1 && tag != "graphml")
      reading_.fail(fmt::format("expected <graphml>, found <{}>", tag));
    if (data_depth_ != 0) {
      // Such as yEd's shapes. The value is then their markup.
      text(fmt::format("<{}{}>", tag, attributes.text()));
    } else if (tag == "key") {
      key_ = required(attributes, "id");
      keys_[key_] = {.name = std::string(attributes.find("attr.name").value_or(key_)),
                     .domain = std::string(attributes.find("for").value_or("all")),
                     .type = std::string(attributes.find("attr.type").value_or(""))};
      if (key_ == "v_name") keys_[key_].declared = Declared::name;  // As igraph writes it.
    } else if (tag == "data" || tag == "default") {
      if (tag == "data") key_ = required(attributes, "key");
      data_depth_ = depth_;
      text_.clear();
    } else if (tag == "graph") {
      if (graph_) reading_.fail("nested graphs are not read; flatten the groups first");
      graph_.emplace(reading_, attributes);
      node_.reset();
      edge_.reset();
    } else if (tag == "hyperedge") {
      reading_.fail("hyperedges are not read");
    } else if (tag == "node" || tag == "edge") {
      open_item(tag, attributes);
    }
  }

  void text(std::string_view piece) override {
    if (data_depth_ == 0) return;
    text_ += piece;
    if (text_.size() > reading_.options().limits.line_bytes)
      reading_.fail("a value is too long; raise " + setting("limit-line") + " to read it");
  }

  void close(const std::string& tag) override {
    if (depth_-- == data_depth_) {
      data_depth_ = 0;
      close_data(tag == "default");
    } else if (data_depth_ != 0) {
      text("</>");
    } else if (tag == "node" || tag == "edge") {
      close_item(tag);
    } else if (tag == "graph") {
      graph_->finish();
      graph_.reset();
    }
  }

 private:
  std::string_view required(XmlAttributes attributes, std::string_view name) const {
    const auto value = attributes.find(name);
    if (!value) reading_.fail(fmt::format("the attribute '{}' is missing", name));
    return *value;
  }

  void open_item(const std::string& tag, XmlAttributes attributes) {
    if (!graph_) reading_.fail(fmt::format("<{}> is outside any <graph>", tag));
    if (node_ || edge_) reading_.fail(fmt::format("<{}> is inside a node or edge", tag));
    given_.clear();
    if (tag == "node") {
      node_ = graph_->add_node(required(attributes, "id"));
    } else {
      edge_ = graph_->add_edge(required(attributes, "source"), required(attributes, "target"),
                               attributes.find("directed"));
    }
  }

  void set_data(const Key& key, std::string_view text) {
    if (node_) graph_->set_node_data(*node_, key, text);
    if (edge_) graph_->set_edge_data(*edge_, key, text);
  }

  void close_item(const std::string& tag) {
    for (const std::string& id : keys_with_defaults_) {
      const Key& key = keys_[id];
      if (key.is_for(tag) && !given_.contains(key.name)) set_data(key, *key.fallback);
    }
    node_.reset();
    edge_.reset();
  }

  void close_data(bool is_default) {
    constexpr std::size_t most_defaults = 256;
    const auto found = keys_.find(key_);
    if (is_default) {
      if (found == keys_.end()) return;
      found->second.fallback = text_;
      keys_with_defaults_.insert(key_);
      if (keys_with_defaults_.size() > most_defaults) reading_.fail("too many keys have a default");
      return;
    }
    const Key key = found == keys_.end() ? Key{.name = key_} : found->second;
    given_.insert(key.name);
    set_data(key, text_);
    if (!node_ && !edge_) reading_.warn("the data of the graph as a whole is ignored");
  }

  Reading& reading_;
  std::map<std::string, Key> keys_;
  std::set<std::string> keys_with_defaults_;
  int depth_ = 0;

  std::optional<GraphElement> graph_;
  std::optional<Vertex> node_;
  std::optional<std::size_t> edge_;
  std::set<std::string> given_;  ///< The attributes that this node or edge has set.

  int data_depth_ = 0;
  std::string key_;
  std::string text_;
};

Evidence read_graphml(Reading& reading) {
  Document document(reading);
  parse_xml(reading.bytes(), reading, document);
  return Evidence::strong;
}

bool is_graphml(const Opening& opening) {
  const std::string& text = opening.lowered();
  if (text.starts_with('<') && text.find("graphml") != std::string::npos) return true;
  // A long comment may come first.
  return (text.starts_with("<?xml") || text.starts_with("<!--")) &&
         text.find("<gexf") == std::string::npos;
}

}  // namespace

const FileFormat graphml_format{.id = Format::graphml,
                                .name = "graphml",
                                .title = "GraphML",
                                .endings = ".graphml",
                                .is_marked = is_graphml,
                                .readers = {read_graphml}};

}  // namespace rsvp::formats
