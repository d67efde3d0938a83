// McKay's graph6, sparse6 and digraph6: six bits to a character, from '?' upwards. nauty's own
// decoder exits on bad input, and the library does not link nauty.
#include "rsvp/io/formats/graph6.hpp"

#include <bit>
#include <utility>

#include <fmt/format.h>

#include "rsvp/support/counting.hpp"

namespace rsvp::formats {
namespace {

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {}

  [[nodiscard]] std::uint64_t left() const { return 6 * text_.size() - at_; }

  bool next() {
    const std::size_t at = at_++;
    return (((text_[at / 6] - '?') >> (5 - at % 6)) & 1) != 0;
  }

  /// The most that `next` takes at once.
  static constexpr Vertex widest = 48;

  std::uint64_t next(int count) {
    std::uint64_t value = 0;
    if (count == 0) return value;
    const std::size_t end = at_ + count;
    for (std::size_t i = at_ / 6; 6 * i < end; ++i) value = 64 * value + (text_[i] - '?');
    at_ = end;
    const std::size_t surplus = (6 - end % 6) % 6;
    return (value >> surplus) & ((std::uint64_t{1} << count) - 1);
  }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

std::uint64_t read_order(Bits& bits, std::string_view text, const Position& position) {
  const int marks = text.starts_with("~~") ? 2 : text.starts_with('~') ? 1 : 0;
  const int width = marks == 0 ? 6 : 18 * marks;
  if (static_cast<std::int64_t>(bits.left()) < 6 * marks + width) {
    position.fail("the line ends before the number of vertices");
  }
  bits.next(6 * marks);
  return bits.next(width);
}

void expect_bits(const Bits& bits, std::uint64_t count, std::uint64_t order,
                 const Position& position) {
  if (bits.left() / 6 != (count + 5) / 6) {
    position.fail(fmt::format("the line is too {}: {} vertices need {} characters of edges, not {}",
                              bits.left() < count ? "short" : "long", order, (count + 5) / 6,
                              bits.left() / 6));
  }
}

void read_sparse_edges(Bits& bits, std::uint64_t order, Draft& edges, const Position& position) {
  const int width = order == 0 ? 0 : static_cast<int>(std::bit_width(order - 1));
  for (std::uint64_t v = 0; bits.left() > static_cast<std::uint64_t>(width);) {
    // Padding is shorter than a character. networkx alone may add a whole one, for order 1.
    const bool may_be_padding = bits.left() <= 6;
    v += bits.next() ? 1 : 0;
    const std::uint64_t x = bits.next(width);
    if (x >= order || v >= order) {
      if (may_be_padding) return;
      position.fail(fmt::format("an edge names a vertex beyond the {} declared", order));
    }
    if (x > v) {
      v = x;
    } else {
      edges.add(static_cast<Vertex>(x), static_cast<Vertex>(v));
    }
  }
  if (bits.left() >= 6) position.fail("the line ends in the middle of an edge");
}

Bits bits_of(std::string_view text, const Position& position) {
  const auto* const bad = std::ranges::find_if_not(text, is_six_bits);
  if (bad != text.end())
    position.fail(fmt::format("{} cannot occur in graph6 or sparse6", quote({bad, 1})));
  return Bits(text);
}

/// Incremental sparse6: a line that starts with `;` lists the edges that come or go.
class Increments {
 public:
  void remember(std::string_view line) {
    base_ = line;
    is_decoded_ = false;
  }

  void apply(std::string_view line, Position& position, Draft& draft) {
    if (base_.empty()) position.fail("incremental sparse6 needs a graph before it");
    if (base_.starts_with('&')) position.fail("incremental sparse6 cannot follow a digraph");
    if (!std::exchange(is_decoded_, true)) {
      Draft base(position);
      decode_graph6_line(base_, position, base);
      order_ = base.order();
      edges_ = sorted_edges(base);
    }
    Bits bits = bits_of(line.substr(1), position);
    Draft changes(position);
    read_sparse_edges(bits, order_, changes, position);
    std::vector<Edge> next;
    std::ranges::set_symmetric_difference(edges_, sorted_edges(changes), std::back_inserter(next));
    edges_ = std::move(next);
    draft.set_order(order_);
    for (const auto& [u, v] : edges_) draft.add(u, v);
  }

 private:
  static std::vector<Edge> sorted_edges(const Draft& draft) {
    std::vector<Edge> edges;
    for (const auto& [u, v] : draft.edges()) edges.emplace_back(std::minmax(u, v));
    std::ranges::sort(edges);
    return edges;
  }

