#pragma once

#include <memory>
#include <optional>
#include <string>

#include "rsvp/decide.hpp"

namespace rsvp {

/// `rsvp-plus`, which is ours and not the paper's: those stages of `decide` that take polynomial
/// time. It is incomplete, but `different` and `isomorphic` are certain. Thread-safe.
namespace plus {

using Result = Decision;

/// A graph with the per-graph work done on it so far. Keep one for each graph that is in several
/// pairs. Copies share that work.
class Profile {
 public:
  explicit Profile(Graph graph);

 private:
  friend Result compare(const Profile& a, const Profile& b, const Context& context);
  struct State;
  std::shared_ptr<State> state_;
};

Result compare(const Profile& a, const Profile& b);
Result compare(const Graph& a, const Graph& b);
Result compare(const Profile& a, const Profile& b, const Context& context);

/// A proof of either verdict for verify_proof, or nothing if the stages do not decide the pair.
std::optional<std::string> prove(const Graph& a, const Graph& b);

}  // namespace plus
}  // namespace rsvp
