#pragma once

#include <map>
#include <string>
#include <vector>

/// The paper's claims, from results/paper.json.
namespace rsvp::harness {

struct PaperRow {
  std::string id;
  std::string title;
  std::map<std::string, bool> ticks;  ///< By method.
  /// By origin: how the graphs that stand for this class here differ from the paper's.
  std::map<std::string, std::string> caveats;
};

struct PaperClaim {
  std::string id;
  std::string text;
  std::string where;  ///< In the paper.
  std::string kind;   ///< verdicts, bijection or growth.
  std::vector<std::string> classes;
  std::map<std::string, bool> separates;
  double exponent = 0;
};

/// Table 1 or 2.
std::vector<PaperRow> paper_rows(int table);
std::vector<PaperClaim> paper_claims();

/// confirmed, mostly, contradicted or unmeasured.
std::string agreement_of(std::size_t agreeing, std::size_t measured);

}  // namespace rsvp::harness
