#include "harness/classes/census.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "harness/jobs/progress.hpp"
#include "harness/methods/buckets.hpp"
#include "harness/methods/noise.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {

OrderCensus::OrderCensus(datasets::GraphKind kind, Vertex order, CensusStore& store)
    : kind_(kind), order_(order), store_(store), parts_(parts_of(kind, order)) {
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    if (auto head = store_.head(part_name(part))) heads_[part] = std::move(*head);
  }
}

std::string OrderCensus::part_name(std::size_t part) const {
  return fmt::format("{}-{}-{}-of-{}", name_of(kind_), order_, part, parts_.size());
}

bool OrderCensus::is_stored() const {
  return heads_.size() == parts_.size() && !is_cut_short_;
}

bool OrderCensus::measure(Subject& subject, Shard shard, Deadline deadline, bool shows_progress) {
  std::vector<std::size_t> open;
  for (std::size_t part = shard.index - 1; part < parts_.size(); part += shard.count) {
    if (!heads_.contains(part)) open.push_back(part);
  }
  const std::string activity = fmt::format("order {}", order_);
  Progress progress(static_cast<double>(open.size()));
  const auto show = [&] {
    if (shows_progress) progress.show(activity);
  };
  for (const std::size_t part : open) {
    is_cut_short_ = !measure_part(subject, part, deadline, show);
    if (is_cut_short_) return false;
    progress.advance(1);
  }
  if (shard.count > 1 && !embeddings_.empty())
    throw Error("floats are compared in memory, so they take no " + setting("shard"));
  return true;
}

bool OrderCensus::measure_part(Subject& subject, std::size_t part, Deadline deadline,
                               const std::function<void()>& tick) {
  datasets::Geng geng(parts_[part]);
  PartHead head;
  std::vector<CensusEntry> entries;
  while (!geng.has_ended() && seconds_until(deadline) > 0 && embeddings_.size() < most_embeddings) {
    std::vector<InputGraph> graphs = geng.take(subject.portion(deadline), deadline);
    std::vector<Outcome> values = subject.values(graphs, /*may_be_hard=*/false);
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      const auto index = static_cast<std::uint32_t>(head.graphs++);
      const auto edges =
          static_cast<std::uint8_t>(std::min<std::size_t>(graphs[i].graph.size(), 255));
      Finding& value = values[i].result;
      if (values[i].status != Status::ok) {
        head.failures.add(subject.name(), graphs[i].graph.skeleton(), values[i].reason);
      } else if (value.data.empty()) {
        entries.push_back({value.digest.low,
                           static_cast<std::uint32_t>(mix(value.digest.high) >> 40), edges, index});
      } else {
        embeddings_.emplace_back(Member{edges, static_cast<std::uint32_t>(part), index},
                                 std::move(value));
      }
    }
    tick();
  }
  const bool is_lasting = geng.has_ended() && embeddings_.empty();
  (is_lasting ? store_ : unfinished_).put_part(part_name(part), head, entries);
  heads_[part] = std::move(head);
  return geng.has_ended();
}

void OrderCensus::trim_sets() {
  std::ranges::sort(sets_, {}, [](const MemberSet& set) { return set[1]; });
  std::size_t count = 0;
  for (kept_ = 0; count < sets_.size() && kept_ < most_kept_; ++count) kept_ += sets_[count].size();
  has_all_sets_ &= count == sets_.size();
  sets_.resize(count);
}

void OrderCensus::keep_set(MemberSet set, OrderCount& count) {
  constexpr std::size_t slack = 1024;
  count.unidentified += set.size();
  std::ranges::sort(set);
  has_all_sets_ &= set.size() <= most_kept_;
  set.resize(std::min(set.size(), most_kept_));
  kept_ += set.size();
  sets_.emplace_back(set.begin(), set.end());
  if (kept_ > 2 * most_kept_ + slack) trim_sets();
}

