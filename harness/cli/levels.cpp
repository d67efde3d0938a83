// `run --level`, and `report` on its folder.
#include "harness/experiment/levels.hpp"

#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/report/levels.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::cli {
namespace {

void refuse_flags_of_pairs(const Arguments& a) {
  const std::pair<const char*, bool> flags[] = {{"pairing", !a.pairing.empty()},
                                                {"max-pairs", a.load.max_pairs != 0},
                                                {"numberings", a.numberings != 0},
                                                {"rule", a.rule != "noise"},
                                                {"shard", a.shard != "1/1"},
                                                {"resume", a.resume},
                                                {"retry", a.retry},
                                                {"placement", a.terminal.has_placement},
                                                {"place", !a.terminal.placed.empty()},
                                                {"confirm-timeout", a.confirm_timeout != 0}};
  for (const auto& [name, is_given] : flags) {
    if (is_given)
      throw Error(fmt::format("{} does not go with {}", setting(name), setting("level")));
  }
  if (a.externals.size() + a.streaming_externals.size() + a.pair_solvers.size() +
          a.streaming_pair_solvers.size() !=
      0)
    throw Error(
        "a program gives nothing for each vertex; test your own model with "
        "rsvp.evaluate(..., level=) in Python");
}

int present_levels(const Json& levels, const std::filesystem::path& folder) {
  print(harness::terminal_level_report(levels));
  notify("the report is " + (folder / "report.html").string());
  harness::require_sound_levels(levels);
  return 0;
}

}  // namespace

harness::Experiment planned_level_run(const Arguments& arguments, const Additions& additions) {
  harness::level_named(arguments.level);
  refuse_flags_of_pairs(arguments);
  harness::Experiment experiment = planned_run(arguments, additions);
  std::erase_if(experiment.methods, [&](const harness::MethodPointer& method) {
    if (method->traits().has_colours || method->kind() == harness::MethodKind::external)
      return false;
    const std::string lack = method->name() + " has no value for a vertex or a pair";
    if (method->traits().is_complete || std::ranges::count(arguments.methods, method->name()) != 0)
      throw Error(lack + "; take an invariant such as wl1, fwl2, swl or rsvp");
    notify(lack + ", so it is left out");
    return true;
  });
  return experiment;
}

int run_at_level(const Arguments& arguments) {
  const harness::Experiment experiment = planned_level_run(arguments);
  return present_levels(conduct_at_level(experiment, harness::level_named(arguments.level)),
                        experiment.out);
}

int report_levels(const Arguments& arguments) {
  const std::filesystem::path source = std::filesystem::path(arguments.names[0]) / "levels.json";
  try {
    const Json levels = Json::parse(support::read_file(source));
    if (levels.at("schema") != 1)
      throw Error(source.string() + " was written by a newer version of rsvp");
    harness::RunFolder folder(arguments.out.empty() ? arguments.names[0] : arguments.out, notify);
    if (equivalent(folder.path(), source.parent_path())) {
      if (arguments.overwrite) folder.remove_reports();
      folder.write_reports(harness::level_report_files(levels));
    } else {
      clear_for_copy(folder, harness::level_file_names(), arguments);
      harness::save_levels(folder, levels);
    }
    return present_levels(levels, folder.path());
  } catch (const Json::exception& fault) {
    throw Error(fmt::format("{} is damaged: {}", source.string(), fault.what()));
  }
}

}  // namespace rsvp::cli
