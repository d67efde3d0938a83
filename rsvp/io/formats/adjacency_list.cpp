// Adjacency lists: each row names a vertex and then its neighbours. House of Graphs and listg put
// a colon after the vertex, and networkx does not.
#include "rsvp/io/formats/adjacency_rows.hpp"
#include "rsvp/io/formats/numbered_rows.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

/// `1: 2 3`. Graphs follow each other after a blank line or a title. listg ends each row with a
/// semicolon, and breaks long ones.
class ColonLists {
 public:
  explicit ColonLists(Reading& reading) : reading_(reading) {}

  void read() {
    while (const auto raw = reading_.next_raw()) {
      const std::string_view line = trim(*raw);
      follows_gap_ |= is_comment(line);
      if (is_comment(line)) {
        if (line.find(':') != std::string_view::npos) current_graph().note_comment(line);
        continue;
      }
      const std::size_t colon = line.find(':');
      if (colon == std::string_view::npos) {
        read_other_line(line);
      } else {
        start_row(trim(line.substr(0, colon)));
        has_tight_colon_ |= colon + 1 < line.size() && !is_space(line[colon + 1]);
        add_neighbours(line.substr(colon + 1));
      }
      follows_gap_ = false;
    }
    if (!has_rows()) reading_.fail("expected a row such as '1: 2 3'");
    finish_graph();
  }

 private:
  AdjacencyRows& current_graph() { return graph_ ? *graph_ : graph_.emplace(reading_); }
  [[nodiscard]] bool has_rows() const { return graph_ && graph_->rows() != 0; }

  void start_row(std::string_view name) {
    if (graph_ && follows_gap_ && graph_->starts_with(name)) finish_graph();
    if (name.find_first_of(" \t,") != std::string_view::npos)
      reading_.fail("expected one vertex before the colon");
    current_graph().start_row(name);
    if (graph_->rows() == 2) reading_.claim(Evidence::resemblance);
  }

  void add_neighbours(std::string_view text) {
    if (text.find(':') != std::string_view::npos) reading_.fail("a row has one colon only");
    is_row_open_ = !text.ends_with(';');
    has_semicolons_ |= !is_row_open_;
    text = trim(text);
    if (text.ends_with(',') || text.ends_with(';')) text.remove_suffix(1);
    if (!text.empty() && std::string_view("[{(").find(text[0]) != std::string_view::npos) {
      if (group_length(text) != text.size()) reading_.fail("the brackets do not match");
      text = text.substr(1, text.size() - 2);
    }
    split_words(text, words_);
    for (const std::string_view word : words_) graph_->add(word);
  }

  void read_other_line(std::string_view line) {
    const bool is_listg = has_semicolons_ || declared_order_;
    if (has_rows() && is_row_open_ && is_listg && !follows_gap_) return add_neighbours(line);
    split_words(line, words_);
    auto order = listg_order(words_);
    if (words_.size() == 1) order = parse_count(words_[0]);
    if (!order) reading_.fail("expected a row such as '1: 2 3', found " + quote(line));
    if (has_rows() || declared_order_) finish_graph();
    declared_order_ = order;
  }

  void finish_graph() {
    // A list of later neighbours alone may leave out the empty rows at its end.
    current_graph().finish(
        current_graph().lists_earlier_rows() || has_tight_colon_ || declared_order_,
        declared_order_);
    graph_.reset();
    declared_order_.reset();
  }

  Reading& reading_;
  std::optional<AdjacencyRows> graph_;
  std::optional<std::uint64_t> declared_order_;
  Fields words_;
  bool follows_gap_ = false;
  bool is_row_open_ = false;
  bool has_semicolons_ = false;
  bool has_tight_colon_ = false;  ///< As in `chr1:5`, which may be a name.
};

Evidence read_colon_lists(Reading& reading) {
  ColonLists(reading).read();
  return Evidence::strong;
}

/// `1 2 3`. Rows of one width may be an edge list's, so they must be in the order that networkx
/// gives them, or symmetric.
class PlainLists {
 public:
  explicit PlainLists(Reading& reading)
      : reading_(reading),
        graph_(reading),
        is_stamped_(reading.opening.has_networkx_stamp()),
        is_declared_(is_stamped_ || reading.is_expected()) {}

  Evidence read() {
    constexpr std::size_t longest_trial = 1000;
    Layout layout = reading_.opening.layout();
    layout.allows_hash_names = true;
    Rows rows(reading_, layout);
    // networkx writes three lines of comment and no more.
    rows.is_marked_row = [&](std::string_view /*line*/) {
      return is_stamped_ && reading_.line() > 3;
    };
    rows.on_comment = [this](std::string_view line) {
      if (!is_stamped_) graph_.note_comment(line);
    };
    while (rows.next()) {
      add_row(rows.fields());
      if (!is_declared_ && graph_.rows() > longest_trial && is_like_edges())
        reading_.fail("these rows are edges");
    }
    if (!is_declared_) require_signs();
    if (narrowest_ != widest_) reading_.claim(Evidence::resemblance);
    const bool may_be_counts = widest_ == 2 && lone_vertices_ == 2 && are_first_two_alone_;
    const bool is_confirmed =
        is_declared_ || graph_.is_orderly() || (narrowest_ != widest_ && !may_be_counts);
    graph_.finish(!reading_.is_forced());
    return is_confirmed ? Evidence::strong : Evidence::fair;
  }

 private:
  void add_row(const Fields& fields) {
    if (fields[0].ends_with(':') ||
        (fields.size() > 1 && (fields[1] == ":" || fields[1].starts_with('{')))) {
      reading_.fail("expected a vertex and its neighbours");
    }
    graph_.start_row(fields[0]);
    for (const std::string_view name : std::span(fields).subspan(1)) {
      graph_.add(name);
      has_loops_ |= name == fields[0];
    }
    graph_.end_row();
    narrowest_ = std::min(narrowest_, fields.size());
    widest_ = std::max(widest_, fields.size());
    lone_vertices_ += fields.size() == 1 ? 1 : 0;
    is_last_alone_ = fields.size() == 1;
    are_first_two_alone_ |= graph_.rows() == 2 && widest_ == 1;
  }

  [[nodiscard]] bool is_like_edges() const {
    return narrowest_ == widest_ && (widest_ <= 2 || has_loops_ || !graph_.is_orderly());
  }

  void require_signs() const {
    const bool may_be_arcs = reading_.options().directed && widest_ > 2;
    if (is_like_edges() && !may_be_arcs)
      reading_.fail_at(0, "nothing shows that these rows are adjacency lists");
    if (widest_ == 2 && lone_vertices_ == 1 && is_last_alone_) {
      reading_.claim(Evidence::resemblance);
      reading_.fail("this may be an edge list that is cut off; if it is adjacency lists, give " +
                    setting("format", "adjlist"));
    }
  }

  Reading& reading_;
  AdjacencyRows graph_;
  bool is_stamped_;
  bool is_declared_;
  std::size_t narrowest_ = SIZE_MAX;
  std::size_t widest_ = 0;
  std::size_t lone_vertices_ = 0;
  bool are_first_two_alone_ = false;
  bool is_last_alone_ = false;
  bool has_loops_ = false;
};

Evidence read_plain_lists(Reading& reading) {
  return PlainLists(reading).read();
}

}  // namespace

const FileFormat adjacency_list_format{.id = Format::adjacency_list,
                                       .name = "adjlist",
                                       .title = "adjacency lists",
                                       .endings = ".adjlist .lst .adj",
                                       .readers = {read_colon_lists, read_plain_lists},
                                       .is_tried = true};

}  // namespace rsvp::formats
