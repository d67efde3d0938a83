#include "harness/run/describe.hpp"

#include <fmt/chrono.h>

#include "harness/jobs/machine.hpp"
#include "harness/outside/recorded_command.hpp"
#include "rsvp/graph/what_counts.hpp"

namespace rsvp::harness {
namespace {

using datasets::Dataset;

RunOptions options_of(const Experiment& experiment, const GraphStore& store) {
  RunOptions options = experiment.options;
  options.read.vertex_labels = named_keys(options.read, Item::vertex);
  options.read.edge_labels = named_keys(options.read, Item::edge);
  if (!options.external.empty())
    options.external_digest = digest_of_commands(experiment.typed_externals);
  for (const datasets::Family& family : experiment.families) options.families.push_back(family.id);
  options.methods.clear();
  options.vectors.clear();
  for (const MethodPointer& method : experiment.methods) {
    const std::string& name = method->name();
    options.methods.push_back(name);
    if (method->gives_embeddings()) options.vectors.push_back(name);
    if (method->traits().makes_claims && options.task.empty()) options.pair_solvers.push_back(name);
    if (!method->members().empty()) options.unions[name] = method->members();
  }
  std::erase_if(options.caps, [&](const auto& cap) {
    return std::ranges::count(options.methods, cap.first) == 0;
  });
  if (options.read.directed || !options.read.edge_labels.empty() ||
      std::ranges::any_of(store.outlines(), &Outline::has_edge_labels))
    options.as_coloured = false;
  return options;
}

std::vector<Part> parts_of(const Dataset& dataset) {
  std::vector<Part> parts;
  if (dataset.files.empty()) return parts;
  for (const datasets::Source& source : dataset.family.sources) {
    if (source.part.empty()) continue;
    if (std::ranges::count(parts, source.part, &Part::name) == 0) parts.push_back({source.part});
    std::ranges::find(parts, source.part, &Part::name)->categories.push_back(source.category);
  }
  return parts;
}

}  // namespace

RunDescription describe(const Experiment& experiment, const GraphStore& store) {
  RunDescription description = describe_machine();
  description.command = experiment.command;
  description.started = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)));
  description.threads = experiment.processes;
  description.seed = experiment.load.seed;
  description.options = options_of(experiment, store);
  description.shard = experiment.shard;
  description.plan = plan_digest(store.outlines()).hex();
  for (const Dataset& dataset : store.all()) {
    const datasets::Family& family = dataset.family;
    FamilyRecord record{family.id,
                        family.title,
                        dataset.origin,
                        dataset.files.empty() ? "" : family.credit,
                        dataset.reason,
                        dataset.notes,
                        dataset.pairs.size(),
                        dataset.collections.size(),
                        dataset.ignored,
                        dataset.statement.truth,
                        parts_of(dataset),
                        dataset.singles.size()};
    if (!family.note.empty()) record.notes.push_back(family.note);
    description.families.push_back(record);
    for (const datasets::DataFile& file : dataset.files) {
      description.files.push_back({.family = family.id,
                                   .file = file.file,
                                   .source = file.source,
                                   .is_generated = dataset.outputs.contains(file.file)});
      if (!file.sha256.empty()) description.files.back().sha256 = file.sha256;
    }
  }
  return description;
}

}  // namespace rsvp::harness
