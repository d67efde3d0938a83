// Every command and flag. CLI11 is slow to compile, so no other file includes it.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include "datasets/catalog.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/cli/completion.hpp"
#include "harness/system/version.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

/// Accepts a number in a range, with a plainer message than CLI11's own.
CLI::Validator within(const CLI::Option& option, double least, double most,
                      const std::string& expected) {
  return {[=, name = option.get_single_name()](const std::string& text) {
            const auto value = parse_real(text);
            if (value && *value >= least && *value <= most) return std::string();
            throw Error(setting(name) + ": expected " + expected + ", not " + quote(text),
                        ErrorKind::usage);
          },
          ""};
}

class Command {
 public:
  Command(CLI::App& app, const char* name, const char* summary, const char* example,
          Arguments& arguments)
      : app_(*app.add_subcommand(name, summary)), a_(arguments) {
    app_.footer(std::string("Example: ") + example);
  }

  Command& names(const char* label, const char* help, int least, int most) {
    app_.add_option(label, a_.names, help)
        ->required(least > 0)
        ->expected(std::max(least, 1), most)
        ->type_name("")
        ->allow_extra_args(least != most);
    return *this;
  }

  Command& flag(const char* name, bool& value, const char* help) {
    app_.add_flag(name, value, help)->group(group_);
    return *this;
  }

  template <class Value>
  Command& option(const char* name, Value& value, const char* type, const char* help) {
    last_ = app_.add_option(name, value, help)->type_name(type)->group(group_);
    if constexpr (requires { value.emplace_back(); }) last_->allow_extra_args(false);
    return *this;
  }

  template <class Value>
  Command& count(const char* name, Value& value, const char* type, const char* help,
                 double most = 1e15) {
    option(name, value, type, help);
    last_->check(within(*last_, 1, most,
                        "a whole number from 1 to " + std::to_string(static_cast<long>(most))));
    return *this;
  }

  Command& listed() {
    last_->delimiter(',');
    return *this;
  }

  Command& required() {
    last_->required();
    return *this;
  }

  Command& method() {
    return option("--method,-m", a_.method, "NAME", "A method from `rsvp methods` (default: rsvp)");
  }
  Command& json() { return flag("--json", a_.json, "Print JSON"); }
  Command& terminal() {
    flag("--verbose,-v", a_.terminal.is_verbose, "Also print the notes that the report has");
    flag("--placement", a_.terminal.has_placement,
         "Also print which methods separate all that others do");
    return option("--place", a_.terminal.placed, "A,B",
                  "Also print where these methods stand, with witnesses")
        .listed();
  }
  Command& overwrite() { return flag("--overwrite", a_.overwrite, "Replace existing output"); }
  Command& drop_colours() {
    return flag("--drop-colours", a_.drop_colours, "Discard vertex colours");
  }

  Command& seed() {
    option("--seed", a_.load.seed, "N", "For constructions and relabellings (default: 1)");
    last_->check(within(*last_, 0, 2e19, "a whole number from 0"));
    return *this;
  }

  Command& max_vertices() {
    return count("--max-vertices", a_.load.max_vertices, "N", "Leave out larger graphs", 4e9);
  }

  Command& limits(const char* time_help = "For each job (default in a run: 60)",
                  const char* memory_help = "For each job (default in a run: 4096)") {
    group_ = "Limits";
    count("--threads", a_.threads, "N", "Cores to use (default: all)", 4096);
    return job_limits(time_help, memory_help);
  }

  Command& job_limits(const char* time_help, const char* memory_help) {
    group_ = "Limits";
    duration("--timeout", a_.timeout, time_help);
    return count("--memory", a_.memory_megabytes, "MB", memory_help, 1e9);
  }

  Command& cache() {
    group_ = "Published graphs";
    option("--cache", a_.cache.folder, "DIR", "Where downloads are kept (default: ~/.cache/rsvp)");
    option("--mirror", a_.cache.mirror, "DIR_OR_URL", "Use this instead of the original sites");
    return flag("--offline", a_.cache.offline, "Use no network");
  }

