#pragma once

#include "harness/classes/counterexample.hpp"
#include "harness/jobs/job.hpp"
#include "harness/jobs/pool.hpp"
#include "harness/report/report.hpp"
#include "harness/run/experiment.hpp"

namespace rsvp::cli {

/// The values of every flag. Each command reads those that parser.cpp gives it.
struct Arguments {
  std::vector<std::string> names;  ///< Positional: files, families or folders.
  harness::RunOptions options;     ///< Other commands share some of these.
  std::string method;
  std::vector<std::string> externals;
  std::vector<std::string> streaming_externals;
  std::vector<std::string> pair_solvers;
  std::vector<std::string> streaming_pair_solvers;
  std::vector<std::string> generators;
  std::vector<std::string> seeds;
  std::vector<std::string> matches;
  std::string against;
  std::string graph_kind = "all";
  std::string out;
  std::string unique;
  std::string shard = "1/1";
  std::string proof;
  std::string output_format;
  Word seed = 1;
  std::size_t count = 0;  ///< Here and below, 0 stands for the command's default.
  double search_seconds = 0;
  unsigned threads = 0;
  bool json = false;
  bool is_census = false;
  bool constructed = false;
  bool resume = false;
  bool retry = false;
  bool assume_unchanged = false;
  bool overwrite = false;
  bool drop_colours = false;
  harness::TerminalOptions terminal;
  datasets::CacheOptions cache;
  harness::CommandLine typed;

  [[nodiscard]] std::string run_folder() const { return out.empty() ? "results/latest" : out; }
  [[nodiscard]] ReadOptions read_options(OpenAttributes open_attributes) const;
  [[nodiscard]] datasets::LoadOptions load_options() const;
  /// No limits but those given.
  [[nodiscard]] harness::Limits limits() const;
  [[nodiscard]] harness::Allowance allowance() const;
};

/// Prints a message on standard error.
void notify(const std::string& message);

/// Prints results on standard output. Throws Error if they cannot be written, and Interrupted if
/// their reader has gone. So a command writes its files first.
void print(std::string_view text);

/// Names a graph or a pair on which a method was skipped or did not finish, and says why.
std::string failure_text(const std::string& subject, const std::string& method,
                         const harness::Outcome& outcome);

/// Throws Error if the method must skip the graph.
void require_accepted(const harness::Method& method, const InputGraph& named,
                      const harness::Limits& limits);

/// Throws Error unless the outcome is ok.
void require_finished(const harness::Method& method, const harness::Outcome& outcome,
                      const std::string& subject);

/// The second name or --out, for a command that has one input.
std::string output_path(const Arguments& arguments);

std::string ending_for(Format format);

/// Writes a graph file, unless it would replace different contents without --overwrite.
void write_new_file(const std::filesystem::path& path, std::string_view contents,
                    const Arguments& arguments);

/// Throws Error if the graph has labels too.
LabelledGraph without_colours(const LabelledGraph& graph);

/// Writes each graph under its stem into the folder --out, in the format asked for, and then prints
/// the paths. If one of them is refused, none is written.
void write_graph_files(const std::vector<std::pair<std::string, LabelledGraph>>& graphs,
                       const Arguments& arguments);

/// Throws Error unless each name is one of a run's columns.
void require_columns(const std::vector<std::string>& names,
                     const std::vector<std::string>& columns);

/// Prints a run whose reports are in `folder`, and says so. Throws Error if it is not sound.
/// Returns the exit code, which is 1 if an outside solver was wrong.
int present(const harness::PlacedRun& run, const std::filesystem::path& folder,
            const Arguments& arguments);

/// The families of the paper's tables, in its order.
std::vector<datasets::Family> paper_families();

/// Makes a user's method under a column's name, for one seed or for none.
using ModelMaker =
    std::function<harness::MethodPointer(const std::string& column, std::optional<Word> seed)>;

/// What follows a user's method's name, from the equals sign on.
struct Definition {
  std::string typed;
  std::string recorded;  ///< Without secrets.
};

/// Adds one column, or one for each seed and then their union.
void add_model(harness::Experiment& experiment, const std::string& name,
               const Definition& definition, const std::vector<Word>& seeds,
               const ModelMaker& make);

/// What Python adds to a command line.
struct Additions {
  std::vector<datasets::Family> families;  ///< Their ids are among the command's names.
  std::function<void(harness::Experiment&)> add_models;
};

/// What `run` would conduct. Throws Error for a flag or a method that has no use there.
harness::Experiment planned_run(const Arguments& arguments, const Additions& additions = {});

/// What `counterexample` does, but for printing. A name among `functions` stands for that one.
harness::SearchResult search_for_pair(const Arguments& arguments,
                                      std::map<std::string, harness::Subject> functions,
                                      bool shows_progress);

/// Throws Error if the output, which the flag gives, is one of the command's names.
void require_other_than_inputs(const std::filesystem::path& output, std::string_view flag,
                               const Arguments& arguments);

/// Claims --out for a run that is made from others. Throws Error if these files have no room there.
void clear_for_copy(harness::RunFolder& folder, const std::vector<std::string>& files,
                    const Arguments& arguments);

/// Each command returns its exit code.
int reproduce(const Arguments& arguments);
int run(const Arguments& arguments);
int compare(const Arguments& arguments);
int verify(const Arguments& arguments);
int hash(const Arguments& arguments);
int classes(const Arguments& arguments);
int canonical(const Arguments& arguments);
int symmetries(const Arguments& arguments);
int signature(const Arguments& arguments);
int info(const Arguments& arguments);
int convert(const Arguments& arguments);
int families(const Arguments& arguments);
int methods(const Arguments& arguments);
int fetch(const Arguments& arguments);
int generate(const Arguments& arguments);
int report(const Arguments& arguments);
int diff(const Arguments& arguments);
int merge(const Arguments& arguments);
int merge_counterexample(const Arguments& arguments);
int counterexample(const Arguments& arguments);
int witness(const Arguments& arguments);
int serve(const Arguments& arguments);

/// The flags of a command line, given without the program's name.
Arguments parse_words(std::vector<std::string> words);

/// Parses the command line and runs the command.
int dispatch(int count, const char* const* words);

}  // namespace rsvp::cli
