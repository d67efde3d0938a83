#pragma once

#include <map>

#include "harness/classes/graph_stream.hpp"
#include "harness/methods/buckets.hpp"
#include "rsvp/graph/what_counts.hpp"

namespace rsvp::harness {

struct Classification {
  static constexpr std::uint32_t no_class = UINT32_MAX;

  std::vector<std::uint32_t> class_of;  ///< Classes are numbered from 0 as they first appear.
  std::size_t classes = 0;
  std::map<std::size_t, Outcome> failures;  ///< Of the graphs that are in no class.
};

/// Sorts graphs into classes by their digests, as they are read. It keeps no graph.
class Classifier {
 public:
  /// Is told of each graph in order, and whether it is already known to repeat an earlier one.
  using Witness = std::function<void(const InputGraph&, bool is_repeat)>;

  /// Throws Error unless the method has digests.
  Classifier(const std::string& method, const Allowance& allowance, Witness witness = nullptr);
  Classifier(const Classifier&) = delete;
  Classifier& operator=(const Classifier&) = delete;

  /// Whether its classes are those of isomorphism.
  [[nodiscard]] bool is_exact() const { return method_->traits().is_complete; }

  void add(InputGraph&& named);
  /// Throws Error if the graphs of a class are isomorphic only without their open attributes.
  Classification finish();

 private:
  [[nodiscard]] GraphStream<Digest> make_stream();
  void receive(InputGraph& named, const OutcomeOf<Digest>& outcome);
  void check_open_attributes();

  MethodPointer method_;
  Allowance allowance_;
  Witness witness_;
  DigestGroups groups_;
  Classification result_;  ///< Until the end, it has groups for classes.
  GraphStream<Digest> stream_;

  AttributeLedger ledger_;
  std::size_t added_ = 0;
  std::map<std::size_t, std::string> open_names_;  ///< Of the graphs with open attributes.
  std::unique_ptr<Classifier> with_open_;  ///< Sorts those graphs again, with the attributes.
};

}  // namespace rsvp::harness
