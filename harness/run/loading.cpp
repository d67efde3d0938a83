#include "harness/run/loading.hpp"

#include <algorithm>
#include <set>

#include <fmt/ranges.h>

#include "datasets/sources.hpp"
#include "harness/classes/near_copies.hpp"
#include "harness/run/open_attributes.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using datasets::Dataset;

std::string advice_on_relabelling() {
  return setting("pairing", "relabel") + " tests each graph against a relabelling";
}

std::string construction_notice(const std::vector<std::string>& families) {
  return fmt::format("no published graphs are at hand, so constructions are used for: {}",
                     fmt::join(families, ", "));
}

/// The paper's tables have a row even for a family without graphs. Other runs refuse one.
void require_graphs(const Experiment& experiment, const Dataset& dataset) {
  const datasets::Family& family = dataset.family;
  const bool needs_graphs = experiment.command == "run";
  if (dataset.origin == "unavailable") {
    const std::string message = fmt::format("{} is unavailable: {}", family.id, dataset.reason);
    if (needs_graphs) {
      throw Error(
          message + ". It has no construction, so it needs its site or " + setting("mirror"),
          ErrorKind::unavailable);
    }
    experiment.remark(message);
  }
  for (const std::string& note : dataset.notes) experiment.remark(family.id + ": " + note);
  if (!needs_graphs || !dataset.instances.empty()) return;
  if (!experiment.load.graphs.empty()) {
    if (!dataset.reason.empty()) experiment.notify(construction_notice({family.id}));
    throw Error(fmt::format(
        "{0} has no pair of the graphs that {1} names; `rsvp hash {0}` lists its graphs", family.id,
        setting("graph")));
  }
  if (experiment.options.is_of_single_graphs())
    throw Error(family.id + " has no graph within the limits on vertices");
  if (family.has_listed_pairs)
    throw Error(family.id + " lists no pair within the limits on vertices");
  throw Error(fmt::format(
      "{}: there is nothing to compare. Within the limits on vertices, no two graphs form a pair "
      "under the rule \"{}\"{}",
      family.id, datasets::pairing_name(family.pairing),
      family.pairing == datasets::Pairing::relabel ? "" : ". " + advice_on_relabelling()));
}

void require_named_graphs(const Experiment& experiment, const std::vector<Dataset>& all) {
  for (const std::string& name : experiment.load.graphs) {
    const auto has_it = [&](const Dataset& dataset) {
      return std::ranges::count(dataset.instances, name, &datasets::Instance::name) != 0;
    };
    if (std::ranges::none_of(all, has_it))
      throw Error(fmt::format("{} is in no pair of the graphs that {} names", quote(name),
                              setting("graph")));
  }
}

void require_pairs_if_needed(const Experiment& experiment, const std::vector<Dataset>& all) {
  if (!std::ranges::all_of(all, [](const Dataset& one) { return one.pairs.empty(); })) return;
  const std::string remedies =
      fmt::format(", and these families are collections. {} takes some of their pairs, and {}",
                  setting("max-pairs"), advice_on_relabelling());
  for (const MethodPointer& method : experiment.methods) {
    if (method->traits().makes_claims) throw Error(method->name() + " tests pairs" + remedies);
    if (method->traits().needs_pairs)
      throw Error("BREC's rule and training work pair by pair, and these families are collections");
  }
  if (experiment.options.numberings != 0)
    throw Error(setting("numberings") + " is for pairs" + remedies);
}

/// Where a run counts duplicates and leaks, a copy up to rounding is replaced by its original.
void settle_near_copies(Dataset& dataset, const Experiment& experiment) {
  const auto is_for_learning = [](const datasets::Instance& one) {
    return !one.class_label.empty() || !one.split.empty();
  };
  if (std::ranges::none_of(dataset.instances, is_for_learning)) return;
  const auto has_rounding = [](const datasets::Instance& one) { return has_fractions(one.graph); };
  if (std::ranges::none_of(dataset.instances, has_rounding)) return;
  std::vector<LabelledGraph> graphs(dataset.instances.size());
  std::ranges::transform(dataset.instances, graphs.begin(), &datasets::Instance::graph);
  const std::vector<NearCopy> copies = near_copies(graphs, experiment.solver_allowance());
  if (copies.empty()) return;
  for (const auto& [copy, original] : copies) dataset.instances[copy].graph = graphs[original];
  dataset.notes.push_back(fmt::format(
      "The features of {} agree with an earlier graph's only to rounding. Each counts as a copy of "
      "that graph, and is measured with its features. The first is {}, a copy of {}.",
      counted(copies.size(), "graph"), dataset.instances[copies[0].copy].name,
      dataset.instances[copies[0].original].name));
}

Dataset load_for_pairs(const datasets::Family& family, datasets::Cache& cache,
                       const Experiment& experiment) {
  Dataset dataset = datasets::load_dataset(family, cache, experiment.load);
  settle_near_copies(dataset, experiment);
  return dataset;
}

Dataset load_singly(datasets::Family family, datasets::Cache& cache, const Experiment& experiment) {
  datasets::set_pairing(family, "collection");  // No graph is then kept for a partner's sake.
  return datasets::load_singles(family, cache, experiment.load);
}

}  // namespace

void load_families(const Experiment& experiment, GraphStore& store) {
  datasets::Cache cache(experiment.cache, experiment.notify);
  std::vector<datasets::Family> published = experiment.families;
  std::erase_if(published,
                [&](const auto& family) { return !experiment.load.reads_sources_of(family); });
  datasets::download_missing(published, cache, experiment.load.read);
  std::set<std::string> ids;
  std::vector<std::string> built;
  for (const datasets::Family& family : experiment.families) {
    if (!ids.insert(family.id).second) throw Error("two families are called " + family.id);
    const Dataset& dataset = store.add([&] {
      Dataset loaded = experiment.options.is_of_single_graphs()
                           ? load_singly(family, cache, experiment)
                           : load_for_pairs(family, cache, experiment);
      settle_open_attributes(loaded, experiment);
      return loaded;
    });
    require_graphs(experiment, dataset);
    if (dataset.origin != "unavailable" && !dataset.reason.empty()) built.push_back(family.id);
  }
  if (!built.empty()) experiment.notify(construction_notice(built));
  require_named_graphs(experiment, store.all());
  if (experiment.options.task.empty()) require_pairs_if_needed(experiment, store.all());
}

}  // namespace rsvp::harness
