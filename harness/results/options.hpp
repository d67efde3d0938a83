#pragma once

#include <map>

#include "rsvp/io/options.hpp"

namespace rsvp::harness {

/// In seconds. Their defaults may differ between builds, and they change no verdict.
struct JudgeTimeouts {
  double solver = 0;   ///< For a solver that is a column, or where a pair has no truth.
  double confirm = 0;  ///< Where the truth is only stated.
  std::optional<double> cross_check;  ///< Where it is certain. The first release has none.
  /// Keeps a quick run quick where nobody can settle a pair. It bounds the prover and `rsvp-plus`,
  /// and each of the solvers that judge has a share of it.
  std::optional<double> search;
};

inline constexpr double solvers_share_of_search = 0.25;

/// Everything that can change a result. Runs are joined only if they agree in all that is recorded.
/// The flags fill this in, where 0 or nothing stands for the command's default.
struct RunOptions {
  std::string scale;
  std::vector<std::string> methods;
  std::vector<std::string> external;  ///< As NAME=COMMAND.
  /// Of the commands as they were typed. A run without one has them whole, with any secrets.
  std::string external_digest;
  std::vector<std::string> families;
  double timeout = 0;
  JudgeTimeouts judges;
  std::size_t memory_mb = 0;
  std::map<std::string, std::size_t> caps;
  std::size_t min_vertices = 0;
  std::optional<std::size_t> max_vertices;
  ReadOptions read;
  std::vector<std::string> vectors;
  std::string rule;  ///< For embeddings: `brec`, or empty for the rule on noise.
  double ridge = 0;
  bool trained = false;
  std::map<std::string, std::vector<std::string>> unions;  ///< Each one's seeds' columns.
  /// Whether every method was given the reductions, as a stored run may say. It is absent where it
  /// makes no difference, and from releases that always gave them.
  std::optional<bool> as_coloured;
  std::vector<std::string> pair_solvers;  ///< The external columns that test pairs.
  std::size_t numberings = 0;
  std::string pairing;  ///< If it replaces the families' own.
  std::size_t max_pairs = 0;
  std::vector<std::string> graphs;
  std::string level;  ///< `vertex` or `pair`, if it tests within each graph.
  std::string task;   ///< `symmetries` or `canonical`, if it does not test pairs.
  std::size_t max_graphs = 0;
  std::vector<std::size_t> sizes;
  bool gives_up = false;

  [[nodiscard]] bool is_of_single_graphs() const { return !level.empty() || !task.empty(); }
  [[nodiscard]] bool has_forms() const { return task == "canonical"; }
};

/// A row for what a run works out for itself, and only records.
inline Option recorded(const char* key, Option::Recording recording = Option::if_set) {
  return {.name = nullptr, .key = key, .recording = recording};
}

/// As declare_read_options, whose rows are among these. They are in the order of run.json.
template <class Options, class Declare>
void declare_run_options(Options& options, Declare&& declare) {
  constexpr Option::Recording always = Option::always;
  declare(Option{"scale", "quick|full",
                 "Some pairs up to 1,100 vertices (default of reproduce), or every pair", "scale",
                 always},
          options.scale);
  declare(Option{"methods", "A,B",
                 "The columns, from `rsvp methods`, or ablation, ladder, rounds or solvers; the "
                 "solvers always judge",
                 "methods", always},
          options.methods);
  declare(recorded("external", always), options.external);
  declare(recorded("external_digest"), options.external_digest);
  declare(recorded("families", always), options.families);
  declare(Option{"timeout", "SECONDS", "For each job (default in a run: 60)", "timeout", always},
          options.timeout);
  declare(
      Option{"solver-timeout", "SECONDS",
             "For nauty, Traces and bliss (default: --timeout, or less where a pair has a truth)",
             "solver_timeout", always},
      options.judges.solver);
  declare(Option{"confirm-timeout", "SECONDS",
                 "For them as judges of a pair that has a truth, stated or certain",
                 "confirm_timeout", always},
          options.judges.confirm);
  declare(recorded("cross_check_timeout"), options.judges.cross_check);
  declare(recorded("search_timeout"), options.judges.search);
  declare(Option{"memory", "MB", "For each job (default in a run: 4096)", "memory_mb", always, 1e9},
          options.memory_mb);
  declare(Option{"cap", "METHOD=N", "Skip a method above N vertices", "caps", always},
          options.caps);
  declare(Option{"min-vertices", "N", "Leave out smaller graphs", "min_vertices", always, 4e9},
          options.min_vertices);
  declare(Option{"max-vertices", "N", "Leave out larger graphs", "max_vertices", always, 4e9},
          options.max_vertices);
  declare_read_options(options.read, declare);
  declare(Option{"vectors", "A,B",
                 "These programs print vectors, which are judged against their noise", "vectors"},
          options.vectors);
  declare(
      Option{"rule", "noise|brec", "Judge vectors so (default), or as BREC's code does", "rule"},
      options.rule);
  declare(Option{"ridge", "X", "For BREC's rule: added to the variances, such as 1e-7", "ridge"},
          options.ridge);
  declare(recorded("trained"), options.trained);
  declare(recorded("unions"), options.unions);
  declare(recorded("as_coloured"), options.as_coloured);
  declare(recorded("pair_solvers"), options.pair_solvers);
  declare(Option{"numberings", "K",
                 "Run each pair under K seeded numberings, for the median and the spread",
                 "numberings", Option::if_set, 1000},
          options.numberings);
  declare(Option{"pairing", "RULE",
                 "same-size, twins, consecutive, relabel or collection (default: the family's, or "
                 "same-size)",
                 "pairing"},
          options.pairing);
  declare(Option{"max-pairs", "N", "Of each family, spread evenly over its orders", "max_pairs"},
          options.max_pairs);
  declare(
      Option{"graph", "NAME",
             "Only this graph of the family, by its name in the tables; may be repeated", "graphs"},
      options.graphs);
  declare(Option{"level", "vertex|pair", "Test within each graph, against its orbits", "level"},
          options.level);
  declare(Option{"task", "pairs|symmetries|canonical",
                 "Test pairs (default), or time solvers on each graph's group or canonical form",
                 "task"},
          options.task);
  declare(
      Option{"max-graphs", "N",
             "For --task or --level: of each family, spread evenly over its orders", "max_graphs"},
      options.max_graphs);
  declare(Option{"sizes", "A,B", "Of a generator, or of a construction as `rsvp families` explains",
                 "sizes"},
          options.sizes);
  declare(Option{"give-up", "",
                 "Once a method times out, skip it on the larger graphs of that family", "give_up"},
          options.gives_up);
}

}  // namespace rsvp::harness
