#pragma once

#include <functional>
#include <string>

#include "datasets/instance.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::datasets {

/// Gives equal digests to isomorphic graphs and to no others. It is used to drop duplicates only.
using Classifier = std::function<Digest(const Graph&)>;

struct Request {
  std::size_t size;
  /// How many graphs a random construction makes, or how many pairs if it makes twins.
  std::size_t count;
  Random& random;
  const Classifier& classify;
};

struct Construction {
  std::string name;
  /// Throws Error if there is no graph of the size.
  Instances (*build)(const Request&);
  std::string size_meaning;
  std::size_t smallest;
  std::size_t largest;
  /// The same idea as the published family, but not its definition.
  bool is_analogue = false;
  /// Its graphs are named by their graph6 lines, which do not suit files.
  bool has_graph6_names = false;
};

std::vector<std::string> construction_names();
const Construction& find_construction(const std::string& name);

/// The graphs of one size. They depend on the construction's name, the size and the seed alone,
/// and a larger count only adds graphs.
Instances construct(const Construction& construction, std::size_t size, std::size_t count,
                    Word seed, const Classifier& classify);

}  // namespace rsvp::datasets
