#pragma once

#include <algorithm>
#include <map>
#include <string>

#include "rsvp/graph/graph.hpp"

namespace rsvp::harness {

/// Where methods have run out of time. One that did so on a graph is expected to do so on the
/// larger graphs of the same family and category.
class Setbacks {
 public:
  struct Key {
    std::size_t dataset;
    std::string category;
    std::size_t method;

    friend auto operator<=>(const Key&, const Key&) = default;
  };

  void note(const Key& key, Vertex order, double seconds) {
    double& longest = limits_[key][order];
    longest = std::max(longest, seconds);
  }

  /// The longest limit that was not enough at this order or below, or 0.
  [[nodiscard]] double hopeless_seconds(const Key& key, Vertex order) const {
    double longest = 0;
    if (const auto found = limits_.find(key); found != limits_.end()) {
      for (const auto& [failed_order, seconds] : found->second) {
        if (failed_order <= order) longest = std::max(longest, seconds);
      }
    }
    return longest;
  }

  /// Whether any limit was not enough for a smaller graph.
  [[nodiscard]] bool has_failed_below(const Key& key, Vertex order) const {
    return order != 0 && hopeless_seconds(key, order - 1) > 0;
  }

 private:
  std::map<Key, std::map<Vertex, double>> limits_;
};

}  // namespace rsvp::harness
