// Every command, with its flags.
#include "datasets/catalog.hpp"
#include "harness/cli/command.hpp"
#include "harness/cli/completion.hpp"
#include "harness/cli/continuing.hpp"
#include "harness/jobs/machine.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {
namespace {

using Actions = std::map<std::string, std::function<int(const Arguments&)>>;

/// Setting up every command's flags takes longer than a small command does. So if the first word
/// names a command that does not ask about the others, only that one is set up.
Actions add_commands(CLI::App& app, Arguments& a, std::string_view first_word) {
  const bool needs_all = first_word.empty() || first_word[0] == '-' || first_word == "completion";
  Actions actions;
  std::string task;  // The heading in --help of the commands that are added next.
  const auto add = [&](const char* name, Actions::mapped_type action, const char* summary,
                       const char* example) -> std::optional<Command> {
    actions[name] = std::move(action);
    if (!needs_all && first_word != name) return std::nullopt;
    return Command(*app.add_subcommand(name, summary)->group(task), example, a);
  };
  const char* const method_help = "A method from `rsvp methods` (default: rsvp)";
  const char* const family_help =
      "Ids from `rsvp families`, family files, or folders, archives or files of graphs";

  task = "Check the paper";
  if (auto command =
          add("reproduce", reproduce, "Measure the paper's Tables 1 and 2, and check its claims",
              "rsvp reproduce --offline"))
    command->experiment();
  if (auto command = add("signature", signature, "Print RSVP's exact values",
                         "rsvp signature graph.dimacs --method rsvp-parents"))
    command->names("FILE", "One graph", 1, 1).method("rsvp", method_help).json().graphs();

  task = "Benchmark families and methods";
  if (auto command = add("run", run, "Run methods on chosen families (default: wl1, fwl2, rsvp)",
                         "rsvp run chh ./my-graphs --methods rsvp,fwl2"))
    command->names("FAMILY", family_help, 0, -1)
        .options({"task", "level", "graph", "pairing", "max-pairs", "max-graphs", "sizes"})
        .option("--generator", a.generators, "NAME=COMMAND",
                "Add a family of the graphs that a program prints; {size} and {seed} are filled in")
        .experiment()
        .reading();
  if (auto command = add("families", families, "List the catalog", "rsvp families --json"))
    command->json();
  if (auto command = add("methods", methods, "List the methods", "rsvp methods --json"))
    command->json();
  if (auto command = add("fetch", fetch, "Download families into the cache", "rsvp fetch brec srg"))
    command->names("FAMILY", "Ids or family files (default: all that the tables need)", 0, -1)
        .cache();
  if (auto command = add("generate", generate, "Write a family's constructed graphs to files",
                         "rsvp generate z2 --size 20 --count 3 --out z2"))
    command->names("FAMILY", "An id or a family file", 1, 1)
        .option("--out", a.out, "DIR", "The folder to write to")
        .required()
        .count("--size,--sizes", a.options.sizes, "A,B",
               "As `rsvp families` explains (default: the family's sizes)")
        .listed()
        .count("--count", a.count, "N",
               "Graphs of each size, or pairs for twins, if they are random", 1e6)
        .seed()
        .option("--format", a.output_format, "NAME", "As for convert (default: dimacs)")
        .options({"max-vertices"})
        .drop_colours()
        .overwrite();
  if (auto command = add("counterexample", counterexample,
                         "Find the smallest pair that a method misses. Exit 1: none found",
                         "rsvp counterexample wl1 --out pair"))
    command
        ->names("METHOD", "An invariant from `rsvp methods`, or the name of an --external program",
                1, 1)
        .option("--against", a.against, "NAME", "Only a pair that this method separates")
        .option("--graphs", a.graph_kind, "KIND",
                "all (default), connected, regular, bipartite, trees or cubic")
        .options({"max-vertices"})
        .duration("--seconds", a.search_seconds,
                  "To search (default: 60, or no limit for a census with --max-vertices)")
        .flag("--census", a.is_census, "Go on after the first pair, and count each order's buckets")
        .json()
        .option("--out", a.out, "DIR", "Save the results, the pair and its drawings")
        .flag("--resume", a.resume, "Continue the search in --out")
        .assume_unchanged()
        .overwrite()
        .option("--shard", a.shard, "I/N", "Do the I-th of N parts of a census, for `rsvp merge`")
        .seed()
        .programs()
        .options({"vectors"})
        .limits("For each graph (default: 10)", "For each graph (default: 4096)");

  task = "Work with saved runs";
  if (auto command = add("report", report, "Write a run's tables and report.html again",
                         "rsvp report results/latest"))
    command->names("DIR", "A run", 1, 1)
        .option("--out", a.out, "DIR", "Write them here instead")
        .terminal()
        .overwrite();
  if (auto command = add("diff", diff, "List changes between two runs. Exit 1: a verdict changed",
                         "rsvp diff results/latest.1 results/latest"))
    command->names("DIRS", "Two runs", 2, 2)
        .flag("--verbose,-v", a.terminal.is_verbose, "Also list the changes in status and in time")
        .option("--match", a.matches, "A=B",
                "Compare the first run's column A with the second's B; may be repeated");
  if (auto command =
          add("merge", merge, "Join the shards of a run", "rsvp merge shard-* --out whole"))
    command->names("DIR", "Every shard", 1, -1)
        .option("--out", a.out, "DIR", "The folder to write to")
        .required()
        .terminal()
        .overwrite();
  if (auto command = add("witness", witness,
                         "Save the smallest pair that A separates and B misses. Exit 1: none",
                         "rsvp witness results/latest swl rsvp --out pair"))
    command->names("DIR_A_B", "A run, and two of its methods", 3, 3)
        .option("--out", a.out, "DIR", "The folder to write to")
        .required()
        .option("--format", a.output_format, "NAME",
                "As for convert (default: dimacs, or graphml for edge labels)")
        .drop_colours()
        .overwrite();

  task = "Compare your own graphs";
  if (auto command = add("compare", compare, "Compare two graphs. Exit 0: isomorphic; 1: different",
                         "rsvp compare a.g6 b.csv"))
    command->names("GRAPHS", "Two files or families with a graph each, or one with two", 1, 2)
        .method("exact",
                "Default: exact. Under an incomplete one, exit 0 says only: not told apart")
        .json()
        .option("--proof", a.proof, "FILE", "Write a proof for `rsvp verify`")
        .overwrite()
        .limits()
        .graphs();
  if (auto command = add("verify", verify, "Check a proof. Exit 0: it holds; 1: it does not",
                         "rsvp verify a.dimacs b.dimacs ab.proof"))
    command->names("FILES", "Two graphs, as for compare, and a proof", 2, 3)
        .job_limits("Default: 600", "Default: 4096")
        .graphs();
  if (auto command =
          add("classes", classes, "Print each graph's isomorphism class, a tab and its name",
              "rsvp classes graphs.g6 --unique distinct.g6"))
    command->names("FILE", "Files, archives, folders or families; - is standard input", 1, -1)
        .method("exact", "The buckets of an invariant or a solver instead (default: exact)")
        .json()
        .option("--unique", a.unique, "OUT",
                "Write the first graph of each class to a file or folder")
        .option("--to", a.output_format, "NAME", "Its format, as for convert (default: as written)")
        .overwrite()
        .limits()
        .graphs();
  if (auto command = add("hash", hash, "Print each graph's digest, a tab and its name",
                         "nauty-geng 8 | rsvp hash -"))
    command->names("FILE", "Files, archives, folders or families; - is standard input", 1, -1)
        .method("rsvp", "An invariant or a solver (default: rsvp), or exact for a key")
        .limits()
        .graphs();
  if (auto command = add("symmetries", symmetries,
                         "Print each graph's automorphism group: order, orbits, generators",
                         "rsvp symmetries petersen.g6"))
    command->names("FILE", "A file, archive, folder or family; - is standard input", 1, 1)
        .flag("--json", a.json, "Print a line of JSON for each graph")
        .limits()
        .graphs();
  if (auto command = add("canonical", canonical,
                         "Renumber graphs, so that isomorphic ones give the same bytes",
                         "rsvp canonical graphs.g6 canonical.g6"))
    command->names("FILES", "The input, and a file or folder (default: standard output)", 1, 2)
        .option("--to", a.output_format, "NAME",
                "As for convert (default: by the output's ending, or the simplest that fits)")
        .option("--out,-o", a.out, "FILE", "The output")
        .flag("--json", a.json, "Print each graph's vertices in canonical order, as a line of JSON")
        .overwrite()
        .limits()
        .graphs();

  task = "Files and set-up";
  if (auto command =
          add("info", info, "Say how files are read: format, graphs, labels and what is ignored",
              "rsvp info MUTAG.zip"))
    command->names("FILE", "Files, archives, folders or families; - is standard input", 1, -1)
        .json()
        .graphs();
  if (auto command = add("convert", convert, "Write graphs in another format",
                         "rsvp convert edges.csv graph.s6"))
    command->names("FILES", "The input, and a file or a folder/ (default: standard output)", 1, 2)
        .option("--to", a.output_format, "NAME",
                "dimacs, graph6, sparse6, digraph6, edgelist or graphml (default: by the ending)")
        .option("--out,-o", a.out, "FILE", "The output")
        .drop_colours()
        .overwrite()
        .graphs();
  const auto completion = [&app](const Arguments& /*arguments*/) {
    std::map<std::string, std::vector<std::string>> flags;
    for (const CLI::App* const command :
         app.get_subcommands([](CLI::App* /*any*/) { return true; })) {
      for (const CLI::Option* const option : command->get_options()) {
        for (const std::string& name : option->get_lnames())
          flags[command->get_name()].push_back("--" + name);
      }
    }
    print(bash_completion(flags));
    return 0;
  };
  add("completion", completion, "Print the bash completion script", "source <(rsvp completion)");
  return actions;
}

harness::CommandLine command_line_of(const CLI::App& app, const Arguments& arguments) {
  const CLI::App& command = *app.get_subcommands().at(0);
  harness::CommandLine line{.command = command.get_name(), .names = arguments.names};
  for (const CLI::Option* const option : command.get_options()) {
    if (option->count() == 0 || option->get_lnames().empty()) continue;
    const bool is_switch = option->get_expected_max() == 0;
    if (is_switch && !option->as<bool>()) continue;
    line.flags[option->get_lnames()[0]] =
        is_switch ? std::vector<std::string>() : option->results();
  }
  return line;
}

}  // namespace

