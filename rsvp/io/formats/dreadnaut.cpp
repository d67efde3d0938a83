// Input for nauty's dreadnaut, as in `$=1 n=3 g 1: 2 3; 3. f=[1|2,3]`. Commands that only report
// are passed over. One that would change the graph is refused.
#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {
namespace {

class Dreadnaut {
 public:
  explicit Dreadnaut(Reading& reading) : reading_(reading) {}

  void read() {
    for (char command = 0; (command = take()) != 0 && command != 'q';) obey(command);
    flush();
  }

 private:
  /// The next character that counts, or 0 at the end.
  char peek() {
    for (;; rest_.remove_prefix(1)) {
      while (rest_.empty() || rest_[0] == '!') {
        const auto line = reading_.next();
        rest_ = line.value_or("");  // The last line's text is gone, even at the end.
        if (!line) return 0;
      }
      if (rest_[0] == '\0') reading_.fail("this is binary data");
      if (!is_space(rest_[0]) && rest_[0] != ',' && rest_[0] != '=') return rest_[0];
    }
  }

  char take() {
    const char c = peek();
    if (c != 0) rest_.remove_prefix(1);
    return c;
  }

  bool take_if(char wanted) { return peek() == wanted && take() != 0; }
  bool is_at_number() { return peek() >= '0' && peek() <= '9'; }

  std::uint64_t number() {
    if (!is_at_number()) reading_.fail("expected a number, found " + quote(rest_));
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(digits.size());
    return reading_.count(digits);
  }

  Vertex vertex() {
    const std::uint64_t name = number();
    if (name < origin_ || name - origin_ >= order_) {
      reading_.fail(
          fmt::format("vertex {} is not among the {} that start at {}", name, order_, origin_));
    }
    return static_cast<Vertex>(name - origin_);
  }

  void obey(char command) {
    if (command == 'n') {
      flush();
      const std::uint64_t order = number();
      Draft(reading_).expect(order);
      order_ = static_cast<Vertex>(order);
      colours_.clear();
    } else if (command == '$') {
      set_origin();
    } else if (command == 'g') {
      flush();
      read_lists();
    } else if (command == 'f') {
      read_partition();
    } else if (command == 'd') {
      is_digraph_ = true;
    } else if (command == '-') {
      switch_off(take());
    } else if (command == 'x') {
      flush();
    } else if (command == 'A') {
      take();  // The mode, which changes only how dreadnaut works.
    } else if (command == '"') {
      const std::size_t end = rest_.find('"');
      rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
    } else if (std::string_view("+;?&@#abcmopVlvzwytkKMG*0123456789").find(command) ==
               std::string_view::npos) {
      reading_.fail(fmt::format("the dreadnaut command {} is not read", quote({&command, 1})));
    }
  }

  void set_origin() {
    if (take_if('$')) return std::swap(origin_, earlier_origin_);
    const std::uint64_t origin = number();
    if (origin > 1'000'000) reading_.fail("the first vertex's number is too large");
    earlier_origin_ = std::exchange(origin_, static_cast<Vertex>(origin));
  }

  void switch_off(char option) {
    if (option == 'd') is_digraph_ = false;
    if (option == 'f') colours_.clear();
  }

  /// `v:` moves to a vertex and `;` to the next. A full stop ends the graph, as does the last `;`.
  void read_lists() {
    Draft& draft = draft_.emplace(reading_);
    draft.set_order(order_);
    draft.first_vertex = origin_;
    draft.direction = is_digraph_ ? Direction::directed : Direction::undirected;
    for (Vertex v = 0; v < order_ && !take_if('.');) {
      if (peek() == 0) reading_.fail("the graph has no final full stop; the file may be cut off");
      if (take_if(';')) {
        ++v;
      } else if (const Vertex w = vertex(); take_if(':')) {
        v = w;
      } else {
        draft.add(v, w);
      }
    }
    take_if('.');
  }

  /// `[0,3:5|1]`, or one vertex. Those that are not named make a last cell.
  void read_partition() {
    std::vector<std::optional<Colour>> cells(order_);
    Colour cell = 0;
    const auto place = [&](Vertex first, Vertex last) {
      for (Vertex v = first; v <= last; ++v) {
        if (cells[v]) reading_.fail(fmt::format("vertex {} is in two cells", v + origin_));
        cells[v] = cell;
      }
    };
    if (take_if('[')) {
      while (!take_if(']')) {
        if (take_if('|')) ++cell;
        const Vertex first = vertex();
        place(first, take_if(':') ? vertex() : first);
      }
    } else {
      const Vertex only = vertex();
      place(only, only);
    }
    colours_.clear();
    for (const std::optional<Colour>& colour : cells) colours_.push_back(colour.value_or(cell + 1));
  }

  void flush() {
    if (!draft_) return;
    draft_->colours = colours_;
    reading_.emit(*draft_);
    draft_.reset();
  }

  Reading& reading_;
  std::string_view rest_;
  Vertex order_ = 0;
  Vertex origin_ = 0;
  Vertex earlier_origin_ = 0;
  bool is_digraph_ = false;
  std::vector<Colour> colours_;
  std::optional<Draft> draft_;
};

Evidence read_dreadnaut(Reading& reading) {
  Dreadnaut(reading).read();
  return Evidence::strong;
}

/// `n=NUMBER` and then `g`, among settings alone. listg writes `;n4g` without the equals sign.
bool is_dreadnaut(const Opening& opening) {
  std::string text;
  for (std::size_t i = 0; i < opening.rows.size() && text.size() < 64; ++i) {
    text += opening.rows[i].substr(0, std::min<std::size_t>(opening.rows[i].find('!'), 64));
  }
  std::erase_if(text, is_space);
  const std::string settings = text.substr(0, text.find('g'));
  const std::size_t n = settings.rfind('n');
  if (settings == text || n == std::string::npos ||
      settings.find_first_not_of("nAsdtacmpVlvwykKMG*f+-$=;[]|,:0123456789") != std::string::npos)
    return false;
  const bool has_sign = settings.find_first_of("=$") != std::string::npos ||
                        settings.starts_with(";n") || trim(opening.rows[0]).starts_with("n ");
  const std::size_t digit = n + (settings[n + 1] == '=' ? 2 : 1);
  const bool is_ended = opening.text.find_first_of(".;") != std::string_view::npos ||
                        settings.find('=') != std::string::npos;
  return has_sign && is_ended && settings[digit] >= '0' && settings[digit] <= '9';
}

}  // namespace

const FileFormat dreadnaut_format{.id = Format::dreadnaut,
                                  .name = "dreadnaut",
                                  .title = "input for dreadnaut",
                                  .endings = ".dre",
                                  .is_marked = is_dreadnaut,
                                  .readers = {read_dreadnaut}};

}  // namespace rsvp::formats
