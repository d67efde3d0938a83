#include "harness/results/summary.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace rsvp::harness {
namespace {

Json group_json(const PairList& pairs, const std::vector<std::string>& methods) {
  Json json{{"pairs", pairs.size()},
            {"isomorphic", count_truth(pairs, Truth::isomorphic)},
            {"unknown", count_truth(pairs, Truth::unknown)}};
  for (const std::string& method : methods) {
    const Tally counts = tally(pairs, method);
    json["methods"][method] = {
        {"separated", counts.separated},
        {"unfinished", counts.unfinished},
        {"median_seconds", counts.median_seconds ? Json(*counts.median_seconds) : Json()}};
    if (counts.undecided != 0) json["methods"][method]["undecided"] = counts.undecided;
  }
  return json;
}

}  // namespace

double median_of(std::vector<double> values) {
  assert(!values.empty());
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

Tally tally(const PairList& pairs, const std::string& method) {
  Tally result;
  std::vector<double> times;
  for (const PairRecord* const pair : pairs) {
    const Cell* const cell = pair->cell(method);
    if (cell == nullptr || !cell->verdict) continue;
    times.push_back(cell->seconds);
    result.undecided += pair->is_undecided_by(method) ? 1 : 0;
    result.separated += cell->verdict == Verdict::different ? 1 : 0;
  }
  result.unfinished = pairs.size() - times.size();
  if (times.size() <= result.unfinished) return result;
  // Leaving these out would favour a method that finishes only the easy pairs.
  times.resize(pairs.size(), HUGE_VAL);
  result.median_seconds = median_of(times);
  return result;
}

PairList pairs_of(const Run& run, const std::string& family) {
  PairList pairs;
  for (const PairRecord& pair : run.pairs) {
    if (pair.family == family && pair.collection.empty()) pairs.push_back(&pair);
  }
  return pairs;
}

std::map<std::size_t, PairList> by_order(const PairList& pairs) {
  std::map<std::size_t, PairList> groups;
  for (const PairRecord* const pair : pairs) groups[pair->vertices].push_back(pair);
  return groups;
}

std::vector<std::pair<std::string, PairList>> summary_groups(const PairList& pairs) {
  std::vector<std::pair<std::string, PairList>> groups;
  for (const PairRecord* const pair : pairs) {
    if (groups.empty() || groups.back().first != pair->category)
      groups.emplace_back(pair->category, PairList());
    groups.back().second.push_back(pair);
  }
  if (groups.size() > 1) return groups;
  groups.clear();
  for (auto& [order, same] : by_order(pairs))
    groups.emplace_back(std::to_string(order), std::move(same));
  return groups;
}

std::vector<std::pair<std::string, PairList>> part_groups(const PairList& pairs,
                                                          const FamilyRecord& family) {
  std::vector<std::pair<std::string, PairList>> groups;
  for (const Part& part : family.parts) {
    PairList& members = groups.emplace_back(part.name, pairs).second;
    std::erase_if(members, [&](const PairRecord* pair) {
      return std::ranges::count(part.categories, pair->category) == 0;
    });
  }
  return groups;
}

Numbers numbers_of(const PairList& pairs, const std::string& method) {
  Numbers numbers;
  for (const PairRecord* const pair : pairs) {
    const Cell* const cell = pair->cell(method);
    if (!pair->number || cell == nullptr || !cell->verdict) continue;
    if (pair->is_undecided_by(method)) continue;
    (cell->verdict == Verdict::different ? numbers.separated : numbers.missed)
        .push_back(*pair->number);
  }
  std::ranges::sort(numbers.separated);
  std::ranges::sort(numbers.missed);
  return numbers;
}

std::size_t count_truth(const PairList& pairs, Truth truth) {
  return std::ranges::count(pairs, truth, &PairRecord::truth);
}

Json summary_json(const Run& run) {
  Json json{{"schema", 1}, {"families", Json::array()}};
  for (const FamilyRecord& family : run.families()) {
    const PairList pairs = pairs_of(run, family.id);
    Json item{{"family", family.id}, {"origin", family.origin}};
    item.update(group_json(pairs, run.columns()));
    item.update({{"groups", Json::array()}, {"collections", Json::array()}});
    for (const auto& [name, members] : summary_groups(pairs)) {
      item["groups"].push_back({{"group", name}});
      item["groups"].back().update(group_json(members, run.columns()));
    }
    for (const CollectionRecord& collection : run.collections) {
      if (collection.family != family.id) continue;
      item["collections"].emplace_back(collection).erase("overlaps");
    }
    for (const auto& [name, members] : part_groups(pairs, family)) {
      item["parts"].push_back({{"part", name}});
      item["parts"].back().update(group_json(members, run.columns()));
    }
    for (const std::string& method : run.columns()) {
      const auto [separated, missed] = numbers_of(pairs, method);
      if (separated.empty() && missed.empty()) continue;
      item["methods"][method].update(
          {{"separated_numbers", separated}, {"missed_numbers", missed}});
    }
    json["families"].push_back(std::move(item));
  }
  return json;
}

}  // namespace rsvp::harness
