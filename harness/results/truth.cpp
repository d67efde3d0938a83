#include "harness/results/truth.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/registry.hpp"

namespace rsvp::harness {
namespace {

/// What the cells of one pair say. An outside solver counts only through a mapping that holds.
struct Testimony {
  std::vector<std::string> separating;
  std::vector<Cell*> separating_judges;
  bool has_mapping = false;
  bool has_judges_mapping = false;

  explicit Testimony(PairRecord& record) {
    for (Cell& cell : record.cells) {
      const auto says = [&](Verdict verdict) {
        return std::ranges::count(cell.trials(), verdict, &Cell::verdict) != 0;
      };
      const bool is_claim =
          std::ranges::any_of(cell.trials(), [](const Cell& one) { return one.claim.has_value(); });
      const bool separates = says(Verdict::different) && !is_claim;
      if (separates) separating.push_back(cell.method);
      if (separates && is_judge(cell.method)) separating_judges.push_back(&cell);
      has_mapping |= says(Verdict::isomorphic);
      has_judges_mapping |= says(Verdict::isomorphic) && is_judge(cell.method);
    }
  }
};

std::pair<Truth, TruthSource> weigh(const Testimony& testimony, const Evidence& evidence) {
  const datasets::Statement& statement = evidence.statement;
  if (testimony.has_judges_mapping) return {Truth::isomorphic, TruthSource::solvers};
  if (testimony.has_mapping || evidence.proved == Truth::isomorphic)
    return {Truth::isomorphic, TruthSource::mapping};
  if (statement.is_certain()) return {statement.truth, statement.source};
  if (!testimony.separating_judges.empty()) return {Truth::different, TruthSource::solvers};
  if (evidence.proved == Truth::different) return {Truth::different, TruthSource::proof};
  if (statement.truth != Truth::unknown) return {statement.truth, statement.source};
  return {Truth::unknown, TruthSource::none};
}

const char* ground_of_isomorphism(TruthSource source) {
  if (source == TruthSource::published) return "authors' word";
  return source == TruthSource::construction ? "construction" : "checked mapping";
}

}  // namespace

void judge(PairRecord& record, const Evidence& evidence) {
  const Testimony testimony(record);
  std::tie(record.truth, record.truth_source) = weigh(testimony, evidence);
  if (record.fault && record.fault->kind == Fault::Kind::against_authors) record.fault.reset();
  if (record.truth == Truth::isomorphic && !testimony.separating.empty()) {
    const bool is_authors_word = record.truth_source == TruthSource::published;
    record.fault = {is_authors_word ? Fault::Kind::against_authors : Fault::Kind::separation,
                    fmt::format("{} separated a pair that is isomorphic by its {}",
                                fmt::join(testimony.separating, " and "),
                                ground_of_isomorphism(record.truth_source))};
  }
  const bool has_second_ground = testimony.separating_judges.size() > 1 ||
                                 evidence.proved == Truth::different ||
                                 evidence.statement.truth == Truth::different;
  for (Cell* const cell : testimony.separating_judges)
    cell->is_unconfirmed = record.truth == Truth::different && !has_second_ground;
  // A method that passes a solver's answer on is no better confirmed than that solver.
  for (Cell& cell : record.cells) {
    if (!is_judge(cell.stage) || cell.verdict != Verdict::different) continue;
    const Cell* const solver = record.cell(cell.stage);
    cell.is_unconfirmed = solver != nullptr && solver->is_unconfirmed;
  }
}

bool refutes(const PairRecord& pair, Truth stated) {
  return pair.truth != Truth::unknown && stated != Truth::unknown && pair.truth != stated;
}

std::map<std::string, Refutation> refuted_statements(const Run& run) {
  std::map<std::string, Refutation> families;
  for (const FamilyRecord& family : run.families()) families[family.id] = {family.stated_truth};
  // Not every run.json has the statements.
  for (const PairRecord& pair : run.pairs) {
    if (is_stated(pair.truth_source) && pair.row == 0) families[pair.family].stated = pair.truth;
  }
  for (const PairRecord& pair : run.pairs) {
    Refutation& family = families[pair.family];
    if (refutes(pair, pair.row == 0 ? family.stated : pair.listed_truth)) ++family.pairs;
  }
  std::erase_if(families, [](const auto& family) { return family.second.pairs == 0; });
  return families;
}

bool withdraw_refuted_statements(Run& run) {
  const std::map<std::string, Refutation> refuted = refuted_statements(run);
  const std::vector<std::string> columns = run.columns();
  const auto lacks_evidence = [&](const PairRecord& pair) {
    return pair.truth == Truth::unknown || std::ranges::any_of(pair.cells, [&](const Cell& cell) {
             return cell.is_unconfirmed && std::ranges::count(columns, cell.method) != 0;
           });
  };
  bool has_withdrawn = false;
  for (PairRecord& pair : run.pairs) {
    if (!refuted.contains(pair.family) || lacks_evidence(pair)) continue;
    const bool is_proved = !pair.proof.empty() || pair.truth_source == TruthSource::proof;
    judge(pair, {.proved = is_proved ? pair.truth : Truth::unknown});
    pair.is_withdrawn = lacks_evidence(pair);
    has_withdrawn |= pair.is_withdrawn;
  }
  for (FamilyRecord& family : run.description.families) {
    if (refuted.contains(family.id)) family.stated_truth = refuted.at(family.id).stated;
  }
  return has_withdrawn;
}

}  // namespace rsvp::harness
