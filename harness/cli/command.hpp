#pragma once

// The flags that commands share. CLI11 is slow to compile, so only parser.cpp includes this.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include "harness/cli/arguments.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {

/// Accepts a number in a range, with a plainer message than CLI11's own.
inline CLI::Validator within(const CLI::Option& option, double least, double most,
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
  Command& assume_unchanged() {
    return flag("--assume-unchanged", a_.assume_unchanged,
                "Resume though your program may have changed, and mark every table");
  }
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
           "Make this attribute of the vertices count, and waive the others; may be repeated");
    option("--edge-label", read.edge_labels, "KEY", "The same for the edges");
    flag("--structure-only", read.structure_only, "Waive every attribute, and colours too");
    flag("--directed", read.directed, "Make directions count where the format cannot declare them");
    flag("--multigraph", read.multigraph, "The same for parallel edges");
    flag("--simplify", read.simplify,
         "Merge parallel edges and ignore directions, unless those two flags say otherwise");
    option("--encoding", read.encoding, "NAME",
           "Such as windows-1251 (default: found from the text)");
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
    flag("--retry", a_.retry, "Resume, and try unfinished results again with higher limits")
        .assume_unchanged()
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

}  // namespace rsvp::cli
