#pragma once

// Shared by the tests of every module.

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include <gmock/gmock.h>

#include "rsvp/context.hpp"
#include "rsvp/error.hpp"
#include "rsvp/graph/graph.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::test {

namespace fs = std::filesystem;
using testing::HasSubstr;

inline const Context no_limits;

/// Each edge is present with probability percent / 100. With colours come loops.
inline Graph random_graph(Vertex order, unsigned percent, Word seed, Colour colours = 1) {
  Random random(seed);
  std::vector<Edge> edges;
  std::vector<Colour> colouring(order);
  for (Vertex u = 0; u < order; ++u) {
    colouring[u] = 7 * random.below(colours);
    for (Vertex v = colours > 1 ? u : u + 1; v < order; ++v) {
      if (random.below(100) < percent) edges.emplace_back(u, v);
    }
  }
  return {order, edges, colouring};
}

/// Disjoint cycles of the given lengths.
inline Graph cycles(std::initializer_list<Vertex> lengths) {
  std::vector<Edge> edges;
  Vertex first = 0;
  for (const Vertex length : lengths) {
    for (Vertex i = 0; i < length; ++i) edges.emplace_back(first + i, first + (i + 1) % length);
    first += length;
  }
  return {first, edges};
}

/// The worked example of the paper.
inline Graph paper_graph(std::vector<Colour> colours = {}) {
  return {6, std::vector<Edge>{{0, 1}, {0, 5}, {1, 2}, {2, 3}, {2, 5}, {3, 4}, {4, 5}},
          std::move(colours)};
}

inline std::string contents(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

/// The message of the Error that `action` throws.
template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const Error& fault) {
    return fault.what();
  }
  return "(nothing was thrown)";
}

/// A temporary folder with a space in its name.
class Folder {
 public:
  Folder() {
    std::string pattern = (fs::temp_directory_path() / "rsvp test XXXXXX").string();
    path_ = mkdtemp(pattern.data());
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  std::string operator/(const std::string& name) const { return (path_ / name).string(); }

  std::string write(const std::string& name, const std::string& text) const {
    fs::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << text;
    return *this / name;
  }

 private:
  fs::path path_;
};

}  // namespace rsvp::test
