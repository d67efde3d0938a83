#pragma once

#include "harness/classes/census_store.hpp"
#include "harness/methods/buckets.hpp"
#include "harness/results/description.hpp"

namespace rsvp::harness {

/// How a method does on the graphs of one kind and order.
struct OrderCount {
  datasets::GraphKind kind = datasets::GraphKind::all;
  Vertex order = 0;
  bool is_whole = false;  ///< Every graph was tried.
  std::size_t graphs = 0;
  std::size_t classes = 0;
  std::size_t unidentified = 0;  ///< The graphs that share their value with another.
  Failures failures;
  bool is_clear = false;          ///< It is certain that there is no missed pair among them.
  std::vector<std::string> pair;  ///< The smallest, in graph6, if one was found.
};

auto fields_of(Like<OrderCount> auto& count) {
  return std::tie(count.kind, count.order, count.is_whole, count.graphs, count.classes,
                  count.unidentified, count.failures, count.is_clear, count.pair);
}

/// The values of all graphs of one kind and order, a part at a time.
class OrderCensus {
 public:
  OrderCensus(datasets::GraphKind kind, Vertex order, CensusStore& store);

  /// Works on those of the shard's parts that the store lacks. Returns whether it ended them all.
  bool measure(Subject& subject, Shard shard, Deadline deadline, bool shows_progress);

  /// Whether the store has every part.
  [[nodiscard]] bool is_stored() const;

  /// Groups the values. The graphs that share one are searched again by `pools`, or without that
  /// are taken at their digests' word. `is_strict` says that `pools` may reject two such graphs, so
  /// that it must be given many.
  OrderCount conclude(PoolSearch* pools, bool is_strict, Deadline deadline);

  /// Frees the parts' room in the store.
  void erase();

  /// Embeddings are compared in memory, so only so many fit.
  static constexpr std::size_t most_embeddings = 400'000;

 private:
  struct Member {
    std::uint32_t edges;
    std::uint32_t part;
    std::uint32_t index;

    friend auto operator<=>(const Member&, const Member&) = default;
  };
  using MemberSet = std::vector<Member>;

  [[nodiscard]] std::string part_name(std::size_t part) const;
  bool measure_part(Subject& subject, std::size_t part, Deadline deadline,
                    const std::function<void()>& tick);
  void group_digests(OrderCount& count);
  void group_embeddings(OrderCount& count);
  void keep_sets(const Buckets& buckets, const MemberSet& members, OrderCount& count);
  void keep_set(MemberSet set, OrderCount& count);
  void trim_sets();
  [[nodiscard]] std::vector<InputGraph> graphs_of_sets() const;

  datasets::GraphKind kind_;
  Vertex order_;
  CensusStore& store_;
  std::vector<datasets::GengPart> parts_;
  std::map<std::size_t, PartHead> heads_;  ///< Of the parts at hand. One may be cut short.
  CensusStore unfinished_{{}};             ///< It has that one.
  std::vector<std::pair<Member, Finding>> embeddings_;
  std::vector<MemberSet>
      sets_;  ///< Of graphs with one value. Those with the fewest edges are kept.
  std::size_t most_kept_ = 0;
  std::size_t kept_ = 0;
  bool has_all_sets_ = true;
  bool is_cut_short_ = false;
};

}  // namespace rsvp::harness
