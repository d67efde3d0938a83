#pragma once

#include <map>
#include <string>
#include <vector>

#include "rsvp/graph/what_counts.hpp"
#include "rsvp/io/lines.hpp"
#include "rsvp/io/vertex_names.hpp"

namespace rsvp::input {

/// The values of one attribute, by the index of the vertex or edge.
class LabelValues {
 public:
  /// Sets a value that the file marks as text, or one that may be a number or truth value.
  void set_text(std::size_t index, std::string_view text);
  void set(std::size_t index, std::string_view value) { set_text(index, spelled_alike(value)); }
  void set_list(std::size_t index, std::span<const std::string_view> values) {
    set_text(index, joined(values));
  }
  /// Sets a text that equals no other spelling of itself.
  void set_verbatim(std::size_t index, std::string_view text);
  /// The value of the items that are given none.
  void set_default(std::string_view text) { default_ = text; }

  /// One spelling for `2`, `2.0` and `2e0`, and for `True` and `true`.
  static std::string spelled_alike(std::string_view value);
  /// Several values as one label.
  static std::string joined(std::span<const std::string_view> values);

 private:
  friend class Labels;

  void set_number(std::size_t index, Vertex number);
  Attribute release(const std::string& key, std::size_t items);

  VertexNames values_;
  std::vector<std::uint32_t> numbers_;  ///< One more than each item's place in `values_`, or 0.
  std::string default_{Attribute::missing};
};

/// The attributes of a graph's vertices, or of its edges.
class Labels {
 public:
  struct Sorted {
    std::vector<Attribute> counted;
    std::vector<Attribute> open;    ///< Empty if the options ignore them.
    std::vector<Colour> colours;    ///< Of the vertices, if an attribute holds them.
    std::vector<std::string> keys;  ///< Of all that were offered, but for names.
  };

  Labels(Item item, Position& position)
      : item_(item), position_(position), named_(named_keys(position.options(), item)) {}

  /// Notes that the graph has this attribute. Returns its values, or null if they are not needed.
  LabelValues* offer(std::string_view key, Declared declared = Declared::nothing);
  /// The same for the only attribute that the graph can have, which `label` names too.
  LabelValues* offer_only(std::string_view key, Declared declared = Declared::nothing);

  /// Whether the options name any attribute, or this one.
  [[nodiscard]] bool is_named() const { return !named_.empty(); }
  [[nodiscard]] bool is_named(std::string_view key) const;

  /// Whether `offer` would return values.
  [[nodiscard]] bool needs_values(std::string_view key, Declared declared) const;

  /// Gives a new item all the values of an earlier one.
  void copy(std::size_t from, std::size_t to);

  /// Adds to `absent` the named attributes that the graph lacks: see Provenance.
  Sorted finish(std::size_t items, std::map<std::string, std::string>& absent);

  /// People type the keys of files, so `Weight` is found as `weight`.
  bool matches_any_case = true;

 private:
  struct Offered {
    Declared declared = Declared::nothing;
    bool is_needed = false;
    LabelValues values;
  };

  [[nodiscard]] std::string absence_text(const std::string& key) const;
  void take_named(std::size_t items, Sorted& sorted, std::map<std::string, std::string>& absent);
  void take_unnamed(const std::string& key, Offered& offered, std::size_t items, Sorted& sorted);

  Item item_;
  Position& position_;
  std::vector<std::string> named_;
  std::vector<std::string> keys_;  ///< In the order in which they were offered.
  std::map<std::string, Offered, std::less<>> offered_;
};

}  // namespace rsvp::input
