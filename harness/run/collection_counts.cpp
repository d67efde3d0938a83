#include "harness/run/collection_counts.hpp"

#include <algorithm>
#include <cassert>
#include <unordered_map>
#include <utility>

#include "rsvp/support/counting.hpp"

namespace rsvp::harness {
namespace {

using support::pairs_among;

/// Names each graph's class by its first member.
class Leaders {
 public:
  explicit Leaders(const Partition& partition) {
    for (const Members& members : partition.colliding) {
      for (const std::size_t member : members) leaders_[member] = members[0];
    }
  }

  std::size_t operator()(std::size_t member) const {
    const auto found = leaders_.find(member);
    return found == leaders_.end() ? member : found->second;
  }

 private:
  std::unordered_map<std::size_t, std::size_t> leaders_;
};

/// The pairs that both partitions put together, among the graphs that are not left out.
std::size_t pairs_joined(const Partition& first, const Partition& second,
                         const std::set<std::size_t>& left_out) {
  const Leaders leader_of(second);
  std::size_t pairs = 0;
  for (const Members& members : first.colliding) {
    std::map<std::size_t, std::size_t> seen;
    for (const std::size_t member : members) {
      if (!left_out.contains(member)) pairs += seen[leader_of(member)]++;
    }
  }
  return pairs;
}

std::size_t pairs_within(const Members& members, const PairSet& pairs) {
  return std::ranges::count_if(pairs, [&](const datasets::Pair& pair) {
    return std::ranges::binary_search(members, pair.a) &&
           std::ranges::binary_search(members, pair.b);
  });
}

/// Takes out the last graph, and all that a chain of unseparated pairs joins to it.
Members take_class(Members& rest, const PairSet& separated) {
  Members reached{rest.back()};
  rest.pop_back();
  for (std::size_t i = 0; i < reached.size() && !rest.empty(); ++i) {
    const std::size_t from = reached[i];
    std::erase_if(rest, [&](std::size_t other) {
      if (separated.contains({std::min(from, other), std::max(from, other)})) return false;
      reached.push_back(other);
      return true;
    });
  }
  std::ranges::sort(reached);
  return reached;
}

std::size_t commonest_label_count(const Members& members, const datasets::Instances& instances) {
  std::map<std::string_view, std::size_t> counts;
  std::size_t most = 0;
  for (const std::size_t member : members)
    most = std::max(most, ++counts[instances[member].class_label]);
  return most;
}

/// `copies` are isomorphic.
void add_copies(Leak& leak, const Members& copies, const datasets::Instances& instances) {
  std::set<std::string_view> other_labels;
  for (const std::size_t copy : copies) {
    if (instances[copy].split == leak.other) other_labels.insert(instances[copy].class_label);
  }
  for (const std::size_t copy : copies) {
    if (instances[copy].split != leak.split || other_labels.empty()) continue;
    ++leak.leaked;
    if (other_labels.size() > 1 || !other_labels.contains(instances[copy].class_label))
      ++leak.conflicting;
  }
}

/// An unsound method makes some differences negative. Its run fails, and they need only be defined.
std::size_t excess(std::size_t larger, std::size_t smaller) {
  return larger - std::min(larger, smaller);
}

}  // namespace

std::optional<datasets::Pair> smallest_split(const Partition& joining, const Partition& splitting,
                                             const datasets::Instances& instances) {
  const Leaders leader_of(splitting);
  const auto size_of = [&](std::size_t member) {
    return std::tuple(instances[member].order(), instances[member].size(), member);
  };
  std::optional<datasets::Pair> best;  // With the larger graph second.
  for (Members members : joining.colliding) {
    std::erase_if(members, [&](std::size_t one) { return splitting.unfinished.contains(one); });
    std::ranges::sort(members, {}, size_of);
    const auto apart = std::ranges::find_if(
        members, [&](std::size_t one) { return leader_of(one) != leader_of(members[0]); });
    if (apart != members.end() && (!best || size_of(*apart) < size_of(best->b)))
      best = {members[0], *apart};
  }
  if (best && best->a > best->b) std::swap(best->a, best->b);
  return best;
}

void settle_classes(Partition& partition, const PairSet& separated) {
  for (Members& rest : std::exchange(partition.colliding, {})) {
    partition.count.unseparated_pairs += pairs_among(rest.size()) - pairs_within(rest, separated);
    while (!rest.empty()) {
      Members members = take_class(rest, separated);
      ++partition.count.classes;
      if (members.size() > 1) partition.colliding.push_back(std::move(members));
    }
  }
  partition.count.unseparated_pairs -= partition.apart_pairs;
  partition.unfinished.merge(partition.loosely_joined);
}

void drop_doubtful_classes(Partition& partition, const PairSet& unseparated,
                           const Partition& truth) {
  const Leaders leader_of(truth);
  std::erase_if(partition.colliding, [&](const Members& members) {
    const bool are_isomorphic = std::ranges::all_of(
        members, [&](std::size_t one) { return leader_of(one) == leader_of(members[0]); });
    if (are_isomorphic || pairs_within(members, unseparated) == pairs_among(members.size()))
      return false;
    partition.unfinished.insert(members.begin(), members.end());
    return true;
  });
}

void drop_undecided_classes(Partition& partition, const Partition& truth) {
  const Leaders leader_of(truth);
  std::vector<std::pair<const Members*, std::size_t>> doubtful;  // With their non-isomorphic pairs.
  Doubt gravest = Doubt::none;
  for (const Members& members : partition.colliding) {
    const auto doubt = partition.doubts.find(members[0]);
    if (doubt == partition.doubts.end() || doubt->second == Doubt::none) continue;
    std::map<std::size_t, std::size_t> seen;
    std::size_t isomorphic = 0;
    for (const std::size_t member : members) isomorphic += seen[leader_of(member)]++;
    if (seen.size() == 1) continue;
    doubtful.emplace_back(&members, pairs_among(members.size()) - isomorphic);
    gravest = std::max(gravest, doubt->second);
  }
  if (gravest != Doubt::undecided) return;
  std::size_t undecided = 0;
  for (const auto& [members, pairs] : doubtful) {
    undecided += pairs;
    partition.unfinished.insert(members->begin(), members->end());
  }
  partition.count.undecided_pairs = excess(undecided, partition.apart_pairs);
}

Overlap overlap_of(const Partition& a, const Partition& b, const Partition& truth,
                   std::size_t graphs) {
  std::set<std::size_t> left_out = truth.unfinished;
  left_out.insert(a.unfinished.begin(), a.unfinished.end());
  left_out.insert(b.unfinished.begin(), b.unfinished.end());
  assert(left_out.size() <= graphs);
  const std::size_t isomorphic = pairs_joined(truth, truth, left_out);
  const std::size_t joined_by_both = pairs_joined(a, b, left_out);
  return {.a = a.count.method,
          .b = b.count.method,
          .pairs = pairs_among(graphs - left_out.size()) - isomorphic,
          .only_a = pairs_joined(b, b, left_out) - joined_by_both,
          .only_b = pairs_joined(a, a, left_out) - joined_by_both,
          .neither = excess(joined_by_both, isomorphic)};
}

std::size_t most_correct(const Partition& partition, const datasets::Instances& instances,
                         std::size_t graphs) {
  assert(partition.unfinished.empty());
  std::size_t outvoted = 0;
  for (const Members& members : partition.colliding)
    outvoted += members.size() - commonest_label_count(members, instances);
  return graphs - outvoted;
}

Duplicates duplicates_in(const Partition& truth, const datasets::Instances& instances) {
  Duplicates duplicates;
  for (const Members& members : truth.colliding) {
    duplicates.repeats += members.size() - 1;
    duplicates.involved += members.size();
    if (commonest_label_count(members, instances) != members.size())
      duplicates.conflicting += members.size();
  }
  return duplicates;
}

std::vector<Leak> leaks_in(const Partition& truth, const Members& members,
                           const datasets::Instances& instances) {
  std::vector<std::string> splits;
  std::map<std::string_view, std::size_t> sizes;
  for (const std::size_t member : members) {
    const std::string& split = instances[member].split;
    if (!split.empty() && sizes[split]++ == 0) splits.push_back(split);
  }
  std::vector<Leak> leaks;
  for (const std::string& split : splits) {
    for (const std::string& other : splits) {
      if (other != split) leaks.push_back({.split = split, .other = other, .graphs = sizes[split]});
    }
  }
  for (Leak& leak : leaks) {
    for (const Members& copies : truth.colliding) add_copies(leak, copies, instances);
  }
  return leaks;
}

}  // namespace rsvp::harness