  Command& reading() {
    group_ = "Reading graphs";
    ReadOptions& read = a_.load.read;
    option("--format", a_.format, "NAME",
           fmt::format("One of: {}", fmt::join(format_names(), ", ")).c_str());
    option("--vertex-label", read.vertex_labels, "KEY",
           "Make this attribute of the vertices count; may be repeated");
    option("--edge-label", read.edge_labels, "KEY", "The same for the edges");
    flag("--directed", read.directed, "Make directions count");
    flag("--multigraph", read.multigraph, "Make the numbers of parallel edges count");
    flag("--simplify", read.simplify,
         "Merge parallel edges and ignore directions, unless they count");
    flag("--as-coloured", read.as_coloured, "Give every method the reduction to vertex colours");
    option("--encoding", read.encoding, "NAME",
           "Such as windows-1251 (default: UTF-8, -16 or -32)");
    option("--columns", read.columns, "A,B", "An edge list's two ends, by name or by number from 1")
        .listed();
    answer("--header", read.header, true, "An edge list's first row holds column names or counts");
    answer("--no-header", read.header, false, "An edge list's first row is an edge");
    answer("--comments", read.comments, true, "Its rows that start with #, % or // are comments");
    answer("--no-comments", read.comments, false, "They are edges, if they have the width of one");
    count("--limit-vertices", read.limits.vertices, "N", "Default: 20000000", 2e9);
    count("--limit-edges", read.limits.edges, "N", "Default: 50000000", 2e9);
    count("--limit-line", read.limits.line_bytes, "BYTES", "Default: 134217728");
    return count("--limit-bytes", read.limits.unpacked_bytes, "BYTES",
                 "Unpacked, for each file (default: 2147483648)");
  }

  Command& duration(const char* name, double& value, const char* help) {
    option(name, value, "SECONDS", help);
    last_->check(seconds());
    return *this;
  }

  Command& programs() {
    option("--external", a_.externals, "NAME=COMMAND",
           "Add a program that prints the digest of a DIMACS file");
    return option("--external-stream", a_.streaming_externals, "NAME=COMMAND",
                  "Add one that reads paths and prints a line for each");
  }

  /// What `reproduce` and `run` share.
  Command& experiment() {
    option(
        "--methods", a_.methods, "A,B",
        "The columns, from `rsvp methods`, or ladder, rounds or solvers; the solvers always judge")
        .listed()
        .programs();
    option("--external-pair", a_.pair_solvers, "NAME=COMMAND",
           "Add a solver that gets two DIMACS files. Exit 1: it was wrong");
    option("--external-pair-stream", a_.streaming_pair_solvers, "NAME=COMMAND",
           "Add one that reads two paths on a line, and prints a line for them");
    count("--numberings", a_.numberings, "K",
          "Run each pair under K seeded numberings, for the median and the spread", 1000);
    option("--vectors", a_.vector_methods, "NAME",
           "This program prints vectors: judge them by --rule")
        .listed();
    option("--rule", a_.rule, "noise|brec",
           "Against their noise (default), or as BREC's code does");
    option("--ridge", a_.ridge, "X", "For BREC's rule: added to the variances, such as 1e-7");
    last_->check(within(*last_, 0, 1e9, "a number from 0"));
    option("--seeds", a_.seeds, "A,B|brec",
           "Run each command that has {seed} in it for each of these")
        .listed();
    option("--out", a_.out, "DIR", "Default: results/latest, whose earlier run is moved aside");
    flag("--resume", a_.resume, "Continue the run in --out");
    flag("--retry", a_.retry, "Resume, and try unfinished cells again with higher limits")
        .overwrite()
        .terminal();
    option("--shard", a_.shard, "I/N", "Do the I-th of N parts, for `rsvp merge`")
        .seed()
        .max_vertices();
    count("--min-vertices", a_.load.min_vertices, "N", "Leave out smaller graphs", 4e9);
    flag("--constructed", a_.load.constructed, "Prefer constructions to published graphs").limits();
    duration("--solver-timeout", a_.solver_timeout,
             "For nauty, Traces and bliss (default: --timeout, or less where a pair has a truth)");
    duration("--confirm-timeout", a_.confirm_timeout,
             "For them as judges of a pair that has a truth, stated or certain");
    return option("--cap", a_.caps, "METHOD=N", "Skip a method above N vertices").listed().cache();
  }

 private:
  /// A flag that settles what is otherwise inferred.
  void answer(const char* name, std::optional<bool>& question, bool value, const char* help) {
    app_.add_flag_callback(
            name, [&question, value] { question = value; }, help)
        ->group(group_);
  }

  [[nodiscard]] CLI::Validator seconds() const {
    return within(*last_, 1e-6, 1e9, "a positive number of seconds");
  }

