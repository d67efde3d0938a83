#include "rsvp/io/labels.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/text.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::input {
namespace {

/// Each takes memory for every vertex or edge.
constexpr std::size_t most_attributes = 256;

bool is_colour_key(std::string_view key) {
  return lower(key) == "colour";
}

/// The attribute's values must be those of Attribute::at.
bool are_whole_numbers(const Attribute& attribute) {
  return std::ranges::all_of(attribute.values, [](std::string_view value) {
    return value == Attribute::missing || parse_count(value.substr(value.starts_with('-') ? 1 : 0));
  });
}

/// Nothing unless each value fits a Colour. A vertex without one has the colour 0.
std::optional<std::vector<Colour>> as_colours(const Attribute& attribute) {
  std::vector<Colour> of_values;
  for (const std::string& value : attribute.values) {
    const auto colour = value == Attribute::missing ? 0 : parse_count(value);
    if (!colour || *colour > std::numeric_limits<Colour>::max()) return std::nullopt;
    of_values.push_back(*colour);
  }
  std::vector<Colour> colours = attribute.indices;
  for (Colour& colour : colours) colour = of_values[colour];
  return colours;
}

/// What a graph that lacks the attribute has everywhere.
std::string_view implied_value(Item item, std::string_view key) {
  if (item == Item::edge && lower(key) == "weight") return "1";
  if (item == Item::vertex && is_colour_key(key)) return "0";
  return Attribute::missing;
}

}  // namespace

bool Labels::is_named(std::string_view key) const {
  return std::ranges::any_of(named_, [&](const std::string& named) {
    return named == key || (matches_any_case && lower(named) == lower(key));
  });
}

bool Labels::needs_values(std::string_view key, Declared declared) const {
  if (is_named(key)) return true;
  if (position_.is_trial()) return false;
  const ReadOptions& options = position_.options();
  // The values show whether these are colours, or names.
  if (is_colour_key(key) || declared == Declared::name) return true;
  const Standing standing = standing_of(item_, declared, options);
  return standing == Standing::counts ||
         (standing == Standing::open && options.open_attributes != OpenAttributes::ignore);
}

LabelValues* Labels::offer(std::string_view key, Declared declared) {
  auto found = offered_.find(key);
  if (found == offered_.end()) {
    const bool is_needed = needs_values(key, declared);
    if (keys_.size() >= most_attributes && !is_named(key)) {
      if (!is_needed) return nullptr;
      position_.fail(
          fmt::format("there are more than {} attributes; name those that count with {} "
                      "and {}, or give {}",
                      most_attributes, setting("vertex-label"), setting("edge-label"),
                      switch_on("structure-only")));
    }
    keys_.emplace_back(key);
    found = offered_.emplace(key, Offered{.declared = declared, .is_needed = is_needed}).first;
  }
  return found->second.is_needed ? &found->second.values : nullptr;
}

LabelValues* Labels::offer_only(std::string_view key, Declared declared) {
  if (named_.size() == 1 && named_[0] == "label") named_[0] = key;
  return offer(key, declared);
}

void Labels::copy(std::size_t from, std::size_t to) {
  assert(from < to);
  for (auto& [key, offered] : offered_) {
    if (!offered.is_needed) continue;
    std::vector<std::uint32_t>& numbers = offered.values.numbers_;
    numbers.resize(to + 1);
    numbers[to] = numbers[from];
  }
}

std::string Labels::absence_text(const std::string& key) const {
  std::string others;
  for (const std::string& other : keys_) others += (others.empty() ? "" : ", ") + quote(other);
  return fmt::format("{}: no {} has the attribute {}; {}", position_.file(),
                     item_ == Item::vertex ? "vertex" : "edge", quote(key),
                     others.empty() ? "there are none" : "the graph has " + others);
}

void Labels::take_named(std::size_t items, Sorted& sorted,
                        std::map<std::string, std::string>& absent) {
  for (const std::string& key : named_) {
    auto found = std::ranges::find(keys_, key);
    if (found == keys_.end() && matches_any_case)
      found = std::ranges::find(keys_, lower(key), lower);
    auto offered =
        found == keys_.end() ? decltype(offered_)::node_type() : offered_.extract(*found);
    if (offered) {
      sorted.counted.push_back(offered.mapped().values.release(key, items));
      *found = key;
      continue;
    }
    LabelValues none;
    none.set_default(implied_value(item_, key));
    sorted.counted.push_back(none.release(key, items));
    absent[fmt::format("{} {}", static_cast<int>(item_), key)] =
        items == 0 ? "" : absence_text(key);
  }
}

