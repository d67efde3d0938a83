#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "datasets/sources.hpp"
#include "harness/cli/arguments.hpp"

namespace rsvp::cli {

int fetch(const Arguments& arguments) {
  const bool is_for_tables = arguments.names.empty();
  std::vector<datasets::Family> chosen;
  if (is_for_tables) chosen = paper_families();
  for (const std::string& name : arguments.names) chosen.push_back(datasets::find_family(name));
  datasets::Cache cache(arguments.cache, notify);
  datasets::download_missing(chosen, cache, arguments.read_options(OpenAttributes::keep));

  const auto is_download = [](const datasets::Source& source) { return source.path.empty(); };
  std::size_t failures = 0;
  std::size_t fetched = 0;
  for (const datasets::Family& family : chosen) {
    if (!is_for_tables && std::ranges::none_of(family.sources, is_download)) {
      notify(family.id + " has nothing to download");
    }
    for (const datasets::Source& source : family.sources) {
      try {
        if (!is_download(source)) continue;
        const datasets::DataFile data =
            datasets::read_source(family, source, cache,
                                  arguments.read_options(OpenAttributes::keep), 0)
                .file;
        print(fmt::format("{}  {}\n", data.sha256, data.file));
        ++fetched;
      } catch (const datasets::Unavailable& fault) {
        notify(fault.what());
        ++failures;
      }
    }
  }
  if (failures == 0) return 0;
  const std::string message = fmt::format("files that could not be fetched: {}", failures);
  // The tables do without a missing file, and a mirror seldom has them all.
  if (!is_for_tables || fetched == 0) throw Error(message);
  notify(message + ". Their rows will be constructed or unavailable");
  return 0;
}

}  // namespace rsvp::cli