  CLI::App& app_;
  Arguments& a_;
  CLI::Option* last_ = nullptr;
  std::string group_ = "Options";
};

using Actions = std::map<std::string, std::function<int(const Arguments&)>>;

Actions add_commands(CLI::App& app, Arguments& a) {
  Actions actions;
  const auto add = [&](const char* name, Actions::mapped_type action, const char* summary,
                       const char* example) {
    actions[name] = std::move(action);
    return Command(app, name, summary, example, a);
  };
  const char* const family_help =
      "Ids from `rsvp families`, family files, or folders, archives or files of graphs";
  add("reproduce", reproduce, "Measure the paper's Tables 1 and 2, and check its claims",
      "rsvp reproduce --offline")
      .option("--scale", a.scale, "quick|full",
              "Some pairs up to 1,100 vertices (default), or every pair")
      .experiment();
  add("run", run, "Run methods on chosen families (default: wl1, fwl2, rsvp)",
      "rsvp run chh ./my-graphs --methods rsvp,fwl2")
      .names("FAMILY", family_help, 1, -1)
      .option("--scale", a.scale, "quick|full", "Default: full")
      .option("--pairing", a.pairing, "RULE",
              "same-size, twins, consecutive, relabel or collection (default: the family's, or "
              "same-size)")
      .option("--level", a.level, "vertex|pair", "Test within each graph, against its orbits")
      .count("--max-pairs", a.load.max_pairs, "N", "Of each family, spread evenly over its orders")
      .experiment()
      .reading();
  add("compare", compare, "Compare two graphs. Exit 0: not told apart; 1: different",
      "rsvp compare a.g6 b.csv --method exact")
      .names("GRAPHS", "Two files", 2, 2)
      .method()
      .json()
      .option("--proof", a.proof, "FILE",
              "Write a proof for `rsvp verify` (implies --method rsvp-plus)")
      .overwrite()
      .limits()
      .reading();
  add("verify", verify, "Check a proof. Exit 0: it holds; 1: it does not",
      "rsvp verify a.dimacs b.dimacs ab.proof")
      .names("FILES", "Two graphs and a proof", 3, 3)
      .job_limits("Default: 600", "Default: 4096")
      .reading();
  add("hash", hash, "Print each graph's digest, a tab and its name", "nauty-geng 8 | rsvp hash -")
      .names("FILE", "Files, archives or folders; - is standard input", 1, -1)
      .method()
      .limits()
      .reading();
  add("classes", classes, "Print each graph's isomorphism class, a tab and its name",
      "rsvp classes graphs.g6 --unique distinct.g6")
      .names("FILE", "Files, archives or folders; - is standard input", 1, -1)
      .option("--method,-m", a.exact_method, "NAME",
              "Classes under an invariant or a solver instead (default: exact)")
      .json()
      .option("--unique", a.unique, "OUT",
              "Write the first graph of each class to a file or folder")
      .option("--to", a.output_format, "NAME", "Its format, as for convert (default: as written)")
      .overwrite()
      .limits()
      .reading();
  add("canonical", canonical, "Renumber graphs, so that isomorphic ones give the same bytes",
      "rsvp canonical graphs.g6 canonical.g6")
      .names("FILES", "The input, and a file or folder (default: standard output)", 1, 2)
      .option("--to", a.output_format, "NAME",
              "As for convert (default: by the output's ending, or the simplest that fits)")
      .option("--out,-o", a.out, "FILE", "The output")
      .flag("--json", a.json, "Print each graph's vertices in canonical order, as a line of JSON")
      .overwrite()
      .limits()
      .reading();
  add("symmetries", symmetries, "Print each graph's automorphism group: order, orbits, generators",
      "rsvp symmetries petersen.g6")
      .names("FILE", "A file, archive or folder; - is standard input", 1, 1)
      .flag("--json", a.json, "Print a line of JSON for each graph")
      .limits()
      .reading();
  add("counterexample", counterexample,
      "Find the smallest pair that a method misses. Exit 1: none found",
      "rsvp counterexample wl1 --out pair")
      .names("METHOD", "An invariant from `rsvp methods`, or the name of an --external program", 1,
             1)
      .option("--against", a.against, "NAME", "Only a pair that this method separates")
      .option("--graphs", a.graph_kind, "KIND",
              "all (default), connected, regular, bipartite, trees or cubic")
      .max_vertices()
      .duration("--seconds", a.search_seconds,
                "To search (default: 60, or no limit for a census with --max-vertices)")
      .flag("--census", a.is_census, "Go on after the first pair, and count each order's classes")
      .json()
      .option("--out", a.out, "DIR", "Save the results, the pair and its drawings")
      .flag("--resume", a.resume, "Continue the search in --out")
      .overwrite()
      .option("--shard", a.shard, "I/N", "Do the I-th of N parts of a census, for `rsvp merge`")
      .seed()
      .programs()
      .option("--vectors", a.vector_methods, "NAME",
              "This program prints vectors: judge them against their noise")
      .listed()
      .limits("For each graph (default: 10)", "For each graph (default: 4096)");
  add("signature", signature, "Print RSVP's exact values",
      "rsvp signature graph.dimacs --method rsvp-parents")
      .names("FILE", "One graph", 1, 1)
      .method()
      .json()
      .reading();
  add("info", info, "Say how files are read: format, graphs, labels and what is ignored",
      "rsvp info MUTAG.zip")
      .names("FILE", "Files, archives or folders; - is standard input", 1, -1)
      .json()
      .reading();
  add("convert", convert, "Write graphs in another format", "rsvp convert edges.csv graph.s6")
      .names("FILES", "The input, and the output (default: standard output)", 1, 2)
      .option("--to", a.output_format, "NAME",
              "dimacs, graph6, sparse6, edgelist or graphml (default: by the output's ending)")
      .option("--out,-o", a.out, "FILE", "The output")
      .drop_colours()
      .overwrite()
      .reading();
  add("families", families, "List the catalog", "rsvp families --json").json();
  add("methods", methods, "List the methods", "rsvp methods --json").json();
  add("fetch", fetch, "Download families into the cache", "rsvp fetch brec srg")
      .names("FAMILY", "Ids or family files (default: all that the tables need)", 0, -1)
      .cache();
  add("generate", generate, "Write a family's constructed graphs to files",
      "rsvp generate z2 --size 20 --count 3 --out z2")
      .names("FAMILY", "An id or a family file", 1, 1)
      .option("--out", a.out, "DIR", "The folder to write to")
      .required()
      .count("--size", a.sizes, "A,B", "As `rsvp families` explains (default: the family's sizes)")
      .listed()
      .count("--count", a.count, "N", "Graphs of each size, or pairs for twins, if they are random",
             1e6)
      .seed()
      .option("--format", a.output_format, "NAME", "As for convert (default: dimacs)")
      .max_vertices()
      .drop_colours()
      .overwrite();
  add("report", report, "Write a run's tables and report.html again", "rsvp report results/latest")
      .names("DIR", "A run", 1, 1)
      .option("--out", a.out, "DIR", "Write them here instead")
      .terminal()
      .overwrite();
  add("diff", diff, "List changes between two runs. Exit 1: a verdict changed",
      "rsvp diff results/latest.1 results/latest")
      .names("DIRS", "Two runs", 2, 2)
      .option("--match", a.matches, "A=B",
              "Compare the first run's column A with the second's B; may be repeated");
  add("merge", merge, "Join the shards of a run", "rsvp merge shard-* --out whole")
      .names("DIR", "Every shard", 1, -1)
      .option("--out", a.out, "DIR", "The folder to write to")
      .required()
      .terminal()
      .overwrite();
  add("witness", witness, "Save the smallest pair that A separates and B misses. Exit 1: none",
      "rsvp witness results/latest swl rsvp --out pair")
      .names("DIR_A_B", "A run, and two of its methods", 3, 3)
      .option("--out", a.out, "DIR", "The folder to write to")
      .required()
      .option("--format", a.output_format, "NAME",
              "As for convert (default: dimacs, or graphml for edge labels)")
      .drop_colours()
      .overwrite();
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

}  // namespace

Arguments parse_words(std::vector<std::string> words) {
  CLI::App app;
  Arguments arguments;
  add_commands(app, arguments);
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
  return arguments;
}

int dispatch(int count, const char* const* words) {
  CLI::App app("Benchmark and evaluate graph isomorphism tests. Any error exits 2.", "rsvp");
  app.set_version_flag("--version", "rsvp " + harness::version());
  app.require_subcommand(0, 1);
  Arguments arguments;
  const Actions actions = add_commands(app, arguments);
  if (count < 2) throw Error("a command is needed\n\n" + app.help());
  const std::string name = words[1];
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
    return actions.at(name)(arguments);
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
