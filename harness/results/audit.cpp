#include "harness/results/audit.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/registry.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/separation.hpp"
#include "harness/results/truth.hpp"
#include "harness/results/wrong_answers.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::harness {
namespace {

/// Empty if the pair has none. A record's own `fault` is not relied on to be there.
std::string contradiction_in(const PairRecord& pair) {
  if (pair.fault) return pair.fault->text;
  if (pair.truth == Truth::unknown) return "";
  const Verdict impossible =
      pair.truth == Truth::isomorphic ? Verdict::different : Verdict::isomorphic;
  const auto wrong = std::ranges::find_if(
      pair.cells, [&](const Cell& cell) { return cell.verdict == impossible && !cell.claim; });
  if (wrong == pair.cells.end()) return "";
  return fmt::format("{} says {}, and the truth is {}", wrong->method, name_of(impossible),
                     name_of(pair.truth));
}

std::string contradiction_in(const CollectionRecord& collection) {
  for (const ClassCount& solver : collection.counts) {
    if (!is_judge(solver.method)) continue;
    for (const ClassCount& count : collection.counts) {
      if (count.classes <= solver.classes + solver.unfinished) continue;
      return fmt::format("{} finds {} buckets, and {} only {}", count.method, count.classes,
                         solver.method, solver.classes);
    }
  }
  return "";
}

void find_faults(const Run& run, Audit& audit) {
  std::vector<std::string> found;
  for (const PairRecord& pair : run.pairs) {
    if (const std::string fault = contradiction_in(pair); !fault.empty())
      found.push_back(fmt::format("{}: {}: {}", pair.family, pair.label(), fault));
  }
  if (!found.empty()) {
    audit.faults.push_back(
        fmt::format("This run has failed, with contradictions on {}. The first is {}.",
                    counted(found.size(), "pair"), found[0]));
  }
  for (const CollectionRecord& collection : run.collections) {
    if (const std::string fault = contradiction_in(collection); !fault.empty()) {
      audit.faults.push_back(fmt::format("This run has failed, with a contradiction in {}: {}: {}.",
                                         collection.family, collection.name, fault));
    }
  }
  for (const Fault& fault : run.description.faults)
    audit.faults.push_back(fmt::format("This run has failed: {}.", fault.text));
}

void find_foreign_records(const Run& run, Audit& audit) {
  std::map<std::string, std::string> origins;
  for (const FamilyRecord& family : run.families()) origins[family.id] = family.origin;
  const auto is_own = [&]<class Record>(const Record& record) {
    if (!origins.contains(record.family)) return false;
    if (!record.run.empty() && record.run != run.description.id) return false;
    if constexpr (std::is_same_v<Record, PairRecord>) {
      if (record.origin != origins[record.family]) return false;
    }
    return std::ranges::all_of(
        run.columns(), [&](const std::string& method) { return record.answers_for(method); });
  };
  std::size_t foreign = run.records();
  for_each_kind_of_record(run.is_of_single_graphs(),
                          [&](auto list) { foreign -= std::ranges::count_if(run.*list, is_own); });
  if (foreign != 0) {
    audit.foreign.push_back(fmt::format("This run is damaged: it holds {} from another run.",
                                        counted(foreign, "record")));
  }
}

/// A run's records, each counted once.
struct RecordTally {
  std::map<std::string, std::size_t> by_family;  ///< Without the pairs of collections.
  std::map<std::pair<std::string, std::string>, std::size_t> found_in_collection;
  std::map<std::pair<std::string, std::string>, std::size_t> recorded_in_collection;
  std::size_t repeated = 0;

