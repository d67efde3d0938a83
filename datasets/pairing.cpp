#include "datasets/pairing.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/pattern.hpp"

namespace rsvp::datasets {
namespace {

using Members = std::vector<std::size_t>;

/// Graphs can be paired when they agree in these: category, part of the name, order and size.
using GroupKey = std::tuple<std::string, std::string, Vertex, std::size_t>;

std::map<GroupKey, Members> make_groups(const Family& family, const Instances& instances) {
  const Pattern group(family.group);
  const Pattern shared_by_twins(R"(^.*(?=[-_][12aAbB](\.[^/:]*)?$))");
  std::map<GroupKey, Members> groups;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Instance& instance = instances[i];
    const std::string& name = instance.name;
    GroupKey key{instance.category, "", 0, 0};
    if (family.pairing == Pairing::twins) {
      std::get<1>(key) = shared_by_twins.first_in(name).value_or(name + '/');
    } else if (!family.group.empty()) {
      std::get<1>(key) = group.first_in(name).value_or("");
    }
    if (family.pairing == Pairing::same_size) {
      std::get<2>(key) = instance.order();
      std::get<3>(key) = instance.size();
    }
    groups[key].push_back(i);
  }
  return groups;
}

std::string collection_name(const GroupKey& key) {
  const auto& [category, group, order, size] = key;
  std::string name = category + (category.empty() || group.empty() ? "" : " ") + group;
  if (order != 0)
    name += fmt::format("{}{} vertices, {} edges", name.empty() ? "" : ", ", order, size);
  return name.empty() ? "all" : name;
}

}  // namespace

Pairs make_pairs(const Family& family, const Instances& instances) {
  Pairs result;
  std::vector<std::string> alone;
  for (const auto& [key, members] : make_groups(family, instances)) {
    if (family.pairing == Pairing::relabel) {
      for (const std::size_t i : members) result.pairs.push_back({i, i});
    } else if (family.pairing == Pairing::consecutive) {
      for (std::size_t i = 1; i < members.size(); i += 2)
        result.pairs.push_back({members[i - 1], members[i]});
      if (members.size() % 2 == 1) alone.push_back(instances[members.back()].name);
    } else if (family.pairing == Pairing::collection || members.size() > largest_paired_group) {
      result.collections.push_back({collection_name(key), members});
    } else if (members.size() == 1) {
      alone.push_back(instances[members[0]].name);
    } else {
      for (std::size_t i = 0; i < members.size(); ++i) {
        for (std::size_t j = i + 1; j < members.size(); ++j)
          result.pairs.push_back({members[i], members[j]});
      }
    }
  }
  if (!alone.empty()) {
    const std::size_t count = alone.size();
    alone.resize(std::min<std::size_t>(count, 5));
    result.notes.push_back(fmt::format("left out for want of a partner: {}{}",
                                       fmt::join(alone, ", "),
                                       count > 5 ? fmt::format(" and {} more", count - 5) : ""));
  }
  std::erase_if(result.pairs, [&](const Pair& pair) {
    const Instance& smaller = instances[instances[pair.a].order() == 0 ? pair.a : pair.b];
    if (smaller.graph.order() != 0) return false;
    result.notes.push_back(smaller.name + " is an empty graph; its pair is skipped");
    return true;
  });
  std::ranges::sort(result.pairs, {},
                    [&](const Pair& pair) { return std::pair(instances[pair.a].order(), pair); });
  return result;
}

std::vector<Pair> pairs_in(const Collection& collection, const Instances& instances) {
  std::vector<Pair> pairs;
  if (collection.is_census) return pairs;
  std::map<std::pair<Vertex, std::size_t>, std::size_t> waiting;
  for (const std::size_t member : collection.members) {
    const auto [first, is_first] =
        waiting.try_emplace({instances[member].order(), instances[member].size()}, member);
    if (!is_first) pairs.push_back({waiting.extract(first).mapped(), member});
  }
  return pairs;
}

std::vector<Pair> spread_pairs(const std::vector<Pair>& pairs, const Instances& instances,
                               std::size_t wanted) {
  wanted = std::min(wanted, pairs.size());
  std::map<Vertex, std::vector<Pair>> by_order;
  for (const Pair& pair : pairs) by_order[instances[pair.a].order()].push_back(pair);
  std::vector<std::vector<Pair>> groups;
  groups.reserve(by_order.size());
  for (auto& [order, same] : by_order) groups.push_back(std::move(same));

  // Evenly spaced orders get a pair each, round after round until enough are taken.
  std::vector<std::size_t> shares(groups.size());
  const std::size_t spread = std::min(wanted, groups.size());
  for (std::size_t round = 0, taken = 0; round < wanted; ++round) {
    for (std::size_t i = 0; i < spread && taken < wanted; ++i) {
      const std::size_t at = spread == 1 ? 0 : i * (groups.size() - 1) / (spread - 1);
      if (shares[at] == groups[at].size()) continue;
      ++shares[at];
      ++taken;
    }
  }
  std::vector<Pair> chosen;
  for (std::size_t at = 0; at < groups.size(); ++at) {
    for (std::size_t i = 0; i < shares[at]; ++i)
      chosen.push_back(groups[at][i * groups[at].size() / shares[at]]);
  }
  return chosen;
}

std::vector<Pair> quick_pairs(const std::vector<Pair>& pairs, const Instances& instances) {
  std::vector<Pair> chosen;
  std::vector<Pair> larger;
  for (const Pair& pair : pairs) {
    const Vertex order = instances[pair.a].order();
    if (order <= quick_most_vertices)
      (order <= quick_all_vertices ? chosen : larger).push_back(pair);
  }
  const std::size_t wanted =
      std::max(quick_larger_pairs + chosen.size(), quick_total_pairs) - chosen.size();
  std::ranges::copy(spread_pairs(larger, instances, wanted), std::back_inserter(chosen));
  return chosen;
}

}  // namespace rsvp::datasets
