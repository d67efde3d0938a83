#pragma once

#include <map>
#include <optional>
#include <set>

#include "datasets/json.hpp"
#include "datasets/truth.hpp"
#include "harness/methods/method.hpp"
#include "harness/results/description.hpp"
#include "rsvp/graph/labelled.hpp"

/// What a run measures. results/schemas describes the JSON. A new kind of record needs:
///  1. A struct with the members of PairRecord from `file` to `results_cut_short`, and its `family`
///     and `run`.
///  2. Its to_json and from_json.
///  3. A list in Run, and a line in for_each_kind_of_record.
namespace rsvp::harness {

using datasets::TruthSource;

/// One method on one pair.
struct Cell {
  std::string method;
  Status status = Status::ok;
  std::optional<Verdict> verdict;  ///< When the status is ok.
  double seconds = 0;
  std::size_t peak_bytes = 0;
  std::string reason;
  std::string stage;
  std::optional<bool> candidate_is_isomorphism;
  /// The pair's truth rests on this verdict alone, so it earns no score.
  bool is_unconfirmed = false;
  bool is_cut_short = false;  ///< It was killed from outside, so resuming does it again.
  bool is_near_miss = false;  ///< As for a Finding.
  Doubt doubt = Doubt::none;
  std::optional<Truth> claim;      ///< What an outside solver said.
  bool has_false_mapping = false;  ///< With that claim. The reason says what is wrong with it.
  std::vector<Cell> numberings;    ///< Its cell under each, if this is their median.

  /// The cells that were measured: those of the numberings, or this one.
  [[nodiscard]] std::span<const Cell> trials() const {
    return numberings.empty() ? std::span(this, 1) : std::span(numberings);
  }
  /// Whether it says that the graphs are isomorphic, or that they are not.
  [[nodiscard]] bool is_decided() const {
    return claim ? claim != Truth::unknown : verdict && verdict != Verdict::indistinguishable;
  }
};

/// False if a claim under any numbering goes against the truth or another claim, or has a false
/// mapping. Otherwise nothing, unless the cell has a claim and the truth is known.
std::optional<bool> is_claim_correct(const Cell& cell, Truth truth);

struct PairRecord {
  static constexpr const char* file = "pairs.jsonl";
  static constexpr bool is_of_one_graph = false;  ///< A run has only such kinds, or only others.

  using Key = std::tuple<std::string, std::string, std::string>;
  /// A later record with the same key replaces this one.
  [[nodiscard]] Key key() const { return {family, a, b}; }
  [[nodiscard]] bool answers_for(const std::string& method) const {
    return cell(method) != nullptr;
  }
  /// How many of its results were killed from outside, so that resuming does them again.
  [[nodiscard]] std::size_t results_cut_short() const;

  std::string family;
  std::string category;
  std::string collection;  ///< If the pair is recorded because digests collide there.
  std::string a;
  std::string b;
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t vertices_b = 0;
  std::size_t edges_b = 0;
  std::string origin;
  Truth truth = Truth::unknown;
  TruthSource truth_source = TruthSource::none;
  /// It rested on a statement that another pair has refuted, and has not been judged since.
  bool is_withdrawn = false;
  std::string proof;  ///< The file of a verified proof, within the run's folder.
  std::optional<Fault> fault;
  std::vector<Cell> cells;
  std::string run;                      ///< The id of the run that it belongs to, if that has one.
  std::optional<std::size_t> number;    ///< In the order that the data's authors use.
  std::size_t row = 0;                  ///< In its family's list of pairs, if that has one.
  Truth listed_truth = Truth::unknown;  ///< What that row says.

