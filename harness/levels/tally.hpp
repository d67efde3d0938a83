#pragma once

#include "datasets/instance.hpp"
#include "harness/levels/level.hpp"
#include "harness/methods/method.hpp"
#include "rsvp/support/json.hpp"

namespace rsvp::harness {

/// One graph of a run, whose orbits are known.
struct LevelGraph {
  const std::string* family;
  const datasets::Instance* instance;
  std::size_t orbits;
};

/// The counts of levels.json, for some graphs. The graphs must outlive this.
class LevelTally {
 public:
  LevelTally(Level level, std::vector<std::string> methods);

  void add_graph(const LevelGraph& graph);
  /// One whose orbits are not known, so no method is tried on it.
  void leave_out(const std::string& subject, const std::string& reason);

  /// `rows` says how far a model's precision can be trusted.
  void add(std::size_t method, const LevelGraph& graph, const Resolution& found,
           const Finding& rows);
  void add_failure(std::size_t method, const LevelGraph& graph, const std::string& reason,
                   bool is_not_equivariant);

  [[nodiscard]] Json json() const;

 private:
  /// Only the first few are named.
  struct Failures {
    std::size_t count = 0;
    Json reasons = Json::object();

    void add(const std::string& subject, const std::string& reason);
  };

  struct Counts {
    std::size_t graphs = 0;  ///< Those that it finished. The next three are sums over these.
    std::size_t orbits = 0;
    std::size_t classes = 0;
    std::size_t unresolved = 0;
    std::size_t undecided = 0;
    std::size_t near_misses = 0;
    Failures unfinished;
    Failures not_equivariant;
    std::optional<std::pair<LevelGraph, Resolution::Items>> witness;
  };

  [[nodiscard]] Json json_of(const Counts& counts) const;

  Level level_;
  std::vector<std::string> methods_;
  std::vector<Counts> counts_;
  std::size_t graphs_ = 0;
  std::size_t orbits_ = 0;
  Failures left_out_;
};

}  // namespace rsvp::harness
