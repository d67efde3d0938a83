#include "rsvp/graph/what_counts.hpp"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp {
namespace {

using Keys = std::vector<std::string>;

constexpr std::array both_items{Item::vertex, Item::edge};

std::size_t index_of(Item item) {
  return static_cast<std::size_t>(item);
}

std::string_view noun_for(Item item) {
  return item == Item::vertex ? "vertex" : "edge";
}

std::string naming(Item item, Keys keys) {
  return settings(fmt::format("{}-label", noun_for(item)), std::move(keys));
}

/// The settings that name these keys, of the vertices and of the edges.
std::string naming_all(const std::array<std::set<std::string>, 2>& keys) {
  std::vector<std::string> parts;
  for (const Item item : both_items) {
    const std::set<std::string>& own = keys[index_of(item)];
    if (!own.empty()) parts.push_back(naming(item, {own.begin(), own.end()}));
  }
  return fmt::format("{}", fmt::join(parts, " with "));
}

const Keys& chosen_for(Item item, const ReadOptions& options) {
  return item == Item::vertex ? options.vertex_labels : options.edge_labels;
}

Keys keys_in(const LabelledGraph& graph, Item item) {
  Keys keys;
  if (const GraphLists* const lists = graph.lists()) {
    for (const Attribute& one :
         item == Item::vertex ? lists->vertex_attributes : lists->edge_attributes)
      keys.push_back(one.key);
  }
  if (item == Item::vertex && graph.skeleton().has_colours()) keys.emplace_back("colour");
  return keys;
}

Keys all_but(Keys keys, const Keys& others) {
  std::erase_if(keys, [&](const std::string& key) { return std::ranges::count(others, key) != 0; });
  return keys;
}

/// Labels are compared by their values alone, so each open one gets its key in front.
void put_keys_in_values(std::vector<Attribute>& attributes, const Keys& open) {
  for (Attribute& attribute : attributes) {
    if (std::ranges::count(open, attribute.key) == 0) continue;
    const std::string small = lower(attribute.key);
    if (std::ranges::count(open, small, lower) == 1) attribute.key = small;
    std::map<std::string, std::uint32_t> places;
    std::vector<std::string> values;
    for (std::uint32_t& index : attribute.indices) {
      std::string value = attribute.values[index];
      // GML has no truth values, so networkx saves them there as numbers.
      if (value == "true") value = "1";
      if (value == "false") value = "0";
      const auto [place, is_new] = places.try_emplace(value, values.size());
      if (is_new)
        values.push_back(fmt::format("{}:{}={}", attribute.key.size(), attribute.key, value));
      index = place->second;
    }
    attribute.values = std::move(values);
  }
}

}  // namespace

Keys named_keys(const ReadOptions& options, Item item) {
  Keys keys;
  for (const std::string& key : chosen_for(item, options)) {
    if (!key.empty() && std::ranges::count(keys, key) == 0) keys.push_back(key);
  }
  return keys;
}

Standing standing_of(Item item, Declared declared, const ReadOptions& options) {
  if (options.structure_only || !chosen_for(item, options).empty()) return Standing::waived;
  if (declared == Declared::part) return Standing::counts;
  const Item other = item == Item::vertex ? Item::edge : Item::vertex;
  if (!named_keys(options, other).empty()) return Standing::waived;
  return declared == Declared::label ? Standing::counts : Standing::open;
}

void require_one_choice(const ReadOptions& options) {
  for (const Item item : both_items) {
    if (!options.structure_only || named_keys(options, item).empty()) continue;
    throw Error(fmt::format("give {} or {}, not both", switch_on("structure-only"),
                            naming(item, named_keys(options, item))));
  }
}

Keys keys_with(Standing standing, const InputGraph& named, Item item) {
  const Provenance& read = named.provenance;
  Keys counted = keys_in(named.graph, item);
  if (standing == Standing::counts) return counted;
  const Keys unwaived = read.with_open ? keys_in(*read.with_open, item) : counted;
  if (standing == Standing::open) return all_but(unwaived, counted);
  return all_but(item == Item::vertex ? read.vertex_attributes : read.edge_attributes, unwaived);
}

