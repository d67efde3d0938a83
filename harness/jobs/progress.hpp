#pragma once

#include <chrono>
#include <string>

namespace rsvp::harness {

/// Progress on standard error: a bar on a terminal, and otherwise a line every ten seconds.
class Progress {
 public:
  explicit Progress(double total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance(double amount) { done_ += amount; }
  /// The part of the total that is done after this much more.
  [[nodiscard]] double part_after(double amount) const { return (done_ + amount) / total_; }
  void show(const std::string& activity);

 private:
  using Clock = std::chrono::steady_clock;

  double total_;
  double done_ = 0;
  bool is_terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

}  // namespace rsvp::harness