  [[nodiscard]] const Cell* cell(const std::string& method) const;
  /// Whether the graphs differ, and the method's precision may be why it does not say so.
  [[nodiscard]] bool is_undecided_by(const std::string& method) const;
  [[nodiscard]] bool has_equal_counts() const { return vertices == vertices_b && edges == edges_b; }
  /// The vertices and edges of its larger graph.
  [[nodiscard]] std::pair<std::size_t, std::size_t> size() const {
    return std::max(std::pair(vertices, edges), std::pair(vertices_b, edges_b));
  }
  [[nodiscard]] std::string label() const { return a + " vs " + b; }
};

/// One method on all graphs of a collection.
struct ClassCount {
  std::string method;
  std::size_t classes = 0;
  std::size_t unseparated_pairs = 0;
  std::size_t unfinished = 0;  ///< Graphs.
  double seconds = 0;
  /// The most graphs that get their class label from a classifier that sees only these classes.
  std::optional<std::size_t> most_correct;
  /// Of the unseparated pairs, the non-isomorphic ones whose difference its precision may hide.
  std::size_t undecided_pairs = 0;
};

/// Two methods on the non-isomorphic pairs that both finished. They may be the same method.
struct Overlap {
  std::string a;
  std::string b;
  std::size_t pairs = 0;
  std::size_t only_a = 0;  ///< Here and below, the pairs separated.
  std::size_t only_b = 0;
  std::size_t neither = 0;
};

/// What the solvers find in a data set with class labels.
struct Duplicates {
  std::size_t repeats = 0;      ///< Graphs that are isomorphic to an earlier one.
  std::size_t involved = 0;     ///< Graphs that are isomorphic to another.
  std::size_t conflicting = 0;  ///< Graphs that are isomorphic to one with another label.
};

/// The graphs of one split of a data set that another split has too.
struct Leak {
  std::string split;
  std::string other;
  std::size_t graphs = 0;       ///< In the split.
  std::size_t leaked = 0;       ///< Those that are isomorphic to a graph of the other.
  std::size_t conflicting = 0;  ///< Of those, the ones that have such a copy with another label.
};

struct CollectionRecord {
  static constexpr const char* file = "collections.jsonl";
  static constexpr bool is_of_one_graph = false;

  [[nodiscard]] std::pair<std::string, std::string> key() const { return {family, name}; }
  [[nodiscard]] bool answers_for(const std::string& method) const {
    return count(method) != nullptr;
  }
  [[nodiscard]] std::size_t results_cut_short() const { return is_cut_short ? 1 : 0; }

  std::string family;
  std::string name;
  std::size_t graphs = 0;
  std::size_t recorded_pairs = 0;
  std::vector<ClassCount> counts;
  bool is_cut_short = false;
  std::string run;
  std::size_t class_labels = 0;  ///< How many differ. 0 if the graphs have none.
  std::optional<Duplicates> duplicates;
  std::vector<Overlap> overlaps;  ///< Of the columns, over all its pairs.
  std::vector<Leak> leaks;

  [[nodiscard]] const ClassCount* count(const std::string& method) const;
  /// It counts classes over all of a family's graphs, and its pairs are not among the family's.
  [[nodiscard]] bool is_census() const { return class_labels != 0 && overlaps.empty(); }
};

/// Why a run that gives up has skipped a method.
inline constexpr const char* given_up_reason = "it timed out on a smaller graph of this family";

/// What the other cells of a run show of one answer to a task.
struct Check {
  std::optional<bool> is_correct;  ///< Nothing if no other method can tell.
  std::string error;               ///< What is wrong with it.
  std::string other_family;        ///< With the next, a second graph that shows the error.
  std::string other_graph;
};

/// One method on one graph.
struct GraphCell {
  std::string method;
  std::string failure;  ///< Why it has no answer, if it has none.

  // On its vertices, or its pairs of vertices:
  bool is_not_equivariant = false;
  std::size_t classes = 0;
  /// The first two items of one bucket that are in different orbits, as their vertices.
  std::vector<std::vector<Vertex>> confused;
  bool is_undecided = false;  ///< Its precision may be why it confuses them.
  bool is_near_miss = false;

  // On a task:
  std::optional<Status> status;
  std::vector<double> times;  ///< Under each numbering, up to the first that did not finish.
  std::size_t peak_bytes = 0;
  std::string group_order;
  std::size_t orbits = 0;
  /// A digest of the canonical form. A built-in method's follows a tag for its build, and a colon.
  std::string form;
  std::string flaw;                  ///< What is wrong with it, whatever the other methods say.
  std::size_t flawed_numbering = 0;  ///< The one that shows it.
  Check check;                       ///< As check_answers works it out.

  /// The median over the numberings.
  [[nodiscard]] double seconds() const;
};

/// One graph of a run on vertices, on pairs of vertices or on a task.
struct GraphRecord {
  static constexpr const char* file = "graphs.jsonl";
  static constexpr bool is_of_one_graph = true;