void Labels::take_unnamed(const std::string& key, Offered& offered, std::size_t items,
                          Sorted& sorted) {
  const ReadOptions& options = position_.options();
  Attribute attribute;
  if (offered.is_needed) {
    attribute = offered.values.release(key, items).at(support::indices_below(items));
    const std::vector<std::string>& values = attribute.values;
    const bool are_names = offered.declared == Declared::name && values.size() == items &&
                           std::ranges::count(values, Attribute::missing) == 0;
    const auto says_nothing = [&](const std::string& value) {
      return value == Attribute::missing ||
             (values.size() == 1 && value == implied_value(item_, key));
    };
    const bool is_declared =
        offered.declared == Declared::label || offered.declared == Declared::part;
    if (are_names || (!is_declared && std::ranges::all_of(values, says_nothing))) return;
    if (is_colour_key(key) && are_whole_numbers(attribute)) offered.declared = Declared::part;
  }
  sorted.keys.push_back(key);
  const Standing standing = standing_of(item_, offered.declared, options);
  if (standing == Standing::waived) return;
  if (standing == Standing::open) {
    if (options.open_attributes != OpenAttributes::ignore)
      return sorted.open.push_back(std::move(attribute));
    return position_.warn(ignored_text(Standing::waived, item_, key));
  }
  const bool may_be_colours = item_ == Item::vertex && key == "colour";
  if (auto colours = may_be_colours ? as_colours(attribute) : std::nullopt) {
    sorted.colours = std::move(*colours);
  } else {
    sorted.counted.push_back(std::move(attribute));
  }
}

Labels::Sorted Labels::finish(std::size_t items, std::map<std::string, std::string>& absent) {
  Sorted sorted;
  take_named(items, sorted, absent);
  for (const std::string& key : keys_) {
    const auto offered = offered_.find(key);
    if (offered == offered_.end()) {
      sorted.keys.push_back(key);
    } else {
      const bool is_only_colour =
          is_colour_key(key) && std::ranges::count_if(keys_, is_colour_key) == 1;
      take_unnamed(is_only_colour ? "colour" : key, offered->second, items, sorted);
    }
  }
  return sorted;
}

Attribute LabelValues::release(const std::string& key, std::size_t items) {
  numbers_.resize(items);
  if (default_ != Attribute::missing)
    std::ranges::replace(numbers_, 0U, 1 + values_.intern_verbatim(default_));
  Attribute attribute{key, values_.release(), std::move(numbers_)};
  attribute.values.emplace(attribute.values.begin(), Attribute::missing);
  return attribute;
}

void LabelValues::set_number(std::size_t index, Vertex number) {
  if (index >= numbers_.size()) numbers_.resize(index + 1);
  numbers_[index] = 1 + number;
}

void LabelValues::set_text(std::size_t index, std::string_view text) {
  set_number(index, values_.intern(as_utf8(text)));
}

void LabelValues::set_verbatim(std::size_t index, std::string_view text) {
  set_number(index, values_.intern_verbatim(text));
}

std::string LabelValues::joined(std::span<const std::string_view> values) {
  std::string text;
  for (const std::string_view value : values)
    text += (text.empty() ? "" : ",") + spelled_alike(value);
  return text;
}

std::string LabelValues::spelled_alike(std::string_view value) {
  if (is_one_of(value, {"True", "TRUE", "False", "FALSE"})) return lower(value);
  // An East Asian keyboard types numbers in the full-width forms, which start at U+FF00.
  if (value.starts_with("\xEF\xBC") && parse_real(without_typography(value)))
    return spelled_alike(without_typography(value));
  // Digits alone stay as they are: 007 may be a code, and a double holds only 16 of them.
  if (value.find_first_of(".eE") == std::string_view::npos) return std::string(value);
  const auto number = parse_real(value);
  if (!number) return std::string(value);
  const bool is_whole = *number == std::floor(*number) && std::abs(*number) < 0x1p63;
  return is_whole ? std::to_string(static_cast<std::int64_t>(*number)) : fmt::format("{}", *number);
}

}  // namespace rsvp::input
