#pragma once

#include <string>
#include <string_view>

/// Makes text fit to be shown.
namespace rsvp {

inline constexpr std::size_t line_width = 100;

/// In the columns of a terminal, of which an ideograph takes two.
std::size_t width_of(std::string_view text);

/// With `?` for each control character, which could break a line or drive a terminal.
std::string printable(std::string_view text);

/// At most `most` characters of UTF-8.
std::string shortened(const std::string& text, std::size_t most);

/// Breaks at spaces into lines of up to `width` columns, indenting all but the first.
std::string wrapped(std::string_view paragraph, std::size_t width = line_width);

/// As in "1 pair" and "2 pairs".
std::string counted(std::size_t count, std::string_view noun);

/// Three significant digits and a unit, as in "1.25 ms".
std::string duration_text(double seconds);

}  // namespace rsvp