  void add(const auto& record) { ++by_family[record.family]; }
  void add(const PairRecord& pair) {
    ++(pair.collection.empty() ? by_family[pair.family]
                               : found_in_collection[{pair.family, pair.collection}]);
  }
  void add(const CollectionRecord& collection) {
    ++by_family[collection.family];
    recorded_in_collection[collection.key()] = collection.recorded_pairs;
  }
};

RecordTally count_records(const Run& run) {
  RecordTally tally;
  for_each_kind_of_record(run.is_of_single_graphs(),
                          [&]<class Record>(std::vector<Record> Run::*list) {
                            std::set<decltype(Record().key())> seen;
                            for (const Record& record : run.*list) {
                              if (seen.insert(record.key()).second) {
                                tally.add(record);
                              } else {
                                ++tally.repeated;
                              }
                            }
                          });
  return tally;
}

void find_lost_records(const Run& run, Audit& audit) {
  RecordTally tally = count_records(run);
  std::size_t lost = 0;
  for (const auto& [collection, recorded] : tally.recorded_in_collection)
    lost += recorded - std::min(recorded, tally.found_in_collection[collection]);
  std::size_t surplus = tally.repeated;
  std::size_t found = 0;
  std::size_t planned = 0;
  for (const FamilyRecord& family : run.families()) {
    const std::size_t expected = family.pairs + family.collections + family.graphs;
    const std::size_t own = std::min(tally.by_family[family.id], expected);
    surplus += tally.by_family[family.id] - own;
    found += own;
    planned += expected;
  }
  if (run.description.shard.count != 1) planned = run.description.records.value_or(found);
  lost += planned - std::min(planned, found);

  if (!run.description.is_complete) {
    audit.gaps.push_back(fmt::format(
        "This run is unfinished: it has {}, and the counts are partial. {} continues it.",
        counted(found, "record"), switch_on("resume")));
  } else if (lost != 0) {
    audit.damage.push_back(fmt::format(
        "This run is damaged: it is missing {}, and the counts are partial. {} restores it.",
        counted(lost, "record"), switch_on("resume")));
  }
  if (surplus != 0) {
    audit.damage.push_back(fmt::format(
        "This run is damaged: it has {} repeated or not planned, and the counts are too high.",
        counted(surplus, "record")));
  }
}

void find_gaps(const Run& run, Audit& audit) {
  if (const Shard shard = run.description.shard; shard.count != 1) {
    audit.gaps.push_back(
        fmt::format("This is shard {}/{}: the counts are partial until `rsvp merge`.", shard.index,
                    shard.count));
  }
  std::size_t cut_short = 0;
  for_each_kind_of_record(run.is_of_single_graphs(), [&](auto list) {
    for (const auto& record : run.*list) cut_short += record.results_cut_short();
  });
  if (cut_short != 0) {
    audit.gaps.push_back(fmt::format(
        "The counts are partial: the work for {} was killed from outside. {} does it again.",
        counted(cut_short, "result"), switch_on("resume")));
  }
  if (const auto withdrawn = std::ranges::count(run.pairs, true, &PairRecord::is_withdrawn)) {
    audit.gaps.push_back(
        fmt::format("The counts are partial: no truth is known for {} whose family's statement was "
                    "refuted. {} looks for it.",
                    counted(withdrawn, "pair"), switch_on("resume")));
  }
}

void find_doubts(const Run& run, Audit& audit) {
  for (const std::string& method : run.description.assumed_unchanged)
    audit.doubts.push_back(assumption_warning(method));
  for (const std::string& method : run.description.options.vectors) {
    std::size_t undecided = 0;
    for (const FamilyRecord& family : run.families())
      undecided += separation_of(run, family.id, method).undecided;
    const bool has_others = std::ranges::any_of(run.collections, [&](const CollectionRecord& one) {
      return one.count(method) != nullptr && one.count(method)->undecided_pairs != 0;
    });
    if ((undecided == 0 && !has_others) || run.is_seed(method)) continue;
    audit.doubts.push_back(fmt::format(
        "{} leaves {} undecided: rounding may hide a difference, so it may separate more.", method,
        undecided == 0 ? "pairs" : counted(undecided, "pair")));
  }
}

/// Names the first few.
void remark_on_refuted_rows(const Run& run, const std::string& family, Audit& audit) {
  constexpr std::size_t most_named = 10;
  std::map<std::size_t, const PairRecord*> by_row;
  for (const PairRecord& pair : run.pairs) {
    if (pair.family == family && refutes(pair, pair.listed_truth)) by_row[pair.row] = &pair;
  }
  std::size_t named = 0;
  for (const auto& [row, pair] : by_row) {
    if (++named > most_named) break;
    audit.remarks.push_back(fmt::format(
        "{}: row {} of its list of pairs says that {} and {} are {}, but they are {} (source: {}).",
        family, row, pair->a, pair->b, name_of(pair->listed_truth), name_of(pair->truth),
        name_of(pair->truth_source)));
  }
  audit.remarks.push_back(fmt::format("{}: the list is wrong in {}, so none of its truths is used.",
                                      family, counted(by_row.size(), "row")));
}

void add_remarks(const Run& run, Audit& audit) {
  for (const auto& [family, refutation] : refuted_statements(run)) {
    if (refutation.stated == Truth::unknown) {
      remark_on_refuted_rows(run, family, audit);
      continue;
    }
    audit.remarks.push_back(fmt::format(
        "{}: its pairs are stated to be {}, which is false for {}, so the statement is not used.",
        family, name_of(refutation.stated), counted(refutation.pairs, "pair")));
  }
  const RunOptions& options = run.description.options;
  if (options.as_coloured.value_or(!options.read.edge_labels.empty() || options.read.directed)) {
    audit.remarks.emplace_back(
        "Every method saw the graphs' reductions to vertex colours, so the counts of WL and the "
        "ladder do not bound a network on the labelled graphs.");
  }
  const std::vector<std::string> builds = builds_of(run.description);
  if (builds.size() > 1) {
    audit.remarks.push_back(fmt::format(
        "Several builds measured this run, and no digest of one was compared with another's: {}.",
        fmt::join(builds, "; ")));
  }
}

}  // namespace

std::vector<std::string> Audit::warnings() const {
  std::vector<std::string> all;
  for (const auto* const kind : {&faults, &foreign, &damage, &wrong_answers, &gaps, &doubts})
    all.insert(all.end(), kind->begin(), kind->end());
  return all;
}

void Audit::require_sound() const {
  if (!is_sound()) throw Error(warnings().front());
}

Audit audit(const Run& run) {
  Audit result;
  find_faults(run, result);
  find_foreign_records(run, result);
  find_lost_records(run, result);
  const std::vector<std::string> own = run.external_columns();
  for (const WrongSolver& solver : wrong_solvers(run)) {
    if (std::ranges::count(own, solver.method) != 0) {
      result.wrong_answers.push_back(solver.sentence);
    } else {
      result.faults.push_back("This run has failed: " + solver.sentence);
    }
  }
  find_gaps(run, result);
  find_doubts(run, result);
  add_remarks(run, result);
  return result;
}

}  // namespace rsvp::harness
