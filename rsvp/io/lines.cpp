#include "rsvp/io/lines.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::input {

void Position::fail_at(std::size_t line, std::string_view cause) const {
  throw Error(line == 0 ? fmt::format("{}: {}", file_, cause)
                        : fmt::format("{}:{}: {}", file_, line, cause));
}

void Position::refuse_at(std::size_t line, std::string_view cause) const {
  if (!is_trial_) fail_at(line, cause);
}

std::uint64_t Position::count(std::string_view word) const {
  const auto value = parse_count(word);
  if (!value) fail(fmt::format("expected a whole number, found {}", quote(word)));
  return *value;
}

void Position::warn(const std::string& message) {
  if (is_trial_ || !options_.warn || std::ranges::find(warned_, message) != warned_.end()) return;
  constexpr std::size_t most_warnings = 256;
  if (warned_.size() == most_warnings) return;
  warned_.push_back(message);
  options_.warn(file_ + ": " + message);
}

std::optional<std::string_view> Lines::next_raw() {
  constexpr std::size_t chunk = 32768;
  for (std::size_t end = start_;;) {
    if (after_cr_ && start_ < buffer_.size()) {
      after_cr_ = false;
      if (buffer_[start_] == '\n') end = ++start_;
    }
    end = line_end(buffer_, end);
    if (end - start_ > options().limits.line_bytes) {
      fail_at(line() + 1, fmt::format("the line is longer than {} bytes; raise {} to read it",
                                      options().limits.line_bytes, setting("limit-line")));
    }
    if (end == buffer_.size()) {
      buffer_.erase(0, start_);
      end -= std::exchange(start_, 0);
      buffer_.resize(end + chunk);
      buffer_.resize(end + bytes_.read(buffer_.data() + end, chunk));
      if (buffer_.size() > end) continue;
      if (end == 0) return std::nullopt;
      buffer_ += '\n';
    }
    after_cr_ = buffer_[end] == '\r';
    const std::string_view text(buffer_.data() + start_, end - start_);
    start_ = end + 1;
    move_to(line() + 1);
    return text;
  }
}

std::optional<std::string_view> Lines::next() {
  while (const auto raw = next_raw()) {
    const std::string_view text = trim(*raw);
    if (!is_comment(text)) return text;
  }
  return std::nullopt;
}

bool Lines::next_words(std::vector<std::string_view>& words) {
  while (const auto line = next()) {
    split_words(*line, words);
    if (!words.empty()) return true;
  }
  return false;
}

}  // namespace rsvp::input