Arguments parse_words(std::vector<std::string> words) {
  CLI::App app;
  Arguments arguments;
  add_commands(app, arguments, words.at(0));
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::ExtrasError&) {
    const std::string word = app.remaining(true).at(0);
    const std::string flag = word.substr(0, word.find('='));
    throw Error("there is no " + setting(flag.substr(flag.find_first_not_of('-'))),
                ErrorKind::usage);
  } catch (const CLI::ParseError& fault) {
    throw Error(fault.what(), ErrorKind::usage);
  }
  arguments.typed = command_line_of(app, arguments);
  return arguments;
}

int dispatch(int count, const char* const* words) {
  CLI::App app("Benchmark and evaluate graph isomorphism tests. Any error exits 2.", "rsvp");
  app.set_version_flag("--version", "rsvp " + harness::version());
  app.require_subcommand(0, 1);
  Arguments arguments;
  const std::string name = count < 2 ? "" : words[1];
  const Actions actions = add_commands(app, arguments, name);
  if (count < 2) throw Error("a command is needed\n\n" + app.help());
  if (name == "serve-python") return serve(arguments);
  if (!name.starts_with('-') && !actions.contains(name)) {
    std::vector<std::string> names;
    for (const auto& [known, action] : actions) names.push_back(known);
    throw Error(support::unknown_name("command", name, names));
  }
  const std::string help = "; see rsvp " + (actions.contains(name) ? name + ' ' : "") + "--help";
  try {
    app.parse(count, words);
    if (!actions.contains(name)) throw Error("a command comes first", ErrorKind::usage);
    arguments.typed = command_line_of(app, arguments);
    if (const auto whole = words_to_continue(arguments)) arguments = parse_words(*whole);
    return actions.at(arguments.typed.command)(arguments);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& fault) {
    throw Error(fault.what() + help);
  } catch (const Error& fault) {
    if (fault.kind() == ErrorKind::usage) throw Error(fault.what() + help);
    if (fault.kind() != ErrorKind::occupied) throw;
    throw Error(fmt::format(
        "{}. Give --resume to continue a run, --overwrite to replace it, or another --out",
        fault.what()));
  }
}

}  // namespace rsvp::cli