void OrderCensus::keep_sets(const Buckets& buckets, const MemberSet& members, OrderCount& count) {
  count.classes += buckets.count;
  for (MemberSet& set : buckets.shared_among(members)) keep_set(std::move(set), count);
}

void OrderCensus::group_digests(OrderCount& count) {
  for (std::size_t slice = 0; slice < CensusStore::slices; ++slice) {
    MemberSet members;
    std::vector<Digest> digests;
    for (const auto& [part, head] : heads_) {
      const bool is_cut = unfinished_.get(part_name(part) + ".head").has_value();
      const CensusStore& store = is_cut ? unfinished_ : store_;
      for (const CensusEntry& entry : store.slice(part_name(part), head, slice)) {
        members.push_back({entry.edges, static_cast<std::uint32_t>(part), entry.index});
        digests.push_back({entry.digest_high, entry.digest_low});
      }
    }
    keep_sets(buckets_of(digests), members, count);
  }
}

void OrderCensus::group_embeddings(OrderCount& count) {
  MemberSet members;
  std::vector<const Finding*> summaries;
  for (const auto& [member, summary] : embeddings_) {
    members.push_back(member);
    summaries.push_back(&summary);
  }
  keep_sets(buckets_of(summaries, /*are_embeddings=*/true), members, count);
}

/// geng makes them again, in the same order.
std::vector<InputGraph> OrderCensus::graphs_of_sets() const {
  constexpr std::size_t portion = 4096;
  std::map<std::uint32_t, std::set<std::size_t>> wanted;
  for (const MemberSet& set : sets_) {
    for (const Member& member : set) wanted[member.part].insert(member.index);
  }
  std::vector<InputGraph> found;
  for (const auto& [part, indices] : wanted) {
    datasets::Geng geng(parts_[part]);
    for (std::size_t index = 0; index <= *indices.rbegin() && !geng.has_ended();) {
      for (InputGraph& named : geng.take(portion)) {
        if (indices.contains(index++)) found.push_back({.graph = std::move(named.graph)});
      }
    }
  }
  return found;
}

OrderCount OrderCensus::conclude(PoolSearch* pools, bool is_strict, Deadline deadline) {
  OrderCount count{.kind = kind_, .order = order_, .is_whole = is_stored()};
  for (const auto& [part, head] : heads_) {
    count.graphs += head.graphs;
    count.failures.add(head.failures);
  }
  // Two graphs with one digest are a pair. Floats may prove too close to judge.
  most_kept_ = is_strict ? std::size_t{1} << 17 : embeddings_.empty() ? 2 : 256;
  embeddings_.empty() ? group_digests(count) : group_embeddings(count);
  trim_sets();
  std::vector<InputGraph> graphs = graphs_of_sets();
  bool is_searched = sets_.empty();
  if (pools == nullptr) {
    std::ranges::stable_sort(graphs, {}, [](const InputGraph& one) { return one.graph.size(); });
    for (const InputGraph& one : graphs) count.pair.push_back(graph6_of(one.graph.skeleton()));
  } else if (!sets_.empty()) {
    const PoolResult found = pools->search(std::move(graphs), deadline);
    if (found.pair)
      count.pair = {graph6_of(found.pair->graphs[0]), graph6_of(found.pair->graphs[1])};
    if (!found.pair) count.failures.add(found.failures);
    if (!found.pair && !is_strict && count.failures.count == 0)
      count.failures = {1, "the search: graphs that shared a value were not found to do so again"};
    is_searched = is_strict && found.is_whole && has_all_sets_;
  }
  // A lone graph is in no pair, whatever the method does with it.
  const bool is_answered = count.failures.count == 0 || count.graphs == 1;
  count.is_clear = count.is_whole && is_answered && is_searched && count.pair.empty();
  return count;
}

void OrderCensus::erase() {
  for (std::size_t part = 0; part < parts_.size(); ++part) store_.erase_part(part_name(part));
}

}  // namespace rsvp::harness
