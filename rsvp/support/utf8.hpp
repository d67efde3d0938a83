#pragma once

#include <iconv.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace rsvp {

/// From one encoding to another. Throws Error if the first is unknown.
class Converter {
 public:
  Converter(const std::string& from, const char* to);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Moves what can be converted from `pending` to `out`. False at an invalid sequence.
  bool convert(std::string& pending, std::string& out);

 private:
  iconv_t handle_;
};

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// For bytes that are not known to be text, such as a file's name. If they are not UTF-8, those
/// above ASCII are spelled as in `\xe9`.
std::string as_utf8(std::string_view bytes);

/// Empty if there is no such code point.
std::string utf8_character(std::uint32_t code);

// Each of these returns its argument if that is not UTF-8.

/// Unicode's composed form (NFC), in which each letter has one spelling.
std::string composed(std::string_view text);
/// Without invisible characters, and with plain forms of spaces, dashes, apostrophes and letters.
std::string without_typography(std::string_view text);
/// The same, and without letter case and accents.
std::string without_case_or_accents(std::string_view text);

}  // namespace rsvp
