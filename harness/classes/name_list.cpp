#include "harness/classes/name_list.hpp"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

namespace rsvp::harness {

void NameList::add(const std::string& name) {
  const std::size_t index = count_++;
  if (!runs_.empty() && runs_.back().is_numbered) {
    const Run& run = runs_.back();
    const fmt::format_int number(index - run.first_index + 1);
    if (name.starts_with(run.stem) && std::string_view(name).substr(run.stem.size()) ==
                                          std::string_view(number.data(), number.size()))
      return;
  }
  const bool is_numbered = name.ends_with(":1");
  runs_.push_back({index, name.substr(0, name.size() - (is_numbered ? 1 : 0)), is_numbered});
}

std::string NameList::operator[](std::size_t index) const {
  assert(index < count_);
  const Run& run = *std::prev(std::ranges::upper_bound(runs_, index, {}, &Run::first_index));
  if (!run.is_numbered) return run.stem;
  return run.stem + fmt::format_int(index - run.first_index + 1).c_str();
}

}  // namespace rsvp::harness
