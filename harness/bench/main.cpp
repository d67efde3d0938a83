#include <getopt.h>

#include <sstream>

#include <benchmark/benchmark.h>
#include <fmt/chrono.h>

#include "datasets/catalog.hpp"
#include "datasets/sources.hpp"
#include "harness/bench/suite.hpp"
#include "harness/jobs/machine.hpp"
#include "harness/methods/registry.hpp"
#include "harness/outside/generator.hpp"
#include "harness/outside/pair_solver.hpp"
#include "harness/outside/program.hpp"
#include "harness/run/experiment.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::bench {
namespace {

using Names = std::vector<std::string>;

constexpr const char* usage =
    "Usage: rsvp-bench [--parts A,B | --family FAMILY | --generator NAME=COMMAND]\n"
    "         [--methods A,B] [--sizes A,B] [--max-vertices N], with a family or a generator\n"
    "         [--timeout SECONDS] [--out FILE.json] [--cache DIR] [--mirror DIR_OR_URL] "
    "[--offline]\n"
    "         [--external[-pair][-stream] NAME=COMMAND]..., with the same\n"
    "         [-- Google Benchmark's own flags]";

Names split(const std::string& list) {
  Names names;
  std::istringstream parts(list);
  for (std::string name; std::getline(parts, name, ',');) names.push_back(name);
  return names;
}

harness::MethodPointer outside_column(std::string_view flag, const std::string& definition) {
  const bool is_streaming = flag.ends_with("-stream");
  if (flag.starts_with("external-pair"))
    return harness::make_pair_solver(harness::parse_command(definition), is_streaming);
  return harness::make_external(definition, {.is_streaming = is_streaming});
}

/// The value of each flag. Leaves `optind` at the words for Google Benchmark.
std::map<std::string, std::string> parse_flags(int count, char** words,
                                               std::vector<harness::MethodPointer>& outside) {
  std::vector<option> options{{"offline", no_argument}};
  for (const char* const name : {"family", "generator", "sizes", "methods", "max-vertices", "parts",
                                 "timeout", "out", "cache", "mirror", "external", "external-stream",
                                 "external-pair", "external-pair-stream"}) {
    options.push_back({name, required_argument});
  }
  options.emplace_back();
  std::map<std::string, std::string> flags{
      {"methods", "wl1,fwl2,rsvp,nauty,traces,bliss"}, {"timeout", "10"}, {"max-vertices", "1e9"}};
  for (int index = 0, code = 0;
       (code = getopt_long(count, words, "", options.data(), &index)) != -1;) {
    if (code != 0) throw Error(usage);
    flags[options[index].name] = optarg != nullptr ? optarg : "";
    const std::string name = options[index].name;
    if (name.starts_with("external")) outside.push_back(outside_column(name, flags[name]));
  }
  const std::size_t families = flags.count("family") + flags.count("generator");
  if (families == 2) throw Error("give --family or --generator, not both");
  if (families == 0 && (!outside.empty() || flags.contains("sizes")))
    throw Error("an outside column and --sizes need --family or --generator");
  return flags;
}

double positive(const std::string& name, const std::string& text) {
  const double value = parse_real(text).value_or(0);
  if (value <= 0 || value > 1e9)
    throw Error(fmt::format("--{} takes a positive number, not {}", name, quote(text)));
  return value;
}

std::optional<datasets::Family> chosen_family(std::map<std::string, std::string>& flags,
                                              const harness::Limits& limits) {
  std::vector<std::size_t> sizes;
  for (const std::string& size : split(flags["sizes"])) {
    sizes.push_back(parse_count(size).value_or(0));
    if (sizes.back() == 0) throw Error("--sizes takes whole numbers from 1, not " + quote(size));
  }
  if (flags.contains("generator"))
    return harness::generated_family(flags["generator"], {.sizes = sizes, .limits = limits});
  if (!flags.contains("family")) return std::nullopt;
  datasets::Family family = datasets::find_family(flags["family"]);
  if (sizes.empty()) return family;
  if (!family.construction) throw Error(family.id + " has no construction for --sizes");
  datasets::set_sizes(family, sizes);
  return family;
}

int run(int count, char** words) {
  std::vector<harness::MethodPointer> outside;
  auto flags = parse_flags(count, words, outside);
  const harness::Limits limits{positive("timeout", flags["timeout"]), std::size_t{4096} << 20};
  const std::optional<datasets::Family> family = chosen_family(flags, limits);
  const std::string stem = family ? support::as_file_name(family->id) : "parts";
  const std::filesystem::path out = flags.contains("out")
                                        ? flags["out"]
                                        : fmt::format("results/bench/{}-{:%Y%m%dT%H%M%S}.json",
                                                      stem, fmt::gmtime(std::time(nullptr)));
  const auto tables = std::filesystem::path(out).replace_extension(".md");
  const auto plot = std::filesystem::path(out).replace_extension(".svg");
  if (std::filesystem::exists(out) || std::filesystem::exists(tables) ||
      std::filesystem::exists(plot))
    throw Error(out.string() + " or its tables exist already; choose another --out");
  std::vector<harness::MethodPointer> methods;
  for (const std::string& name : harness::with_groups_expanded(split(flags["methods"])))
    methods.push_back(harness::make_method(name));
  methods.insert(methods.end(), outside.begin(), outside.end());
  harness::require_distinct_names(methods);

  Names own{words[0], "--benchmark_out=" + out.string(), "--benchmark_min_time=0.2"};
  // A ratio takes the best of three interleaved timings, because a shared machine's speed drifts.
  if (!family)
    own.insert(own.end(),
               {"--benchmark_repetitions=3", "--benchmark_enable_random_interleaving=true"});
  own.insert(own.end(), words + optind, words + count);
  std::vector<char*> pointers;
  for (std::string& word : own) pointers.push_back(word.data());
  int left = static_cast<int>(pointers.size());
  benchmark::Initialize(&left, pointers.data());
  if (left != 1) throw Error(usage);
  const Json machine = harness::describe_machine();
  for (const char* const key :
       {"version", "commit", "compiler", "cpu", "cores", "vector_bits", "solvers"}) {
    const Json& value = machine.at(key);
    benchmark::AddCustomContext(key,
                                value.is_string() ? value.get<std::string>() : json_words(value));
  }

  const datasets::Notify notify = [](const std::string& message) {
    fmt::print(stderr, "{}\n", printable(message));
  };
  datasets::Cache cache({flags["cache"], flags["mirror"], flags.contains("offline")}, notify);
  Suite suite(limits);
  notify("Trying each case once under the limits, before it is timed.");
  if (family) {
    const datasets::LoadOptions load{
        .max_vertices = static_cast<Vertex>(positive("max-vertices", flags["max-vertices"])),
        .read = {.warn = notify},
        .classify = harness::solver_classifier()};
    datasets::download_missing({*family}, cache, load.read);
    add_family(suite, datasets::load_graphs(*family, cache, load), methods);
  } else {
    for (const std::string& part : flags.contains("parts") ? split(flags["parts"]) : part_names())
      add_part(suite, part, cache);
  }
  support::create_folder(out.parent_path());
  std::string markdown;
  for (const harness::Grid& grid : suite.run()) {
    fmt::print("\n{}", as_terminal(grid));
    markdown += as_markdown(grid) + '\n';
  }
  support::write_file(tables, markdown);
  if (suite.plot) support::write_file(plot, suite.plot());
  notify(fmt::format("Saved {} and {}", out.string(), tables.string()));
  return suite.has_wrong_answer() ? 1 : 0;
}

}  // namespace
}  // namespace rsvp::bench

int main(int count, char** words) {
  try {
    return rsvp::bench::run(count, words);
  } catch (const rsvp::harness::Interrupted& interrupt) {
    return 128 + interrupt.signal;
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "rsvp-bench: %s\n", fault.what());
    return 2;
  }
}
