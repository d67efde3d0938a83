// Arrays that make one graph together: a sparse matrix from SciPy's save_npz, or an edge_index or
// adjacency matrix beside its features. Other arrays in a .npz are graphs of their own.
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "rsvp/io/formats/array.hpp"
#include "rsvp/io/formats/edge_index.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

class ArraySet {
 public:
  ArraySet(const FileSet& set, const ReadOptions& options)
      : set_(set), position_(set.name, options), draft_(position_) {}

  InputGraph read() {
    if (has("edge_index") || has("edges")) {
      read_edges(has("edge_index") ? "edge_index" : "edges");
    } else if (has("adj_shape") || has("shape")) {
      read_sparse(has("adj_shape") ? "adj_" : "");
    } else {
      read_dense(has("adj") ? "adj" : "adjacency");
    }
    for (const auto& [role, bytes] : set_.files) {
      if (used_.contains(role)) continue;
      read_labels(role);
    }
    InputGraph named = draft_.finish();
    named.provenance.format = Format::npz;
    return named;
  }

 private:
  [[nodiscard]] bool has(const std::string& role) const { return set_.files.contains(role); }

  [[nodiscard]] Array peek_at(const std::string& role) const {
    if (!has(role)) position_.fail("the array " + quote(role) + " is missing");
    Bytes bytes = Bytes::view(set_.name + '/' + role + ".npy", set_.files.at(role));
    return {ArrayHeader(bytes), bytes, position_.options()};
  }

  Array take(const std::string& role) {
    used_.insert(role);
    return peek_at(role);
  }

  void read_edges(const std::string& role) {
    const Array edges = take(role);
    const bool is_table = edges.shape.size() == 2;
    const bool has_two_rows =
        is_table && edges.shape[0] == 2 && (role == "edge_index" || edges.shape[1] != 2);
    const bool has_two_columns = is_table && edges.shape[1] == 2;
    if (!has_two_rows && !has_two_columns) {
      position_.fail(
          fmt::format("{} has the shape {}, not (2, E) or (E, 2)", role, edges.shape_text()));
    }
    add_array_edges(edges, has_two_rows, position_, draft_);
    const auto order = declared_order();
    if (order) {
      draft_.set_order(*order);
    } else {
      infer_order(draft_, position_);
    }
    draft_.direction = role == "edge_index" ? Direction::by_rows : Direction::unstated;
    for (const auto& [u, v] : draft_.edges()) require_vertex(std::max(u, v));
  }

  std::optional<std::uint64_t> declared_order() {
    if (has("num_nodes")) {
      const Array count = take("num_nodes");
      if (count.items != 1) position_.fail("num_nodes must be one number");
      return count.vertex(0, position_);
    }
    std::vector<std::string> of_vertices = named_keys(position_.options(), Item::vertex);
    of_vertices.insert(of_vertices.begin(), {"x", "pos", "features", "z"});
    for (const std::string& role : of_vertices) {
      if (!has(role)) continue;
      if (const Array rows = peek_at(role); !rows.shape.empty()) return rows.shape[0];
    }
    return std::nullopt;
  }

  void require_vertex(Vertex v) const {
    if (v >= draft_.order())
      position_.fail(fmt::format("vertex {} is beyond the {} declared", v, draft_.order()));
  }

  void add_entry(Vertex u, Vertex v, const Array& values, std::uint64_t index) {
    require_vertex(std::max(u, v));
    const double value = values.number(index);
    if (std::isnan(value)) position_.fail("the matrix has an entry that is not a number");
    if (value != 0) draft_.add_entry(u, v, value, [&] { return values.text(index); });
  }

  void read_dense(const std::string& role) {
    const Array matrix = take(role);
    if (matrix.shape.size() != 2 || matrix.shape[0] != matrix.shape[1]) {
      position_.fail(fmt::format("{} has the shape {}, not (N, N)", role, matrix.shape_text()));
    }
    draft_.set_order(matrix.shape[0]);
    draft_.direction = Direction::by_rows;
    for (std::uint64_t i = 0; i < matrix.items; ++i)
      add_entry(i / draft_.order(), i % draft_.order(), matrix, i);
  }

  void read_sparse(const std::string& prefix) {
    const Array shape = take(prefix + "shape");
    if (shape.items != 2 || shape.number(0) != shape.number(1))
      position_.fail("the matrix is not square");
    draft_.set_order(shape.vertex(0, position_));
    draft_.direction = Direction::by_rows;
    std::string layout = "csr";
    if (has("format")) {
      const Array name = take("format");
      layout = name.items == 1 ? name.text(0) : "";
    }
    used_.insert("_is_array");
    const Array values = take(prefix + "data");
    if (layout == "coo") return read_coordinates(values);
    if (layout != "csr" && layout != "csc")
      position_.fail(
          fmt::format("the sparse layout {} is not read; save it as CSR", quote(layout)));
    const Array indices = take(prefix + "indices");
    const Array starts = take(prefix + "indptr");
    if (starts.items != draft_.order() + 1 || indices.items != values.items ||
        starts.number(0) != 0 || starts.vertex(draft_.order(), position_) != values.items) {
      position_.fail("the arrays of the sparse matrix do not fit each other");
    }
    for (Vertex u = 0; u < draft_.order(); ++u) {
      const Vertex end = starts.vertex(u + 1, position_);
      if (end < starts.vertex(u, position_) || end > values.items)
        position_.fail("indptr does not rise");
      for (Vertex i = starts.vertex(u, position_); i < end; ++i) {
        const Vertex v = indices.vertex(i, position_);
        add_entry(layout == "csr" ? u : v, layout == "csr" ? v : u, values, i);
      }
    }
  }

