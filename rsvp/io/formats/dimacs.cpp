// DIMACS: `p edge N M`, then `e U V` for each edge and bliss's `n V COLOUR`. Vertices count from 1.
// The specification's `d`, `v` and `x` lines describe the vertices' positions, and add no edges.
// The PACE challenges use other words after `p`, and leave out the `e`.
#include <limits>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {
namespace {

bool is_pace_problem(std::string_view word) {
  return is_one_of(word, {"tw", "td", "tdp", "cep", "ds", "tww", "ocr", "vc"});
}

/// One `p` line and what follows it.
class Problem {
 public:
  Problem(Reading& reading, const Fields& words) : reading_(reading), draft_(reading) {
    const bool has_word = words.size() > 1 && !parse_count(words[1]);
    const std::string word = has_word ? lower(words[1]) : "edge";
    has_bare_edges_ = is_pace_problem(word);
    if (word.ends_with("cnf")) reading.fail("this is a SAT formula in CNF, not a graph");
    if (!has_bare_edges_ && !is_one_of(word, {"edge", "edges", "col", "graph", "sp"})) {
      reading.fail(
          fmt::format("the problem is {}, but a graph's is 'edge' or 'col'", quote(words[1])));
    }
    // `p ocr` counts the two sides of a bipartite graph apart.
    const std::size_t first = has_word ? 2 : 1;
    const std::size_t sides = word == "ocr" ? 2 : 1;
    if (words.size() != first + sides + 1) reading.fail("expected 'p edge VERTICES EDGES'");
    for (std::size_t side = 0; side < sides; ++side) {
      draft_.expect(reading.count(words[first + side]));
      draft_.set_order(draft_.order() + reading.count(words[first + side]));
    }
    draft_.declare_edges(reading.count(words.back()));
    draft_.first_vertex = 1;
    draft_.direction = word == "sp" ? Direction::directed : Direction::unstated;
  }

  [[nodiscard]] bool has_bare_edges() const { return has_bare_edges_; }

  /// The words after the `e`.
  void add_edge(std::span<const std::string_view> words) {
    const bool has_weight = words.size() == 3 && parse_real(words[2]);
    if (words.size() != 2 && !has_weight) reading_.fail("expected two vertices");
    const Vertex u = vertex(words[0]);
    const std::size_t edge = draft_.add(u, vertex(words[1]));
    if (auto* const weights = has_weight ? draft_.edge_labels.offer_only("weight") : nullptr)
      weights->set(edge, words[2]);
  }

  void add_colour(const Fields& words) {
    if (words.size() != 3) reading_.fail("expected 'n VERTEX COLOUR'");
    const Vertex v = vertex(words[1]);
    const std::uint64_t colour = reading_.count(words[2]);
    if (colour > std::numeric_limits<Colour>::max()) reading_.fail("a colour must be below 2^32");
    draft_.colours.resize(draft_.order());
    coloured_.resize(draft_.order());
    if (coloured_[v] && draft_.colours[v] != colour) {
      reading_.fail(fmt::format("vertex {} already has colour {}", v + 1, draft_.colours[v]));
    }
    coloured_[v] = true;
    draft_.colours[v] = static_cast<Colour>(colour);
  }

  void set_dimensions(const Fields& words) {
    if (words.size() != 3) reading_.fail("expected 'd DIMENSIONS METRIC'");
    dimensions_ = reading_.count(words[1]);
  }

  /// The k-th of these lines is that of vertex k.
  void add_position(std::span<const std::string_view> coordinates) {
    if (coordinates.size() != dimensions_ || positions_ == draft_.order())
      reading_.fail(
          "expected a line 'd DIMENSIONS METRIC', and then one 'v' line for each vertex with so "
          "many coordinates");
    if (auto* const values = draft_.vertex_labels.offer("position"))
      values->set_list(positions_, coordinates);
    ++positions_;
  }

  void finish() {
    if (draft_.vertex_labels.is_named("colour") || draft_.vertex_labels.is_named("label"))
      draft_.colours.resize(draft_.order());
    reading_.emit(draft_);
  }

 private:
  [[nodiscard]] Vertex vertex(std::string_view word) const {
    const std::uint64_t v = reading_.count(word);
    if (v == 0) reading_.fail("vertex 0 does not exist: this format counts from 1");
    if (v > draft_.order())
      reading_.fail(fmt::format("vertex {} is beyond the {} declared", word, draft_.order()));
    return static_cast<Vertex>(v - 1);
  }

