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

using Caps = std::map<std::string, std::size_t>;

inline Caps parse_caps(const std::vector<std::string>& texts) {
  Caps caps;
  for (const std::string& text : texts) {
    const std::size_t equals = text.find('=');
    const auto order = parse_count(text.substr(equals + 1));
    if (equals == std::string::npos || !order)
      throw Error(setting("cap") + " takes METHOD=N for a method of this run, not " + quote(text));
    caps[text.substr(0, equals)] = *order;
  }
  return caps;
}

class Command {
 public:
  Command(CLI::App& app, const char* example, Arguments& arguments) : app_(app), a_(arguments) {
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

  Command& method(const char* default_name, const char* help) {
    app_.preparse_callback(
        [&a = a_, default_name](std::size_t /*words*/) { a.method = default_name; });
    return option("--method,-m", a_.method, "NAME", help);
  }

  /// The flags of these rows of declare_run_options. A command may give one its own help.
  Command& options(std::initializer_list<std::string_view> names, const char* help = nullptr) {
    declare_run_options(a_.options, [&](Option row, auto& value) {
      if (row.name == nullptr || !is_one_of(row.name, names)) return;
      if (help != nullptr) row.help = help;
      add(row, value);
    });
    return *this;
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
    option("--seed", a_.seed, "N", "For constructions and relabellings (default: 1)");
    last_->check(within(*last_, 0, 2e19, "a whole number from 0"));
    return *this;
  }

  Command& limits(const char* time_help = nullptr, const char* memory_help = nullptr) {
    group_ = "Limits";
    count("--threads", a_.threads, "N", "Cores to use (default: all)", 4096);
    return job_limits(time_help, memory_help);
  }

  Command& job_limits(const char* time_help, const char* memory_help) {
    group_ = "Limits";
    return options({"timeout"}, time_help).options({"memory"}, memory_help);
  }

  Command& cache() {
    group_ = "Published graphs";
    option("--cache", a_.cache.folder, "DIR", "Where downloads are kept (default: ~/.cache/rsvp)");
    option("--mirror", a_.cache.mirror, "DIR_OR_URL", "Use this instead of the original sites");
    return flag("--offline", a_.cache.offline, "Use no network");
  }

  Command& reading() {
    group_ = "Reading graphs";
    declare_read_options(a_.options.read, [&](const Option& row, auto& value) { add(row, value); });
    return *this;
  }

  /// For a command that takes graph files, or a family in their place.
  Command& graphs() {
    group_ = "A family in place of files";
    options({"graph"}).constructed().seed();
    return cache().reading();
  }

  Command& constructed() {
    return flag("--constructed", a_.constructed, "Prefer constructions to published graphs");
  }

  Command& duration(const char* name, double& value, const char* help) {
    option(name, value, "SECONDS", help);
    last_->check(seconds());
    return *this;
  }

  Command& programs() {
    option("--external", a_.externals, "NAME=COMMAND",
           "Add a program that prints the digest of a DIMACS file, or its answer to --task");
    return option("--external-stream", a_.streaming_externals, "NAME=COMMAND",
                  "Add one that reads paths and prints a line for each");
  }

  /// What `reproduce` and `run` share.
  Command& experiment() {
    options({"scale", "methods"}).programs();
    option("--external-pair", a_.pair_solvers, "NAME=COMMAND",
           "Add a solver that gets two DIMACS files. Exit 1: it was wrong");
    option("--external-pair-stream", a_.streaming_pair_solvers, "NAME=COMMAND",
           "Add one that reads two paths on a line, and prints a line for them");
    options({"numberings", "vectors", "rule", "ridge"});
    option("--seeds", a_.seeds, "A,B|brec",
           "Run each external method that has {seed} in it for each of these")
        .listed();
    option("--out", a_.out, "DIR", "Default: results/latest, whose earlier run is moved aside");
    flag("--resume", a_.resume,
         "Continue the run in --out, as it began. More methods add their columns");
    flag("--retry", a_.retry, "Resume, and try unfinished results again with higher limits")
        .assume_unchanged()
        .overwrite()
        .terminal();
    option("--shard", a_.shard, "I/N", "Do the I-th of N parts, for `rsvp merge`")
        .seed()
        .options({"min-vertices", "max-vertices"});
    constructed().limits();
    return options({"solver-timeout", "confirm-timeout", "cap", "give-up"}).cache();
  }

 private:
  /// A row's flag, as the type of its value suggests.
  template <class Value>
  void add(const Option& row, Value& value) {
    const std::string name = std::string("--") + row.name;
    const char* const help = row.help;
    if constexpr (std::same_as<Value, bool>) {
      flag(name.c_str(), value, help);
    } else if constexpr (std::same_as<Value, std::optional<bool>>) {
      app_.add_flag_callback(
              name, [&value] { value = true; }, help)
          ->group(group_);
      app_.add_flag_callback(
              "--no-" + name.substr(2), [&value] { value = false; }, row.opposite_help)
          ->group(group_);
    } else if constexpr (std::same_as<Value, double>) {
      option(name.c_str(), value, row.value, help);
      const bool is_time = std::string_view(row.value) == "SECONDS";
      last_->check(is_time ? seconds() : within(*last_, 0, 1e9, "a number from 0"));
    } else if constexpr (std::same_as<Value, std::size_t> ||
                         std::same_as<Value, std::optional<std::size_t>>) {
      count(name.c_str(), value, row.value, help, row.most);
    } else if constexpr (std::same_as<Value, std::vector<std::size_t>>) {
      count(name.c_str(), value, row.value, help, row.most).listed();
    } else if constexpr (std::same_as<Value, std::string> ||
                         std::same_as<Value, std::vector<std::string>>) {
      option(name.c_str(), value, row.value, help);
      if (row.is_list()) listed();
    } else if constexpr (std::same_as<Value, Format>) {
      const auto set = [&value](const std::string& text) { value = format_named(text); };
      app_.add_option_function<std::string>(name, set, help)->type_name(row.value)->group(group_);
    } else if constexpr (std::same_as<Value, Caps>) {
      const auto set = [&value](const std::vector<std::string>& texts) {
        value = parse_caps(texts);
      };
      last_ = app_.add_option_function<std::vector<std::string>>(name, set, help);
      last_->type_name(row.value)->group(group_)->allow_extra_args(false)->delimiter(',');
    }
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
