#pragma once

#include <string>
#include <vector>

namespace rsvp::harness {

/// The names of graphs in order. A run such as `file:1`, `file:2` and so on takes the room of one.
class NameList {
 public:
  void add(const std::string& name);

  [[nodiscard]] std::string operator[](std::size_t index) const;

 private:
  struct Run {
    std::size_t first_index;
    std::string stem;  ///< The whole name, if the run has no numbers.
    bool is_numbered;
  };

  std::vector<Run> runs_;
  std::size_t count_ = 0;
};

}  // namespace rsvp::harness
