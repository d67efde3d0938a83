#include "datasets/dataset.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "datasets/ignored.hpp"
#include "datasets/sources.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/support/in_order.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::datasets {
namespace {

void append(Instances& instances, Instances more) {
  if (instances.empty()) return instances.swap(more);
  std::ranges::move(more, std::back_inserter(instances));
}

/// Drops the folders that all names share, and sorts, so that an archive's order does not matter.
void shorten_names(Instances& instances) {
  if (instances.empty()) return;
  std::string shared = instances[0].name;
  for (const Instance& instance : instances) {
    shared.erase(std::ranges::mismatch(shared, instance.name).in1, shared.end());
  }
  const std::size_t length = shared.rfind('/') + 1;
  for (Instance& instance : instances) instance.name = as_utf8(instance.name.substr(length));
  if (!std::ranges::is_sorted(instances, support::natural_less, &Instance::name))
    std::ranges::stable_sort(instances, support::natural_less, &Instance::name);
}

void make_names_unique(Instances& instances) {
  std::unordered_set<std::string_view> taken(instances.size());
  for (Instance& instance : instances) {
    if (taken.insert(instance.name).second) continue;
    const std::string name = instance.name;
    for (int copy = 2; !taken.insert(instance.name).second; ++copy) {
      instance.name = fmt::format("{} ({})", name, copy);
    }
  }
}

void read_sources(Dataset& dataset, Cache& cache, const LoadOptions& options) {
  const Family& family = dataset.family;
  // A graph outside the limits is kept where its place or name decides a partner.
  const bool may_drop = family.pairing != Pairing::consecutive &&
                        family.pairing != Pairing::twins && !family.has_listed_pairs;
  const Vertex most = may_drop ? options.max_vertices : std::numeric_limits<Vertex>::max();
  IgnoredThings ignored;
  std::set<std::string> ignored_attributes;
  ReadOptions read = options.read;
  read.warn = [&](const std::string& message) {
    if (ignored.add(message) && options.read.warn) options.read.warn(message);
  };
  for (const Source& source : family.sources) {
    auto [file, found, attributes, output] =
        read_source(family, source, cache, read, most, options.keeps_as_read);
    ignored_attributes.merge(attributes);
    if (source.generate) dataset.outputs[source.file] = std::move(output);
    dataset.files.push_back(std::move(file));
    shorten_names(found);
    for (std::size_t i = 0; source.first_number && i < found.size(); ++i)
      found[i].pair_number = *source.first_number + i / 2;
    append(dataset.instances, std::move(found));
  }
  dataset.ignored = ignored.sentences();
  std::ranges::copy(ignored_attributes, std::back_inserter(dataset.ignored));
  dataset.origin = family.is_local ? "local" : "published";
  dataset.statement = {family.truth, TruthSource::published};
}

void construct_all(Dataset& dataset, const Recipe& recipe, const LoadOptions& options) {
  if (!options.read.vertex_labels.empty() || !options.read.edge_labels.empty()) {
    throw Error(dataset.family.id + " is constructed here, and has no attribute that could count");
  }
  const Construction& construction = find_construction(recipe.name);
  std::vector<std::size_t> sizes = recipe.sizes;
  std::ranges::sort(sizes);
  for (const std::size_t size : sizes) {
    Instances built = construct(construction, size, recipe.count, options.seed, options.classify);
    if (options.read.structure_only || dataset.family.structure_only) {
      for (Instance& one : built) one.graph = Graph(one.order(), one.graph.skeleton().edges());
    }
    const auto too_large = [&](const Instance& one) {
      return one.graph.order() > options.max_vertices;
    };
    if (std::ranges::all_of(built, too_large)) break;
    std::erase_if(built, too_large);
    append(dataset.instances, std::move(built));
  }
  dataset.origin = construction.is_analogue ? "analogue" : "constructed";
  dataset.statement = {recipe.truth, TruthSource::construction};
}

void add_relabellings(Dataset& dataset, const LoadOptions& options) {
  const std::size_t originals = dataset.instances.size();
  dataset.instances.resize(originals + dataset.pairs.size());
  support::for_each_index(dataset.pairs.size(), options.read.threads, [&](std::size_t i) {
    Pair& pair = dataset.pairs[i];
    pair.b = originals + i;
    dataset.instances[pair.b] = relabelling_of(dataset.instances[pair.a], options.seed);
  });
  dataset.statement = {Truth::isomorphic, TruthSource::construction};
}

/// The accuracy that a method allows depends on all the graphs together, and not on the pairs.
void add_census(Dataset& dataset) {
  const auto is_unlabelled = [](const Instance& one) { return one.class_label.empty(); };
  const Instances& all = dataset.instances;
  if (std::ranges::any_of(all, is_unlabelled)) return;
  Collection census{.name = "all graphs", .is_census = true};
  for (std::size_t index = 0; index < all.size(); ++index) census.members.push_back(index);
  const auto holds_all = [&](const Collection& one) { return one.members.size() == all.size(); };
  if (std::ranges::none_of(dataset.collections, holds_all))
    dataset.collections.push_back(std::move(census));
}

void drop_unused(Dataset& dataset) {
  Instances kept;
  kept.reserve(dataset.instances.size());
  std::vector<std::optional<std::size_t>> moved(dataset.instances.size());
  const auto keep = [&](std::size_t& index) {
    if (!moved[index]) {
      moved[index] = kept.size();
      kept.push_back(std::move(dataset.instances[index]));
    }
    index = *moved[index];
  };
  for (Pair& pair : dataset.pairs) {
    keep(pair.a);
    keep(pair.b);
  }
  for (Collection& collection : dataset.collections)
    std::ranges::for_each(collection.members, keep);
  std::ranges::for_each(dataset.singles, keep);
  dataset.instances = std::move(kept);
}

LoadOptions within_scale(LoadOptions options) {
  if (options.quick) options.max_vertices = std::min(options.max_vertices, quick_most_vertices);
  return options;
}

bool is_chosen(const Instance& one, const LoadOptions& options) {
  if (!options.graphs.empty() && std::ranges::count(options.graphs, one.name) == 0) return false;
  return one.order() >= options.min_vertices && one.order() <= options.max_vertices;
}

bool has_graph_without_peer(const Instances& instances) {
  std::map<std::pair<Vertex, std::size_t>, std::size_t> counts;
  for (const Instance& one : instances) ++counts[{one.order(), one.size()}];
  return std::ranges::any_of(counts, [](const auto& group) { return group.second == 1; });
}

/// Sets the rule too, where that depends on the graphs.
Pairs pairs_for(Dataset& dataset, const LoadOptions& options) {
  Family& family = dataset.family;
  if (family.has_listed_pairs) {
    PairList list = read_pair_list(family.pair_list, dataset.instances, options.read);
    dataset.listed = std::move(list.rows);
    dataset.statement = {Truth::unknown, TruthSource::published};
    std::ranges::stable_sort(list.pairs, {},
                             [&](const Pair& pair) { return dataset.instances[pair.a].order(); });
    return {.pairs = std::move(list.pairs)};
  }
  if (family.may_relabel && has_graph_without_peer(dataset.instances)) {
    family.pairing = Pairing::relabel;
    dataset.notes.emplace_back(
        "Some graphs have no partner of their order and size, so each is paired with a "
        "relabelling.");
  }
  return make_pairs(family, dataset.instances);
}

}  // namespace

