#include "rsvp/support/display.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <utf8proc.h>

namespace rsvp {

std::size_t width_of(std::string_view text) {
  const auto* const bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
  std::size_t width = 0;
  for (utf8proc_ssize_t at = 0; at < std::ssize(text);) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes + at, std::ssize(text) - at, &code);
    // A control character, or a byte that is no UTF-8, is shown as one mark.
    width += length <= 1 ? 1 : utf8proc_charwidth(code);
    at += std::max<utf8proc_ssize_t>(length, 1);
  }
  return width;
}

std::string shortened(const std::string& text, std::size_t most) {
  std::size_t characters = 0;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] & 0xc0) == 0x80) continue;
    if (++characters == most) kept = i;
  }
  return characters <= most ? text : text.substr(0, kept) + "…";
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == 0x7f; }, '?');
  return result;
}

std::string wrapped(std::string_view paragraph, std::size_t width) {
  const std::string words = printable(paragraph);
  std::string text;
  std::string line;
  for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
    end = std::min(words.find(' ', start), words.size());
    const std::string word = words.substr(start, end - start);
    if (start != 0 && width_of(line + word) >= width) text += std::exchange(line, " ") + '\n';
    line += (start == 0 ? "" : " ") + word;
  }
  return text + line + '\n';
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string duration_text(double seconds) {
  if (seconds >= 999.5) return fmt::format("{:.0f} s", seconds);
  if (seconds >= 0.9995) return fmt::format("{:.3g} s", seconds);
  return seconds >= 0.0009995 ? fmt::format("{:.3g} ms", seconds * 1e3)
                              : fmt::format("{:.3g} µs", seconds * 1e6);
}

}  // namespace rsvp
