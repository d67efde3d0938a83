#pragma once

#include <stdexcept>
#include <string>

namespace rsvp {

/// What a caller can tell of an Error without reading its message.
enum class ErrorKind {
  input,         ///< Bad input, and any failure that is not below.
  usage,         ///< A setting that does not exist, or a value that it cannot have.
  occupied,      ///< The output would replace an earlier run.
  unavailable,   ///< Published graphs could not be had.
  unfinished,    ///< The work met a limit of time or memory, or crashed.
  installation,  ///< A library that rsvp needs cannot be loaded, so the input is not at fault.
};

/// Bad input or a failed operation. The message is written for the person who supplied the input.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  Error(const std::string& message, ErrorKind kind) : std::runtime_error(message), kind_(kind) {}

  [[nodiscard]] ErrorKind kind() const { return kind_; }

 private:
  ErrorKind kind_ = ErrorKind::input;
};

}  // namespace rsvp
