#pragma once

#include "harness/results/records.hpp"

/// The paper's two tables, as measured.
namespace rsvp::harness {

using PairList = std::vector<const PairRecord*>;

struct Score {
  std::string method;
  std::size_t correct = 0;
  std::size_t wrong = 0;
  std::size_t unfinished = 0;
  std::size_t skipped = 0;    ///< Of the unfinished.
  std::size_t undecided = 0;  ///< Of them too.
  std::optional<bool> paper;
  PairList exceptions;  ///< Where the verdict goes against the paper's tick.

  [[nodiscard]] std::size_t finished() const { return correct + wrong; }
  [[nodiscard]] std::string agreement() const;
};

struct TableRow {
  FamilyRecord family;
  PairList pairs;
  std::map<std::string, std::size_t> left_out;  ///< The family's other pairs, by cause.
  std::vector<Score> scores;                    ///< One for each column.
  std::string caveat;
  /// Pairs that may belong here and cannot be scored: their truth or their record is lacking.
  std::size_t unscored = 0;
};

/// For one column, numbers of rows. A pair that did not finish is not a right one.
struct Total {
  std::size_t measured = 0;  ///< Some pair finished.
  std::size_t finished = 0;  ///< Every pair did.
  std::size_t all_correct = 0;
  std::size_t most_correct = 0;
  std::optional<std::size_t> paper;
};

struct Table {
  int number = 1;
  std::vector<std::string> columns;
  std::set<std::string> our_columns;
  std::vector<TableRow> rows;

  [[nodiscard]] Total total(std::size_t column) const;
};

/// The table points into `run`.
Table make_table(const Run& run, int number);

/// A pair on which a method goes against the paper's tick.
struct Exception {
  const PairRecord* pair;
  std::string method;
};

/// The first of a reproduction's exceptions, as many as a report sets out.
std::vector<Exception> leading_exceptions(const Run& run);

/// Whether a finished, confirmed and decided verdict fits the pair's known truth.
std::optional<bool> is_correct(const PairRecord& pair, const std::string& method);

Score score_on(const PairList& pairs, const std::string& method,
               std::optional<bool> tick = std::nullopt);

void to_json(Json& json, const Table& table);

}  // namespace rsvp::harness
