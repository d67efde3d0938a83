#pragma once

#include <optional>
#include <string>

#include "rsvp/io/bytes.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::input {

/// A stream of bytes as UTF-8. Unless the encoding is given, the first block that is not ASCII
/// settles it.
class Decoder {
 public:
  /// `source` must outlive this. `encoding` is an iconv name, or empty.
  Decoder(Bytes& source, const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  Bytes& text() { return text_; }

  /// The code page, if that is a guess from the frequencies of the bytes so far. Otherwise empty.
  [[nodiscard]] const std::string& guess() const { return guess_; }

 private:
  std::size_t read(char* out, std::size_t capacity);
  void recognise(std::string_view block);
  void convert_from(const std::string& encoding);

  Bytes& source_;
  std::string encoding_;
  std::string guess_;
  std::optional<Converter> converter_;
  std::string pending_;  ///< The start of a character that goes on in the next block.
  std::string ready_;
  Bytes text_;
};

}  // namespace rsvp::input
