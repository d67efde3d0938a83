#include "harness/run/python_methods.hpp"

#include <algorithm>

#include "harness/results/folder.hpp"

namespace rsvp::harness {
namespace {

FunctionRecord united_record(const std::string& name, std::span<const FunctionRecord> seeds) {
  FunctionRecord united{.name = name, .rule = seeds[0].rule, .trained = seeds[0].trained};
  for (const FunctionRecord& seed : seeds) {
    const bool are_digests = seed.rule == "digest" && seed.controls != 0;
    if (are_digests && std::ranges::count(seeds, "noise", &FunctionRecord::rule) != 0)
      throw Error(name + " gives digests for some seeds, and floats for others");
    if (seed.rule == "noise") united.rule = seed.rule;
    united.controls += seed.controls;
    united.controls_separated += seed.controls_separated;
    united.failures.insert(seed.failures.begin(), seed.failures.end());
    united.advice.insert(seed.advice.begin(), seed.advice.end());
  }
  return united;
}

}  // namespace

std::vector<Change> recheck_python_methods(const Experiment& experiment,
                                           const std::vector<datasets::Dataset>& all,
                                           const Run& resumed) {
  std::vector<Change> changes;
  if (experiment.python_methods.empty()) return changes;
  Journal journal(experiment.out / answers_file);
  // Functions are asked about everything before any record is made.
  const bool has_answered_all = !resumed.pairs.empty() || !resumed.collections.empty();
  for (const std::shared_ptr<PythonMethod>& python_method : experiment.python_methods) {
    if (!python_method->can_be_rechecked()) continue;
    if (auto change = python_method->recheck(all, journal, has_answered_all))
      changes.push_back(*change);
  }
  return changes;
}

void consult_python_methods(const Experiment& experiment, const std::vector<datasets::Dataset>& all,
                            RunDescription& description) {
  if (experiment.python_methods.empty()) return;
  Journal journal(experiment.out / answers_file);
  journal.open();
  std::vector<FunctionRecord>& records = description.functions;
  std::vector<std::string>& vectors = description.options.vectors;
  records.clear();
  std::size_t place = 0;
  for (const MethodPointer& method : experiment.methods) {
    const auto python_method =
        std::ranges::find(experiment.python_methods, method->name(), &Method::name);
    const std::vector<std::string> seeds = method->members();
    if (python_method != experiment.python_methods.end()) {
      records.push_back(
          (*python_method)->consult(all, journal, place++, experiment.python_methods.size()));
    } else if (!seeds.empty() && !records.empty() && records.back().name == seeds.back()) {
      records.insert(records.end() - std::ssize(seeds),
                     united_record(method->name(), std::span(records).last(seeds.size())));
    }
    if (method->gives_embeddings() && std::ranges::count(vectors, method->name()) == 0)
      vectors.push_back(method->name());
  }
  save_description(experiment.out, description);
}

}  // namespace rsvp::harness
