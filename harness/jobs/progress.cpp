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
  constexpr std::size_t width = 16;
  const Clock::time_point now = Clock::now();
  if (now - shown_ < std::chrono::milliseconds(is_terminal_ ? 100 : 10'000)) return;
  shown_ = now;
  const double part = std::min(1.0, done_ / total_);
  const double seconds = std::chrono::duration<double>(now - start_).count();
  const auto as_minutes = [](double time) {
    return fmt::format("{}:{:02}", static_cast<long>(time) / 60, static_cast<long>(time) % 60);
  };
  std::string state = fmt::format("{:5.1f}%  {} so far", 100 * part, as_minutes(seconds));
  if (part > 0) state += fmt::format(", about {} left", as_minutes(seconds * (1 - part) / part));
  if (is_terminal_) {
    // The activity is cut, since a line that wraps cannot be drawn over.
    fmt::print(stderr, "\r[{:.<{}}] {}  {:.14}\x1b[K",
               std::string(static_cast<std::size_t>(part * width), '#'), width, state, activity);
  } else {
    fmt::print(stderr, "{}  {}\n", state, activity);
  }
}

}  // namespace rsvp::harness
