#include "harness/results/tables.hpp"

#include <algorithm>

#include "harness/results/paper.hpp"

namespace rsvp::harness {
namespace {

Json score_json(const Score& score) {
  Json json{{"correct", score.correct},
            {"wrong", score.wrong},
            {"unfinished", score.unfinished},
            {"skipped", score.skipped},
            {"paper", score.paper ? Json(*score.paper) : Json()},
            {"agreement", score.paper ? Json(score.agreement()) : Json()},
            {"exceptions", Json::array()}};
  if (score.undecided != 0) json["undecided"] = score.undecided;
  for (const PairRecord* const pair : score.exceptions)
    json["exceptions"].push_back({{"a", pair->a}, {"b", pair->b}});
  return json;
}

}  // namespace

std::optional<bool> is_correct(const PairRecord& pair, const std::string& method) {
  const Cell* const cell = pair.cell(method);
  if (cell == nullptr || !cell->verdict || cell->is_unconfirmed || pair.truth == Truth::unknown)
    return std::nullopt;
  if (pair.is_undecided_by(method)) return std::nullopt;
  return (cell->verdict == Verdict::different) == (pair.truth == Truth::different);
}

Score score_on(const PairList& pairs, const std::string& method, std::optional<bool> tick) {
  Score score{.method = method, .paper = tick};
  for (const PairRecord* const pair : pairs) {
    const std::optional<bool> correct = is_correct(*pair, method);
    ++(!correct ? score.unfinished : *correct ? score.correct : score.wrong);
    const Cell* const cell = pair->cell(method);
    score.skipped += cell != nullptr && cell->status == Status::skipped ? 1 : 0;
    score.undecided += pair->truth == Truth::different && pair->is_undecided_by(method) ? 1 : 0;
    if (correct && tick && correct != tick) score.exceptions.push_back(pair);
  }
  return score;
}

std::string Score::agreement() const {
  return agreement_of(finished() - exceptions.size(), finished());
}

Total Table::total(std::size_t column) const {
  Total total;
  for (const TableRow& row : rows) {
    const Score& score = row.scores[column];
    if (score.paper) total.paper = total.paper.value_or(0) + (*score.paper ? 1 : 0);
    if (score.finished() == 0) continue;
    ++total.measured;
    const std::size_t pairs = row.pairs.size() + row.unscored;
    total.finished += score.finished() == pairs ? 1 : 0;
    total.all_correct += score.correct == pairs ? 1 : 0;
    total.most_correct += 2 * score.correct > pairs ? 1 : 0;
  }
  return total;
}

Table make_table(const Run& run, int number) {
  Table table{.number = number, .columns = run.columns(), .our_columns = run.our_columns()};
  const std::vector<FamilyRecord>& families = run.families();
  for (const PaperRow& claimed : paper_rows(number)) {
    const auto found = std::ranges::find(families, claimed.id, &FamilyRecord::id);
    TableRow row{found != families.end()
                     ? *found
                     : FamilyRecord{claimed.id, "", "unavailable", "", "it is not in this run"}};
    row.family.title = claimed.title;
    if (claimed.caveats.contains(row.family.origin))
      row.caveat = claimed.caveats.at(row.family.origin);
    std::size_t recorded = 0;
    for (const PairRecord& pair : run.pairs) {
      if (pair.family != claimed.id) continue;
      ++recorded;
      if (!pair.has_equal_counts()) {
        ++row.left_out["unequal"];
      } else if (pair.truth != (number == 1 ? Truth::different : Truth::isomorphic)) {
        ++row.left_out[name_of(pair.truth)];
        row.unscored += pair.truth == Truth::unknown ? 1 : 0;
      } else {
        row.pairs.push_back(&pair);
      }
    }
    row.unscored += row.family.pairs - std::min(row.family.pairs, recorded);
    for (const std::string& method : table.columns) {
      std::optional<bool> tick;
      if (claimed.ticks.contains(method)) tick = claimed.ticks.at(method);
      row.scores.push_back(score_on(row.pairs, method, tick));
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<Exception> leading_exceptions(const Run& run) {
  constexpr std::size_t most = 100;
  std::vector<Exception> all;
  if (!run.is_reproduction()) return all;
  for (const int number : {1, 2}) {
    for (const TableRow& row : make_table(run, number).rows) {
      for (const Score& score : row.scores) {
        for (const PairRecord* const pair : score.exceptions) all.push_back({pair, score.method});
      }
    }
  }
  all.resize(std::min(all.size(), most));
  return all;
}

void to_json(Json& json, const Table& table) {
  json = {{"schema", 1}, {"table", table.number}, {"rows", Json::array()}};
  for (const TableRow& row : table.rows) {
    Json item{{"class", row.family.id},
              {"title", row.family.title},
              {"origin", row.family.origin},
              {"pairs", row.pairs.size()}};
    if (!row.family.reason.empty()) item["reason"] = row.family.reason;
    if (!row.caveat.empty()) item["caveat"] = row.caveat;
    if (!row.family.notes.empty()) item["notes"] = row.family.notes;
    if (!row.left_out.empty()) item["left_out"] = row.left_out;
    for (const Score& score : row.scores) item["methods"][score.method] = score_json(score);
    json["rows"].push_back(std::move(item));
  }
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const Total total = table.total(column);
    const std::string& method = table.columns[column];
    json["totals"][method] = {{"rows_measured", total.measured},
                              {"rows_finished", total.finished},
                              {"all_correct", total.all_correct},
                              {"most_correct", total.most_correct},
                              {"paper", total.paper ? Json(*total.paper) : Json()},
                              {"ours", table.our_columns.contains(method)}};
  }
}

}  // namespace rsvp::harness
