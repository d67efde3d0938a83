#pragma once

#include <string>

namespace rsvp::datasets {

/// Whether the graphs of a pair are isomorphic.
enum class Truth { unknown, different, isomorphic };

/// What a truth rests on. docs/runs.md describes each.
enum class TruthSource { none, solvers, mapping, proof, construction, published };

inline bool is_stated(TruthSource source) {
  return source == TruthSource::published || source == TruthSource::construction;
}

/// What a publication or a construction says of every pair of a family.
struct Statement {
  Truth truth = Truth::unknown;
  TruthSource source = TruthSource::none;

  /// A publication may be wrong, and a construction may differ only with high probability. One
  /// that relabels a graph cannot be wrong.
  [[nodiscard]] bool is_certain() const {
    return truth == Truth::isomorphic && source == TruthSource::construction;
  }
};

std::string name_of(Truth truth);
std::string name_of(TruthSource source);  ///< Empty for none.

/// Each throws Error for a name that name_of does not give.
Truth truth_named(const std::string& name);
TruthSource truth_source_named(const std::string& name);

}  // namespace rsvp::datasets
