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
  const bool may_drop = family.pairing != Pairing::consecutive && family.pairing != Pairing::twins;
  const Vertex most = may_drop ? options.max_vertices : std::numeric_limits<Vertex>::max();
  IgnoredThings ignored;
  std::set<std::string> ignored_attributes;
  ReadOptions read = options.read;
  read.warn = [&](const std::string& message) {
    if (ignored.add(message) && options.read.warn) options.read.warn(message);
  };
  for (const Source& source : family.sources) {
    auto [file, found, attributes] =
        read_source(family, source, cache, read, most, options.keeps_as_read);
    ignored_attributes.merge(attributes);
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
  dataset.instances = std::move(kept);
}

}  // namespace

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

Dataset load_dataset(const Family& family, Cache& cache, const LoadOptions& options) {
  LoadOptions bounded = options;
  if (options.quick) bounded.max_vertices = std::min(options.max_vertices, quick_most_vertices);
  Dataset dataset = load_graphs(family, cache, bounded);
  auto [pairs, collections, notes] = make_pairs(family, dataset.instances);
  const auto is_outside = [&](std::size_t index) {
    const Instance& one = dataset.instances[index];
    if (!options.graphs.empty() && std::ranges::count(options.graphs, one.name) == 0) return true;
    return one.order() < options.min_vertices || one.order() > bounded.max_vertices;
  };
  std::erase_if(pairs, [&](const Pair& pair) { return is_outside(pair.a) || is_outside(pair.b); });
  dataset.pairs = options.quick ? quick_pairs(pairs, dataset.instances) : std::move(pairs);
  dataset.collections = std::move(collections);
  if (family.pairing != Pairing::relabel) add_census(dataset);
  for (Collection& collection : dataset.collections) std::erase_if(collection.members, is_outside);
  std::erase_if(dataset.collections,
                [](const Collection& collection) { return collection.members.empty(); });
  if (options.max_pairs != 0) {
    for (const Collection& collection : std::exchange(dataset.collections, {}))
      std::ranges::copy(pairs_in(collection, dataset.instances), std::back_inserter(dataset.pairs));
    dataset.pairs = spread_pairs(dataset.pairs, dataset.instances, options.max_pairs);
  }
  std::ranges::move(notes, std::back_inserter(dataset.notes));
  if (family.pairing == Pairing::relabel) add_relabellings(dataset, options);
  drop_unused(dataset);
  return dataset;
}

}  // namespace rsvp::datasets
