#include "harness/run/python_pairs.hpp"

#include <algorithm>

#include "harness/methods/registry.hpp"
#include "harness/outside/graph_bytes.hpp"

namespace rsvp::harness {
namespace {

Json pair_list(const datasets::Dataset& dataset, const Run& run) {
  std::map<PairRecord::Key, const PairRecord*> records;
  for (const PairRecord& record : run.pairs) records[record.key()] = &record;
  std::vector<datasets::Pair> pairs = dataset.pairs;
  std::ranges::stable_sort(
      pairs, {}, [&](datasets::Pair pair) { return dataset.instances[pair.a].pair_number; });
  Json list = Json::array();
  for (const auto [a, b] : pairs) {
    const PairRecord& record =
        *records.at({dataset.family.id, dataset.instances[a].name, dataset.instances[b].name});
    list.push_back({{"a", a},
                    {"b", b},
                    {"truth", name_of(record.truth)},
                    {"truth_source",
                     record.truth == Truth::unknown ? Json() : Json(name_of(record.truth_source))},
                    {"number", record.number ? Json(*record.number) : Json()}});
  }
  return list;
}

/// By the solver that labelled the whole collection soonest in the run. Null if none did.
Json classes_of(const datasets::Dataset& dataset, const datasets::Collection& collection,
                const Run& run) {
  std::vector<ClassCount> counts =
      std::ranges::find(run.collections, collection.name, &CollectionRecord::name)->counts;
  std::erase_if(counts, [](const ClassCount& count) {
    return !is_judge(count.method) || count.unfinished != 0;
  });
  if (counts.empty()) return nullptr;
  const MethodPointer solver =
      make_method(std::ranges::min(counts, {}, &ClassCount::seconds).method);
  std::map<Digest, std::size_t> numbers;
  Json classes = Json::array();
  for (const std::size_t member : collection.members) {
    const Digest form = solver->summarise(dataset.instances[member].graph, 0, {}).digest;
    classes.push_back(numbers.try_emplace(form, numbers.size()).first->second);
  }
  return classes;
}

}  // namespace

Message pairs_message(const datasets::Dataset& dataset, const Run& run) {
  Message message{.head = {{"family", dataset.family.id},
                           {"origin", dataset.origin},
                           {"graphs", Json::array()},
                           {"pairs", pair_list(dataset, run)},
                           {"collections", Json::array()}}};
  for (const datasets::Instance& instance : dataset.instances) {
    message.head["graphs"].push_back({{"name", instance.name},
                                      {"category", instance.category},
                                      {"class_label", instance.class_label}});
    message.body += graph_bytes(instance.graph, instance.order());
  }
  for (const datasets::Collection& collection : dataset.collections) {
    if (collection.is_census) continue;
    message.head["collections"].push_back(
        {{"members", collection.members}, {"classes", classes_of(dataset, collection, run)}});
  }
  return message;
}

}  // namespace rsvp::harness