  Reading& reading_;
  Draft draft_;
  bool has_bare_edges_ = false;
  std::optional<std::uint64_t> dimensions_;
  Vertex positions_ = 0;
  std::vector<bool> coloured_;
};

Evidence read_dimacs(Reading& reading) {
  std::optional<Problem> problem;
  for (Fields words; reading.next_words(words);) {
    if ((words[0][0] | ' ') == 'c') continue;
    const char kind = words[0].size() == 1 ? static_cast<char>(words[0][0] | ' ') : '?';
    if (kind == 'p') {
      if (problem) problem->finish();
      problem.emplace(reading, words);
    } else if (!problem) {
      if (kind == 'e' || kind == 'n')
        reading.fail("expected 'p edge VERTICES EDGES' before this line");
      reading.warn("text before the 'p' line is ignored");
    } else if (kind == 'e' || kind == 'a') {
      problem->add_edge(std::span(words).subspan(1));
    } else if (kind == 'n') {
      problem->add_colour(words);
    } else if (kind == 'd') {
      problem->set_dimensions(words);
    } else if (kind == 'v') {
      problem->add_position(std::span(words).subspan(1));
    } else if (kind == 'x' && words.size() == 3) {
      reading.warn(fmt::format("the parameter {} is ignored", quote(words[1])));
    } else if (problem->has_bare_edges()) {
      problem->add_edge(words);
    } else {
      reading.fail(
          fmt::format("expected a line that starts with c, p, e or n, found {}", quote(words[0])));
    }
  }
  if (!problem) reading.fail_at(0, "there is no 'p edge VERTICES EDGES' line");
  problem->finish();
  return Evidence::strong;
}

/// The word of the `p` line, which is `edge` if it has none. A weighted edge from a vertex called
/// p is no such line.
std::optional<std::string> problem_word(const Opening& opening) {
  bool has_only_comments = true;
  Fields words;
  for (std::size_t i = 0; i < opening.rows.size(); ++i) {
    split_words(trim(opening.rows[i]), words);
    if (words.empty()) continue;
    if (is_one_of(words[0], {"p", "P"}) && words.size() >= 3 && parse_real(words[2])) {
      std::string word = lower(words[1]);
      if (is_one_of(word, {"edge", "edges", "col", "graph"})) return word;
      if (has_only_comments && words.size() >= 4 &&
          (is_pace_problem(word) || is_one_of(word, {"sp", "cnf", "wcnf", "max", "min", "hs"})))
        return word;
      if (has_only_comments && words.size() == 3 && parse_count(word)) {
        if (i + 1 == opening.rows.size() && words[2] == "0") return "edge";
        if (i + 1 < opening.rows.size()) split_words(trim(opening.rows[i + 1]), words);
        if (!words.empty() && is_one_of(words[0], {"e", "n", "c", "E"})) return "edge";
      }
      return std::nullopt;
    }
    has_only_comments &= (words[0][0] | ' ') == 'c';
  }
  return std::nullopt;
}

/// Without its `p` line, the DIMACS reader is still the one to explain the fault.
bool has_only_dimacs_lines(const Opening& opening) {
  std::size_t edges = 0;
  Fields words;
  for (const std::string_view row : opening.rows) {
    split_words(trim(row), words);
    if (words.empty() || is_one_of(words[0], {"c", "C"})) continue;
    if (!is_one_of(words[0], {"e", "E"}) || words.size() != 3 || !parse_count(words[1]) ||
        !parse_count(words[2]))
      return false;
    ++edges;
  }
  return edges != 0 || (!opening.is_whole && !opening.rows.empty());
}

bool is_dimacs(const Opening& opening) {
  const auto word = problem_word(opening);
  return word ? !is_pace_problem(*word) : has_only_dimacs_lines(opening);
}

bool is_pace(const Opening& opening) {
  return is_pace_problem(problem_word(opening).value_or(""));
}

}  // namespace

const FileFormat dimacs_format{.id = Format::dimacs,
                               .name = "dimacs",
                               .title = "DIMACS",
                               .endings = ".dimacs .dim .dmc .col",
                               .is_marked = is_dimacs,
                               .readers = {read_dimacs}};

const FileFormat pace_format{.id = Format::pace,
                             .name = "pace",
                             .title = "a PACE graph",
                             .endings = ".gr",
                             .is_marked = is_pace,
                             .readers = {read_dimacs}};

}  // namespace rsvp::formats
