#include "harness/results/paper.hpp"

#include "datasets/json.hpp"
#include "harness/results/embedded.hpp"

namespace rsvp::harness {
namespace {

using Ticks = std::map<std::string, bool>;

const Json& paper() {
  static const Json parsed = parse_json(embedded_files().at("paper.json"));
  return parsed;
}

}  // namespace

std::vector<PaperRow> paper_rows(int table) {
  std::vector<PaperRow> rows;
  for (const Json& row : paper().at("table" + std::to_string(table))) {
    rows.push_back({row.at("class"), row.at("title"), row.at("ticks").get<Ticks>(),
                    row.value("caveats", std::map<std::string, std::string>())});
  }
  return rows;
}

std::vector<PaperClaim> paper_claims() {
  std::vector<PaperClaim> claims;
  for (const Json& claim : paper().at("claims")) {
    claims.push_back({claim.at("id"), claim.at("text"), claim.at("where"), claim.at("kind"),
                      claim.value("classes", std::vector<std::string>()),
                      claim.value("separates", Ticks()), claim.value("exponent", 0.0)});
  }
  return claims;
}

std::string agreement_of(std::size_t agreeing, std::size_t measured) {
  if (measured == 0) return "unmeasured";
  return agreeing == measured ? "confirmed" : 2 * agreeing > measured ? "mostly" : "contradicted";
}

}  // namespace rsvp::harness
