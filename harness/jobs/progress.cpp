#include "harness/jobs/progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>

namespace rsvp::harness {

Progress::Progress(double total) : total_(total), is_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (is_terminal_) std::fputs("\r\x1b[K", stderr);
}

void Progress::show(const std::string& activity) {
  constexpr std::size_t width = 24;
  const Clock::time_point now = Clock::now();
  if (now - shown_ < std::chrono::milliseconds(is_terminal_ ? 100 : 10'000)) return;
  shown_ = now;
  const double part = std::min(1.0, done_ / total_);
  const double seconds = std::chrono::duration<double>(now - start_).count();
  const auto left = static_cast<long>(part > 0 ? seconds * (1 - part) / part : 0);
  const std::string state = fmt::format(
      "{:3.0f}%  {}  {:.24}", 100 * part,
      part > 0 ? fmt::format("about {}:{:02} left", left / 60, left % 60) : "starting", activity);
  if (is_terminal_) {
    fmt::print(stderr, "\r[{:.<{}}] {}\x1b[K",
               std::string(static_cast<std::size_t>(part * width), '#'), width, state);
  } else {
    fmt::print(stderr, "{}\n", state);
  }
}

}  // namespace rsvp::harness