  void read_coordinates(const Array& values) {
    const Array rows = take("row");
    const Array columns = take("col");
    if (rows.items != values.items || columns.items != values.items)
      position_.fail("the arrays of the sparse matrix do not fit each other");
    for (std::uint64_t i = 0; i < values.items; ++i)
      add_entry(rows.vertex(i, position_), columns.vertex(i, position_), values, i);
  }

  /// An array with a row for each vertex or edge is an attribute. Its name tells which, if both
  /// fit.
  void read_labels(const std::string& role) {
    const bool is_of_edges = role.starts_with("edge_") || draft_.edge_labels.is_named(role);
    const bool is_of_vertices = draft_.vertex_labels.is_named(role);
    const bool is_named = is_of_vertices || draft_.edge_labels.is_named(role);
    const Declared declared = role.ends_with("_names") ? Declared::name : Declared::nothing;
    Labels& likeliest = is_of_edges ? draft_.edge_labels : draft_.vertex_labels;
    if (!likeliest.needs_values(role, Declared::nothing)) {
      likeliest.offer(role);
      return;
    }
    if (role.starts_with("attr_"))
      position_.fail("its sparse features are not read; " + switch_on("structure-only") +
                     " ignores them");
    const Array values = peek_at(role);
    const auto offer = [&](Labels& labels, std::size_t count) {
      if (values.shape.empty() || values.shape[0] != count) return false;
      LabelValues* const rows = labels.offer(role, declared);
      for (std::size_t i = 0; rows != nullptr && i < count; ++i)
        rows->set_text(i, values.row_text(i));
      return true;
    };
    const bool fits_vertices = !is_of_edges && offer(draft_.vertex_labels, draft_.order());
    const bool fits_edges = !is_of_vertices && offer(draft_.edge_labels, draft_.edges().size());
    if (fits_vertices || fits_edges) return;
    const std::string fault = fmt::format("{} has the shape {}, and no row for each vertex or edge",
                                          role, values.shape_text());
    if (is_named) position_.fail(fault);
    position_.warn(fault + ", so it is ignored");
  }

  const FileSet& set_;
  Position position_;
  Draft draft_;
  std::set<std::string> used_;
};

bool is_usual_role(const std::string& role) {
  return is_one_of(role,
                   {"edge_index", "edges", "adj",      "adjacency", "num_nodes", "x",
                    "y",          "pos",   "features", "labels",    "edge_attr", "edge_weight",
                    "edge_type",  "shape", "format",   "data",      "indices",   "indptr",
                    "row",        "col",   "_is_array"}) ||
         role.ends_with("_mask") || role.ends_with("_names") ||
         ((role.starts_with("adj_") || role.starts_with("attr_")) &&
          is_one_of(role.substr(role.find('_') + 1), {"shape", "data", "indices", "indptr"}));
}

/// In one archive, an array with a name of its own belongs too, unless that name is a graph's.
std::optional<SetMember> npz_membership(const std::string& path) {
  const std::filesystem::path file(path);
  const std::string role = file.stem().string();
  const bool names_a_graph = role.starts_with("arr_") || role.find("adj") != std::string::npos ||
                             role.find("edge_index") != std::string::npos;
  const bool is_beside = file.parent_path().extension() == ".npz" && !names_a_graph;
  if (file.extension() != ".npy" || !(is_usual_role(role) || is_beside)) return std::nullopt;
  return SetMember{.set = file.parent_path().string(), .role = role};
}

bool is_npz(const FileSet& set) {
  const auto count = [&](std::initializer_list<const char*> roles) {
    return std::ranges::count_if(roles, [&](const char* role) { return set.files.contains(role); });
  };
  const auto has_usual_role = [](const auto& file) { return is_usual_role(file.first); };
  const bool is_alone =
      std::ranges::count_if(set.files, has_usual_role) == 1 && !set.files.contains("edge_index");
  return count({"edge_index", "edges", "adj", "adjacency", "shape", "adj_shape"}) == 1 && !is_alone;
}

void read_npz(const FileSet& set, const ReadOptions& options, const InputVisitor& visit) {
  visit(ArraySet(set, options).read());
}

}  // namespace

const FileFormat npz_format{.id = Format::npz,
                            .name = "npz",
                            .title = "a set of NumPy arrays",
                            .endings = ".npz",
                            .membership = npz_membership,
                            .is_set = is_npz,
                            .read_set = read_npz};

}  // namespace rsvp::formats