  [[nodiscard]] std::pair<std::string, std::size_t> key() const { return {family, place}; }
  [[nodiscard]] bool answers_for(const std::string& method) const {
    return !left_out.empty() || cell(method) != nullptr;
  }
  [[nodiscard]] std::size_t results_cut_short() const { return is_cut_short ? 1 : 0; }

  std::string family;
  std::string name;
  std::size_t place = 0;  ///< Among its family's graphs.
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t orbits = 0;
  std::string left_out;  ///< Why its orbits are not known, if they are not. It then has no cells.
  std::vector<GraphCell> cells;
  bool is_cut_short = false;
  std::string run;
  std::string group_order;   ///< In a run on a task, as check_answers finds it.
  std::string group_source;  ///< The method that gave it.

  [[nodiscard]] const GraphCell* cell(const std::string& method) const;
};

/// Graphs by family and name.
using NamedGraphs = std::map<std::pair<std::string, std::string>, LabelledGraph>;

/// Everything that tables are made from.
struct Run {
  RunDescription description;
  std::vector<PairRecord> pairs;
  std::vector<CollectionRecord> collections;
  std::vector<GraphRecord> graphs;
  NamedGraphs witness_graphs;

  [[nodiscard]] const std::vector<FamilyRecord>& families() const { return description.families; }
  /// The methods that were asked for. Judges that were not are in the records only.
  [[nodiscard]] const std::vector<std::string>& columns() const {
    return description.options.methods;
  }
  /// The columns that are the user's own programs or functions.
  [[nodiscard]] std::vector<std::string> external_columns() const;
  /// The same, with each union in place of its seeds.
  [[nodiscard]] std::vector<std::string> own_columns() const;
  /// Those of them that are placed unasked, which no solver is.
  [[nodiscard]] std::vector<std::string> own_invariants() const;
  /// The user's own columns first, and each union before its seeds.
  [[nodiscard]] std::vector<std::string> reading_order() const;
  /// The same, with each union in place of its seeds.
  [[nodiscard]] std::vector<std::string> main_columns() const;
  /// Whether it is one seed's column, which its union stands for in the placement.
  [[nodiscard]] bool is_seed(const std::string& column) const;
  /// The columns, and then the judges that the tables show beside them.
  [[nodiscard]] std::vector<std::string> shown_methods() const;
  /// The columns that are this project's additions, which a user's method of the same name is not.
  [[nodiscard]] std::set<std::string> our_columns() const;
  [[nodiscard]] bool is_reproduction() const { return description.command == "reproduce"; }

  [[nodiscard]] bool has_level() const { return !description.options.level.empty(); }
  [[nodiscard]] bool has_task() const { return !description.options.task.empty(); }
  [[nodiscard]] bool has_forms() const { return description.options.has_forms(); }
  [[nodiscard]] bool is_of_single_graphs() const {
    return description.options.is_of_single_graphs();
  }
  [[nodiscard]] std::size_t records() const;

  /// Gives each record the id of the run, which first gets one if it has none.
  void stamp();
  /// Keeps only the last record of each pair, collection and graph. Returns how many others there
  /// were.
  std::size_t drop_superseded();
  /// Puts the records in the one order that every way of running gives.
  void sort();
};

/// Calls `visit` with the member of Run that lists each kind of record which such a run has.
/// Loading, saving, resuming, merging, the audit and clearing a folder all go through this.
template <class Visit>
void for_each_kind_of_record(bool is_of_single_graphs, const Visit& visit) {
  const auto visit_if_kept = [&]<class Record>(std::vector<Record> Run::*list) {
    if (Record::is_of_one_graph == is_of_single_graphs) visit(list);
  };
  visit_if_kept(&Run::pairs);
  visit_if_kept(&Run::collections);
  visit_if_kept(&Run::graphs);
}

/// The files of those kinds. The first is the one that every such run has.
std::vector<std::string> record_files(bool is_of_single_graphs);

/// Where a method leaves one pair undecided, its slight doubts become as grave.
void spread_doubts(Run& run);

void to_json(Json& json, const PairRecord& record);
void from_json(const Json& json, PairRecord& record);
void to_json(Json& json, const GraphRecord& record);
void from_json(const Json& json, GraphRecord& record);
void to_json(Json& json, const Overlap& overlap);
void to_json(Json& json, const CollectionRecord& record);
void from_json(const Json& json, CollectionRecord& record);

}  // namespace rsvp::harness
