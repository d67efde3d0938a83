#include <set>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "harness/cli/arguments.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {

int generate(const Arguments& arguments) {
  const datasets::Family family = datasets::find_family(arguments.names[0]);
  if (!family.construction) throw Error(family.id + " has no construction. " + family.note);
  const datasets::Recipe& recipe = *family.construction;
  const datasets::Construction& construction = datasets::find_construction(recipe.name);
  const datasets::LoadOptions options = arguments.load_options();
  const std::vector<std::size_t>& sizes = arguments.options.sizes;
  std::set<std::string> names;
  std::vector<std::pair<std::string, LabelledGraph>> graphs;
  for (const std::size_t size : sizes.empty() ? recipe.sizes : sizes) {
    for (const datasets::Instance& instance : datasets::construct(
             construction, size, arguments.count != 0 ? arguments.count : recipe.count,
             options.seed, options.classify)) {
      if (instance.graph.order() > options.max_vertices) continue;
      // Names that are not fit for files become numbers.
      std::string name = instance.name;
      if (construction.has_graph6_names || support::as_file_name(name) != name)
        name = fmt::format("graph-{}-{}", size, graphs.size() + 1);
      if (names.insert(name).second) graphs.emplace_back(name, instance.graph);
    }
  }
  if (graphs.empty()) throw Error("every graph is larger than --max-vertices");
  write_graph_files(graphs, arguments);
  return 0;
}

}  // namespace rsvp::cli