std::string ignored_text(Standing standing, Item item, const std::string& key) {
  assert(standing != Standing::counts);
  return fmt::format("the {} attribute {} is ignored{}; {} makes it count", noun_for(item),
                     quote(key), standing == Standing::open ? " until an answer depends on it" : "",
                     naming(item, {key}));
}

std::vector<std::string> ignored_attributes(const InputGraph& named) {
  std::vector<std::string> sentences;
  for (const Item item : both_items) {
    for (const Standing standing : {Standing::open, Standing::waived}) {
      for (const std::string& key : keys_with(standing, named, item))
        sentences.push_back(ignored_text(standing, item, key));
    }
  }
  return sentences;
}

LabelledGraph with_open_attributes(const InputGraph& named) {
  if (!named.provenance.with_open) return named.graph;
  GraphLists lists = *named.provenance.with_open->lists();
  put_keys_in_values(lists.vertex_attributes, keys_with(Standing::open, named, Item::vertex));
  put_keys_in_values(lists.edge_attributes, keys_with(Standing::open, named, Item::edge));
  return LabelledGraph(std::move(lists));
}

void AttributeLedger::add(const InputGraph& named) {
  const bool has_labels = named.graph.lists() != nullptr || named.graph.skeleton().has_colours();
  if (!has_labels && !named.provenance.with_open) return;
  for (const Item item : both_items) {
    std::set<std::string>& counted = counted_[index_of(item)];
    std::set<std::string>& open = open_[index_of(item)];
    for (std::string& key : keys_with(Standing::counts, named, item))
      counted.insert(std::move(key));
    for (std::string& key : keys_with(Standing::open, named, item)) open.insert(std::move(key));
    for (const std::string& key : open) {
      if (std::ranges::count(counted, lower(key), lower) == 0) continue;
      throw Error(fmt::format(
          "the {} attribute {} counts in one graph, and nothing says so of another; read them all "
          "with {}, or with {}",
          noun_for(item), quote(key), naming_all(counted_), switch_on("structure-only")));
    }
  }
}

void AttributeLedger::refuse(const std::string& finding) const {
  std::vector<std::string> attributes;
  Keys all = counted_;
  for (const Item item : both_items) {
    for (const std::string& key : open_[index_of(item)]) {
      std::set<std::string>& own = all[index_of(item)];
      if (std::ranges::count(own, lower(key), lower) != 0) continue;
      attributes.push_back(fmt::format("the {} attribute {}", noun_for(item), quote(key)));
      own.insert(key);
    }
  }
  assert(!attributes.empty());
  const std::string_view them = attributes.size() == 1 ? "it" : "them";
  std::string waiver = fmt::format("{} ignores {}", switch_on("structure-only"), them);
  if (counted_ != Keys()) {
    waiver = fmt::format("{} ignores {} ({} ignores every attribute)", naming_all(counted_), them,
                         switch_on("structure-only"));
  }
  throw Error(fmt::format("{} {}; {} makes {} count, and {}", finding,
                          fmt::join(attributes, " and "), naming_all(all), them, waiver));
}

void require_nothing_open(const InputGraph& named) {
  if (!named.provenance.with_open) return;
  AttributeLedger ledger;
  ledger.add(named);
  ledger.refuse(named.name + ": the result depends on");
}

void LabelSearch::add(const InputGraph& named) {
  const std::map<std::string, std::string>& absent = named.provenance.absent_labels;
  if (!absent_) absent_ = absent;
  std::erase_if(*absent_, [&](const auto& entry) { return !absent.contains(entry.first); });
  for (auto& [label, message] : *absent_) {
    if (message.empty()) message = absent.at(label);
  }
}

void LabelSearch::require_found() const {
  if (!absent_) return;
  for (const auto& [label, message] : *absent_) {
    if (!message.empty()) throw Error(message);
  }
}

}  // namespace rsvp
