#include "harness/results/separation.hpp"

#include <algorithm>

#include "harness/methods/registry.hpp"
#include "harness/results/summary.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::harness {
namespace {

std::size_t pairs_apart(const CollectionRecord& collection, const ClassCount& count) {
  return support::pairs_among(collection.graphs - count.unfinished) - count.unseparated_pairs;
}

}  // namespace

Separation& Separation::operator+=(const Separation& more) {
  pairs += more.pairs;
  separated += more.separated;
  unfinished += more.unfinished;
  undecided += more.undecided;
  return *this;
}

Separation separation_of(const PairList& pairs, const std::string& method) {
  PairList different = pairs;
  std::erase_if(different, [](const PairRecord* pair) { return pair->truth != Truth::different; });
  const Score score = score_on(different, method);
  return {.pairs = different.size(),
          .separated = score.correct,
          .unfinished = score.unfinished - score.undecided,
          .undecided = score.undecided};
}

Separation separation_of(const CollectionRecord& collection, const std::string& method) {
  const ClassCount* const truth = true_count(collection);
  const ClassCount* const count = collection.count(method);
  if (truth == nullptr) return {};
  Separation result{.pairs = pairs_apart(collection, *truth)};
  std::size_t missed = 0;
  const auto own = std::ranges::find_if(
      collection.overlaps, [&](const Overlap& one) { return one.a == method && one.b == method; });
  if (own != collection.overlaps.end()) {
    missed = own->neither;
    result.separated = own->pairs - missed;
  }
  // Where the truth is whole, the counts also cover the graphs that the placement leaves out.
  if (count != nullptr && truth->unfinished == 0) {
    result.separated = std::min(result.pairs, pairs_apart(collection, *count));
    if (count->unfinished == 0 && traits_of(method).kind != MethodKind::pairwise)
      missed = result.unseparated();
  }
  if (count != nullptr) result.undecided = std::min(count->undecided_pairs, result.unseparated());
  const std::size_t others = result.unseparated() - result.undecided;
  result.unfinished = others - std::min(missed, others);
  return result;
}

Separation separation_of(const Run& run, const std::string& family, const std::string& method) {
  Separation total = separation_of(pairs_of(run, family), method);
  for (const CollectionRecord* const collection : collections_of(run, family))
    total += separation_of(*collection, method);
  return total;
}

std::size_t non_isomorphic_pairs(const Run& run) {
  std::size_t pairs = std::ranges::count_if(run.pairs, [](const PairRecord& pair) {
    return pair.truth == Truth::different && pair.collection.empty();
  });
  for (const CollectionRecord& collection : run.collections) {
    const ClassCount* const truth = true_count(collection);
    if (truth != nullptr && !collection.is_census()) pairs += pairs_apart(collection, *truth);
  }
  return pairs;
}

const ClassCount* true_count(const CollectionRecord& collection) {
  const ClassCount* best = nullptr;
  for (const ClassCount& count : collection.counts) {
    if (is_judge(count.method) && (best == nullptr || count.unfinished < best->unfinished))
      best = &count;
  }
  return best;
}

std::vector<const CollectionRecord*> collections_of(const Run& run, const std::string& family) {
  std::vector<const CollectionRecord*> own;
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family == family && !collection.is_census()) own.push_back(&collection);
  }
  return own;
}

const CollectionRecord* whole_collection(const Run& run, const FamilyRecord& family) {
  const bool has_one = family.pairs == 0 && family.collections == 1;
  const auto found = std::ranges::find_if(run.collections, [&](const CollectionRecord& one) {
    return one.family == family.id && (has_one || one.is_census());
  });
  return found == run.collections.end() ? nullptr : &*found;
}

Json scores_json(const Run& run) {
  Json json{{"schema", 1}, {"families", Json::array()}};
  for (const FamilyRecord& family : run.families()) {
    Json& item = json["families"].emplace_back(Json{{"family", family.id}});
    for (const std::string& method : run.columns()) {
      const Separation counts = separation_of(run, family.id, method);
      item["pairs"] = counts.pairs;
      item["methods"][method] = {{"separated", counts.separated},
                                 {"missed", counts.missed()},
                                 {"unfinished", counts.unfinished}};
      if (counts.undecided != 0) item["methods"][method]["undecided"] = counts.undecided;
    }
  }
  return json;
}

}  // namespace rsvp::harness
