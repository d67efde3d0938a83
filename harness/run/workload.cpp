#include "harness/run/workload.hpp"

#include <algorithm>
#include <set>

namespace rsvp::harness {
namespace {

using CollectionKey = std::pair<std::string, std::string>;

/// Applies a Redo to records.
class Review {
 public:
  Review(const Redo& redo, const Run& run) : redo_(redo), columns_(run.columns()) {}

  [[nodiscard]] bool drops(const Cell& cell) const {
    return (redo_.cut_short && cell.is_cut_short) || drops(cell.method, cell.status != Status::ok);
  }

  [[nodiscard]] bool reopens(const PairRecord& pair) const {
    return pair.is_withdrawn || (redo_.unfinished && pair.truth == Truth::unknown) ||
           std::ranges::any_of(pair.cells, [&](const Cell& cell) { return drops(cell); });
  }

  [[nodiscard]] bool reopens(const CollectionRecord& collection) const {
    return (redo_.cut_short && collection.is_cut_short) ||
           std::ranges::any_of(collection.counts, [&](const ClassCount& count) {
             return drops(count.method, count.unfinished != 0);
           });
  }

  [[nodiscard]] PairRecord kept_of(PairRecord pair) const {
    std::erase_if(pair.cells, [&](const Cell& cell) { return drops(cell); });
    return pair;
  }

 private:
  [[nodiscard]] bool drops(const std::string& method, bool is_unfinished) const {
    const bool is_column = std::ranges::count(columns_, method) != 0;
    return redo_.unfinished && is_unfinished && is_column;
  }

  const Redo& redo_;
  std::vector<std::string> columns_;
};

/// Drops the records of the collections that are not done, and returns those that are.
std::set<CollectionKey> keep_whole_collections(const Review& review, Run& run) {
  std::map<CollectionKey, std::size_t> standing;
  for (const PairRecord& pair : run.pairs)
    standing[{pair.family, pair.collection}] += review.reopens(pair) ? 0 : 1;
  std::erase_if(run.collections, [&](const CollectionRecord& one) {
    return standing[{one.family, one.name}] != one.recorded_pairs || review.reopens(one);
  });
  std::set<CollectionKey> whole;
  for (const CollectionRecord& one : run.collections) whole.emplace(one.family, one.name);
  return whole;
}

}  // namespace

Workload remaining_work(const std::vector<datasets::Dataset>& all, const Redo& redo, Run& run) {
  const Review review(redo, run);
  const std::set<CollectionKey> whole = keep_whole_collections(review, run);
  const auto is_in_open_collection = [&](const PairRecord& pair) {
    return !pair.collection.empty() && !whole.contains({pair.family, pair.collection});
  };
  std::map<CollectionKey, CollectionWork> open;
  for (const PairRecord& pair : run.pairs) {
    if (is_in_open_collection(pair))
      open[{pair.family, pair.collection}].kept[{pair.a, pair.b}] = review.kept_of(pair);
  }
  std::erase_if(run.pairs, is_in_open_collection);
  std::map<PairRecord::Key, const PairRecord*> recorded;
  for (const PairRecord& pair : run.pairs) recorded[pair.key()] = &pair;

  Workload workload;
  for (const datasets::Dataset& dataset : all) {
    DatasetWork& work = workload.emplace_back();
    for (const datasets::Pair& pair : dataset.pairs) {
      const auto found = recorded.find(
          {dataset.family.id, dataset.instances[pair.a].name, dataset.instances[pair.b].name});
      if (found == recorded.end()) {
        work.pairs.push_back({pair});
      } else if (review.reopens(*found->second)) {
        work.pairs.push_back({pair, review.kept_of(*found->second)});
      }
    }
    for (const datasets::Collection& collection : dataset.collections) {
      const CollectionKey key(dataset.family.id, collection.name);
      if (!whole.contains(key))
        work.collections.push_back({&collection, std::move(open[key].kept)});
    }
  }
  return workload;
}

}  // namespace rsvp::harness
