#include "rsvp/support/utf8.hpp"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <memory>

#include <fmt/format.h>
#include <utf8proc.h>

#include "rsvp/error.hpp"

namespace rsvp {
namespace {

constexpr int plain_typography = UTF8PROC_COMPAT | UTF8PROC_LUMP | UTF8PROC_IGNORE;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

std::string normalised(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const auto all_options = static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE);
  const auto size = utf8proc_map(bytes_of(text), std::ssize(text), &result, all_options);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

Converter::Converter(const std::string& from, const char* to)
    : handle_(iconv_open(to, from.c_str())) {
  if (reinterpret_cast<std::intptr_t>(handle_) == -1)
    throw Error("unknown encoding '" + from + "'; `iconv --list` shows the names");
}

bool Converter::convert(std::string& pending, std::string& out) {
  const std::size_t held = out.size();
  out.resize(held + 4 * pending.size() + 8);
  char* from = pending.data();
  char* to = out.data() + held;
  std::size_t from_left = pending.size();
  std::size_t to_left = out.size() - held;
  const bool failed = iconv(handle_, &from, &from_left, &to, &to_left) == SIZE_MAX;
  const bool invalid = failed && errno == EILSEQ;
  out.resize(out.size() - to_left);
  pending.erase(0, pending.size() - from_left);
  return !invalid;
}

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= c;
  return bits < 128;
}

bool is_utf8(std::string_view text) {
  const auto no_options = static_cast<utf8proc_option_t>(0);
  return is_ascii(text) ||
         utf8proc_decompose(bytes_of(text), std::ssize(text), nullptr, 0, no_options) >= 0;
}

std::string as_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (const unsigned char byte : bytes)
    text += byte < 128 ? std::string(1, byte) : fmt::format("\\x{:02x}", byte);
  return text;
}

std::string utf8_character(std::uint32_t code) {
  const auto point = static_cast<utf8proc_int32_t>(code);
  if (!utf8proc_codepoint_valid(point)) return "";
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(point, bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

std::string composed(std::string_view text) {
  return normalised(text, 0);
}

std::string without_typography(std::string_view text) {
  return normalised(text, plain_typography);
}

std::string without_case_or_accents(std::string_view text) {
  return normalised(text, plain_typography | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
}

}  // namespace rsvp
