#pragma once

#include <optional>

#include "datasets/json.hpp"

/// The link to the Python process that started this one.
namespace rsvp::harness {

struct Message {
  Json head;
  std::string body;  ///< Graphs or floats.
};

/// Messages to and from Python. Each is two frames, on what were standard input and output.
class PythonChannel {
 public:
  /// Takes those two over, and makes this process end with the thread that started it.
  PythonChannel();

  void send(const Message& message) const;
  /// Nothing once Python has gone.
  [[nodiscard]] std::optional<Message> receive() const;
  /// As `receive`, but throws Error if there is none.
  [[nodiscard]] Message reply() const;
  [[nodiscard]] Message ask(const Message& message) const;

 private:
  [[nodiscard]] std::optional<std::string> read_exactly(std::size_t count) const;
  [[nodiscard]] std::optional<std::string> read_frame() const;

  int input_;
  int output_;
};

}  // namespace rsvp::harness
