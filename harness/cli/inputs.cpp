#include "harness/cli/inputs.hpp"

#include <set>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "datasets/sources.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

bool is_family_file(const std::filesystem::path& path) {
  constexpr std::size_t most_bytes = 1 << 20;
  std::error_code no_file;
  if (lower(path.extension().string()) != ".json" || file_size(path, no_file) > most_bytes)
    return false;
  const Json json = json_or_null(support::read_file(path));
  return json.contains("sources") || json.contains("construction");
}

/// A file of the user's hides the catalog's family of its name, unless --graph is given.
bool names_a_family(const std::string& name, const Arguments& arguments) {
  std::error_code no_file;
  if (is_family_file(name)) return true;
  const bool is_path = name == "-" || std::filesystem::exists(name, no_file);
  if (is_path && arguments.options.graphs.empty()) return false;
  return name.starts_with("tu:") ||
         std::ranges::count(datasets::catalog(), name, &datasets::Family::id) != 0;
}

/// A construction may have the names of the published graphs, so it stands in only on request.
datasets::Instances graphs_of_family(const std::string& name, const Arguments& arguments) {
  const datasets::Family family = datasets::find_family(name);
  datasets::LoadOptions load = arguments.load_options();
  load.keeps_as_read = true;
  datasets::Cache cache(arguments.cache, notify);
  if (load.reads_sources_of(family)) datasets::download_missing({family}, cache, load.read);
  datasets::Dataset dataset = datasets::load_graphs(family, cache, load);
  if (dataset.reason.empty()) return std::move(dataset.instances);
  const std::string lack = fmt::format("{} is unavailable: {}", family.id, dataset.reason);
  if (!family.construction) throw Error(lack, ErrorKind::unavailable);
  if (!arguments.cache.offline)
    throw Error(lack + ". --constructed takes its construction", ErrorKind::unavailable);
  notify(fmt::format("the published graphs of {} are not at hand, so its construction is used",
                     family.id));
  return std::move(dataset.instances);
}

InputGraph as_input(const datasets::Instance& instance) {
  InputGraph named{
      .graph = instance.graph,
      .provenance = {
          .vertices = instance.order(), .edges = instance.size(), .with_open = instance.with_open}};
  if (instance.as_read) named = *instance.as_read;
  named.name = instance.name;
  return named;
}

std::optional<InputGraph> find_named(const datasets::Instances& all, const std::string& name,
                                     Word seed) {
  const auto found = std::ranges::find(all, name, &datasets::Instance::name);
  if (found != all.end()) return as_input(*found);
  for (const datasets::Instance& original : all) {
    if (name == original.name + std::string(datasets::relabelled_ending))
      return as_input(datasets::relabelling_of(original, seed));
  }
  return std::nullopt;
}

}  // namespace

bool is_family(const std::string& name, const Arguments& arguments) {
  const auto is_one = [&](const std::string& any) { return names_a_family(any, arguments); };
  // With --graph and no other family, a file or folder is one, as it is in a run.
  return is_one(name) ||
         (!arguments.options.graphs.empty() && std::ranges::none_of(arguments.names, is_one));
}

Inputs::Inputs(const Arguments& arguments, std::size_t count)
    : names_(arguments.names.begin(),
             arguments.names.begin() + static_cast<std::ptrdiff_t>(count)) {
  const std::vector<std::string>& wanted = arguments.options.graphs;
  std::set<std::string> missing(wanted.begin(), wanted.end());
  std::string example;
  for (std::size_t index = 0; index < count; ++index) {
    if (!is_family(names_[index], arguments)) continue;
    const datasets::Instances all = graphs_of_family(names_[index], arguments);
    std::vector<InputGraph>& chosen = of_families_[index];
    if (wanted.empty()) std::ranges::transform(all, std::back_inserter(chosen), as_input);
    for (const std::string& name : wanted) {
      std::optional<InputGraph> named = find_named(all, name, arguments.seed);
      if (!named) continue;
      chosen.push_back(std::move(*named));
      missing.erase(name);
    }
    if (all.empty()) continue;
    example = fmt::format("; {0} has {1}, and `rsvp hash {0}` lists the others", names_[index],
                          quote(all[0].name));
  }
  if (!missing.empty()) throw Error("there is no graph " + quote(*missing.begin()) + example);
}

void Inputs::read(std::size_t index, const ReadOptions& options, const InputVisitor& visit) const {
  if (!of_families_.contains(index)) return read_labelled_graphs(names_.at(index), options, visit);
  std::set<std::string> told;
  for (InputGraph named : of_families_.at(index)) {
    if (options.open_attributes == OpenAttributes::refuse) require_nothing_open(named);
    if (options.open_attributes == OpenAttributes::ignore) {
      for (const std::string& sentence : ignored_attributes(named)) {
        if (told.insert(sentence).second) options.warn(names_[index] + ": " + sentence);
      }
      named.provenance.with_open = nullptr;
    }
    visit(std::move(named));
  }
}

void Inputs::read_all(ReadOptions options, const InputVisitor& take,
                      const std::function<void()>& flush) const {
  LabelSearch search;
  options.allows_absent_labels = true;
  const auto search_and_take = [&](InputGraph&& named) {
    search.add(named);
    take(std::move(named));
  };
  try {
    for (std::size_t index = 0; index < names_.size(); ++index)
      read(index, options, search_and_take);
  } catch (const Error&) {
    flush();
    throw;
  }
  search.require_found();
  flush();
}

std::vector<InputGraph> Inputs::read_exactly(std::size_t count, std::size_t index,
                                             const ReadOptions& options) const {
  const std::string expected =
      names_[index] + ": expected " + (count == 1 ? "one graph" : "two graphs");
  std::vector<InputGraph> graphs;
  read(index, options, [&](InputGraph&& named) {
    if (graphs.size() == count)
      throw Error(expected + ", but it holds " + (count == 1 ? "several" : "more") +
                  "; --graph NAME picks one");
    graphs.push_back(std::move(named));
  });
  if (graphs.size() < count)
    throw Error(fmt::format("{}, but it gives {}", expected, graphs.size()), ErrorKind::usage);
  return graphs;
}

InputGraph Inputs::read_one(std::size_t index, const ReadOptions& options) const {
  return std::move(read_exactly(1, index, options)[0]);
}

std::array<InputGraph, 2> Inputs::read_pair(ReadOptions options) const {
  options.allows_absent_labels = true;
  std::vector<InputGraph> graphs = read_exactly(names_.size() == 1 ? 2 : 1, 0, options);
  if (names_.size() != 1) graphs.push_back(read_one(1, options));
  LabelSearch search;
  for (const InputGraph& named : graphs) search.add(named);
  search.require_found();
  return {std::move(graphs[0]), std::move(graphs[1])};
}

}  // namespace rsvp::cli