ListedPair Dataset::listing_of(const Pair& pair) const {
  if (listed.empty()) return {};
  const auto found = listed.find({instances[pair.a].name, instances[pair.b].name});
  return found == listed.end() ? ListedPair() : found->second;
}

Statement Dataset::statement_of(const Pair& pair) const {
  if (listed.empty() || statement.source == TruthSource::none) return statement;
  return {listing_of(pair).truth, statement.source};
}

Instance relabelling_of(const Instance& original, Word seed) {
  const Word own_seed = mix(seed, hash_bytes(original.name).low);
  Instance copy{.name = original.name + std::string(relabelled_ending),
                .graph = relabelled(original.graph, own_seed),
                .category = original.category};
  if (original.with_open && original.as_read)
    copy.with_open = std::make_shared<LabelledGraph>(relabelled(*original.with_open, own_seed));
  return copy;
}

Dataset load_graphs(const Family& family, Cache& cache, const LoadOptions& options) {
  Dataset dataset{family};
  if (family.supply) {
    dataset.origin = "local";
    family.supply(dataset);
  }
  try {
    if (options.reads_sources_of(family)) {
      read_sources(dataset, cache, options);
    }
  } catch (const Unavailable& fault) {
    dataset = {family, family.construction ? "" : "unavailable", fault.what()};
  }
  if (dataset.origin.empty()) construct_all(dataset, family.construction.value(), options);
  make_names_unique(dataset.instances);
  return dataset;
}

Dataset load_singles(const Family& family, Cache& cache, const LoadOptions& options) {
  const LoadOptions bounded = within_scale(options);
  Dataset dataset = load_graphs(family, cache, bounded);
  std::vector<Pair> chosen;
  for (std::size_t i = 0; i < dataset.instances.size(); ++i) {
    if (is_chosen(dataset.instances[i], bounded)) chosen.push_back({i, i});
  }
  if (options.max_graphs != 0) chosen = spread_pairs(chosen, dataset.instances, options.max_graphs);
  for (const Pair& one : chosen) dataset.singles.push_back(one.a);
  drop_unused(dataset);
  return dataset;
}

Dataset load_dataset(const Family& family, Cache& cache, const LoadOptions& options) {
  const LoadOptions bounded = within_scale(options);
  Dataset dataset = load_graphs(family, cache, bounded);
  auto [pairs, collections, notes] = pairs_for(dataset, options);
  const bool relabels = dataset.family.pairing == Pairing::relabel;
  const auto is_outside = [&](std::size_t index) {
    return !is_chosen(dataset.instances[index], bounded);
  };
  std::erase_if(pairs, [&](const Pair& pair) { return is_outside(pair.a) || is_outside(pair.b); });
  dataset.pairs = options.quick ? quick_pairs(pairs, dataset.instances) : std::move(pairs);
  dataset.collections = std::move(collections);
  if (!relabels && !family.has_listed_pairs) add_census(dataset);
  for (Collection& collection : dataset.collections) std::erase_if(collection.members, is_outside);
  std::erase_if(dataset.collections,
                [](const Collection& collection) { return collection.members.empty(); });
  if (options.max_pairs != 0) {
    for (const Collection& collection : std::exchange(dataset.collections, {}))
      std::ranges::copy(pairs_in(collection, dataset.instances), std::back_inserter(dataset.pairs));
    dataset.pairs = spread_pairs(dataset.pairs, dataset.instances, options.max_pairs);
  }
  std::ranges::move(notes, std::back_inserter(dataset.notes));
  if (relabels) add_relabellings(dataset, options);
  drop_unused(dataset);
  return dataset;
}

}  // namespace rsvp::datasets
