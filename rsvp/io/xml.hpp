#pragma once

#include "rsvp/io/lines.hpp"

/// The Expat adapter. Expat streams, loads no external entity and bounds entity expansion.
namespace rsvp::input {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** names_and_values) : pairs_(names_and_values) {}
  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;
  /// All of them, each as ` name="value"`.
  [[nodiscard]] std::string text() const;

 private:
  const char** pairs_;
};

/// Tags come in lower case, without a namespace. A handler may throw.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const std::string& tag, XmlAttributes attributes) = 0;
  virtual void text(std::string_view piece) = 0;
  virtual void close(const std::string& tag) = 0;
};

/// The text must be UTF-8, whatever its declaration says. `position` follows the parser.
void parse_xml(Bytes& bytes, Position& position, XmlHandler& handler);

}  // namespace rsvp::input
