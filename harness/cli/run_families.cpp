#include "harness/cli/run_families.hpp"

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "harness/outside/generator.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::cli {
namespace {

datasets::Family named_family(const std::string& name, const std::vector<datasets::Family>& given) {
  const auto found = std::ranges::find(given, name, &datasets::Family::id);
  datasets::Family family = found != given.end() ? *found : datasets::find_family(name);
  if (!family.is_local && std::filesystem::exists(name))
    notify(fmt::format("{0} is taken as the catalog's family; write ./{0} for the path", name));
  return family;
}

std::optional<std::string> kept_output(const std::filesystem::path& folder,
                                       const std::string& family, const std::string& file) {
  for (const std::string& name : harness::own_attachments(folder)) {
    if (name.starts_with(harness::output_stem(family, file)))
      return support::read_file(folder / name);
  }
  return std::nullopt;
}

}  // namespace

std::vector<datasets::Family> families_of_run(const Arguments& arguments,
                                              const harness::RunOptions& options,
                                              const std::vector<datasets::Family>& given) {
  const bool resumes = arguments.resume || arguments.retry;
  if (arguments.names.empty() && arguments.generators.empty()) {
    throw Error(resumes ? arguments.run_folder() +
                              " has kept no command to continue; give that command with --resume"
                        : "FAMILY or --generator is required",
                ErrorKind::usage);
  }
  std::vector<datasets::Family> families;
  for (const std::string& name : arguments.names) {
    datasets::Family& family = families.emplace_back(named_family(name, given));
    if (options.sizes.empty()) continue;
    if (family.construction) {
      datasets::set_sizes(family, options.sizes);
    } else if (arguments.generators.empty()) {
      throw Error(fmt::format("{} has no construction, so {} cannot choose its graphs; {} can",
                              family.id, setting("sizes"), setting("max-vertices")));
    }
  }
  harness::GeneratorSetup setup{.sizes = options.sizes,
                                .seed = arguments.seed,
                                .limits = {options.timeout, options.memory_mb << 20}};
  if (resumes && arguments.assume_unchanged)
    setup.earlier_output = std::bind_front(kept_output, arguments.run_folder());
  for (const std::string& definition : arguments.generators)
    families.push_back(harness::generated_family(definition, setup));
  for (datasets::Family& family : families) {
    if (!options.pairing.empty()) datasets::set_pairing(family, options.pairing);
  }
  return families;
}

}  // namespace rsvp::cli
