#include "rsvp/graph/format.hpp"

#include <algorithm>
#include <array>

#include "rsvp/error.hpp"
#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp {

std::span<const formats::FileFormat* const> formats::all_formats() {
#define RSVP_ADDRESS(name) &name##_format,
  static constexpr std::array table{RSVP_FORMATS(RSVP_ADDRESS)};
#undef RSVP_ADDRESS
  return table;
}

const formats::FileFormat& formats::file_format(Format format) {
  return *all_formats()[static_cast<std::size_t>(format) - 1];
}

std::vector<std::string> format_names() {
  std::vector<std::string> names{"auto"};
  for (const formats::FileFormat* const format : formats::all_formats())
    names.emplace_back(format->name);
  return names;
}

std::string format_name(Format format) {
  return format == Format::automatic ? "auto" : std::string(formats::file_format(format).name);
}

Format format_named(const std::string& name) {
  const std::vector<std::string> names = format_names();
  const auto found = std::ranges::find(names, lower(name));
  if (found == names.end()) throw Error(support::unknown_name("format", name, names));
  return static_cast<Format>(found - names.begin());
}

std::optional<Format> format_of_ending(std::string_view file_name) {
  const std::string ending = ending_of(file_name);
  for (const formats::FileFormat* const format : formats::all_formats()) {
    std::vector<std::string_view> endings;
    split_words(format->endings, endings);
    if (std::ranges::count(endings, ending) != 0) return format->id;
  }
  return std::nullopt;
}

}  // namespace rsvp