  std::string base_;  ///< The last whole graph. Few files have increments, so it is decoded late.
  bool is_decoded_ = false;
  Vertex order_ = 0;
  std::vector<Edge> edges_;
};

std::string_view without_header(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (line.starts_with(">>") && lower(line.substr(0, header.size())) == header) {
      return trim(line.substr(header.size()));
    }
  }
  return line;
}

/// Prose has a space, and no word that is a graph.
bool is_prose(std::string_view line) {
  Fields words;
  split_words(line, words);
  const auto is_graph = [](std::string_view word) {
    return word.starts_with(':') || is_graph6_word(word);
  };
  const auto is_number = [](std::string_view word) { return parse_real(word).has_value(); };
  return line.find(' ') != std::string_view::npos && !std::ranges::all_of(words, is_number) &&
         std::ranges::none_of(words, is_graph);
}

Evidence read_graph6(Reading& reading) {
  Increments increments;
  std::size_t rows = 0;
  std::size_t graphs = 0;
  while (const auto whole = reading.next()) {
    const std::string_view line = without_header(*whole);
    if (line.empty()) continue;
    if (rows++ == 0 && is_prose(line)) {
      reading.warn(fmt::format("the title {} is ignored", quote(line)));
      continue;
    }
    if (graphs == 0 &&
        std::ranges::all_of(line.substr(line[0] == ':' || line[0] == '&' ? 1 : 0), is_six_bits))
      reading.claim(Evidence::resemblance);
    Draft draft(reading);
    if (line.starts_with(';')) {
      increments.apply(line, reading, draft);
    } else {
      decode_graph6_line(line, reading, draft);
      increments.remember(line);
      draft.whole_line = line;
    }
    reading.emit(draft);
    if (++graphs == 2) reading.claim(Evidence::damage);
  }
  if (graphs == 0) reading.fail_at(0, "the file holds no graph");
  return Evidence::strong;
}

bool are_encoded_lines(const Opening& opening) {
  return !opening.rows.empty() && std::ranges::all_of(opening.rows, [](std::string_view row) {
    return std::ranges::all_of(trim(row).substr(1), is_six_bits);
  });
}

bool is_sparse6(const Opening& opening) {
  return opening.lowered().starts_with(">>sparse6<<") ||
         (are_encoded_lines(opening) && trim(opening.rows[0]).starts_with(':'));
}

bool is_digraph6(const Opening& opening) {
  return opening.lowered().starts_with(">>digraph6<<") ||
         (are_encoded_lines(opening) && trim(opening.rows[0]).starts_with('&'));
}

bool is_graph6(const Opening& opening) {
  return opening.lowered().starts_with(">>graph6<<") ||
         (are_encoded_lines(opening) && is_graph6_word(trim(opening.rows[0])));
}

}  // namespace

void decode_graph6_line(std::string_view line, Position& position, Draft& draft) {
  const bool is_sparse = line.starts_with(':');
  const bool is_digraph = line.starts_with('&');
  if (is_sparse || is_digraph) line.remove_prefix(1);
  Bits bits = bits_of(line, position);
  const std::uint64_t order = read_order(bits, line, position);
  draft.set_order(order);
  if (is_sparse) {
    draft.repeats = Repeats::parallel;
    return read_sparse_edges(bits, order, draft, position);
  }
  if (is_digraph) draft.direction = Direction::directed;
  expect_bits(bits, is_digraph ? order * order : support::pairs_among(order), order, position);
  constexpr std::uint64_t small_graphs_edges = 64;
  draft.reserve(std::min(bits.left(), small_graphs_edges));
  for (Vertex v = 0; v < order; ++v) {
    const Vertex length = is_digraph ? order : v;
    for (Vertex first = 0; first < length; first += Bits::widest) {
      const auto count = static_cast<int>(std::min(length - first, Bits::widest));
      for (std::uint64_t row = bits.next(count) << (64 - count); row != 0;
           row ^= std::bit_floor(row))
        draft.add(v, first + std::countl_zero(row));
    }
  }
  if (bits.next(static_cast<int>(bits.left())) != 0) position.fail("the padding bits are not zero");
}

bool is_graph6_word(std::string_view word) {
  if (word.size() < 2 || !std::ranges::all_of(word, is_six_bits)) return false;
  const bool is_long = word[0] == '~';
  if (is_long && word.size() < 4) return false;
  Bits bits(word.substr(is_long ? 1 : 0));
  const std::uint64_t order = bits.next(is_long ? 18 : 6);
  const std::uint64_t pairs = support::pairs_among(order);
  if (bits.left() / 6 != (pairs + 5) / 6) return false;
  const auto padding = static_cast<int>(bits.left() - pairs);
  return (word.back() - '?') % (1 << padding) == 0;
}

const FileFormat graph6_format{.id = Format::graph6,
                               .name = "graph6",
                               .title = "graph6",
                               .endings = ".g6 .graph6",
                               .is_marked = is_graph6,
                               .readers = {read_graph6},
                               .is_tried = true};

const FileFormat sparse6_format{.id = Format::sparse6,
                                .name = "sparse6",
                                .title = "sparse6",
                                .endings = ".s6 .sparse6",
                                .is_marked = is_sparse6,
                                .readers = {read_graph6}};
const FileFormat digraph6_format{.id = Format::digraph6,
                                 .name = "digraph6",
                                 .title = "digraph6",
                                 .endings = ".d6 .digraph6",
                                 .is_marked = is_digraph6,
                                 .readers = {read_graph6}};

}  // namespace rsvp::formats
