#include "harness/outside/claim.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return trim(line);
}

/// A negative number is no vertex, and nor is 0, which stands for it.
std::vector<std::uint64_t> images_in(std::string_view line) {
  std::vector<std::string_view> words;
  split_words(line, words);
  std::vector<std::uint64_t> images;
  images.reserve(words.size());
  for (const std::string_view word : words) {
    const bool is_negative = word.starts_with('-');
    const std::optional<std::uint64_t> number = parse_count(word.substr(is_negative ? 1 : 0));
    if (!number) throw Error(fmt::format("its mapping has {}, which is no number", quote(word)));
    images.push_back(is_negative ? 0 : *number);
  }
  return images;
}

/// Empty if the images, which count from 1, are an isomorphism.
std::string flaw_in(const std::vector<std::uint64_t>& images, const LabelledGraph& a,
                    const LabelledGraph& b, bool saw_labels) {
  const Vertex order = saw_labels ? a.order() : a.coloured().order();
  if (images.size() != order)
    return fmt::format("its mapping has {} for {} vertices", counted(images.size(), "image"),
                       order);
  Mapping mapping;
  std::vector<bool> is_taken(order);
  for (const std::uint64_t image : images) {
    if (image == 0 || image > order) {
      return fmt::format("its mapping has an image that is no vertex{}",
                         saw_labels ? "" : "; they count from 1");
    }
    if (is_taken[image - 1]) return "its mapping gives two vertices one image";
    is_taken[image - 1] = true;
    mapping.push_back(image - 1);
  }
  const bool holds = saw_labels ? permuted(a, mapping).coloured() == b.coloured()
                                : is_isomorphism(a.coloured(), b.coloured(), mapping);
  return holds ? "" : "its mapping is not an isomorphism";
}

}  // namespace

Finding checked_claim(std::string_view answer, const LabelledGraph& a, const LabelledGraph& b,
                      bool saw_labels) {
  using datasets::Truth;
  constexpr std::size_t longest_reason = 500;
  if (trim(answer).empty()) throw Error("it printed no answer");
  const std::string_view line = take_line(answer);
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trim(line.substr(word.size()));
  if (word == "error" && !rest.empty()) throw Error(shortened(printable(rest), longest_reason));
  if (line == "different") return {.verdict = Verdict::different, .claim = Truth::different};
  if (line == "unknown") return {.verdict = Verdict::indistinguishable, .claim = Truth::unknown};
  if (word != "isomorphic")
    throw Error(
        fmt::format("it printed {}, and not isomorphic, different or unknown", quote(line)));

  Finding finding{.verdict = Verdict::indistinguishable, .claim = Truth::isomorphic};
  const std::vector<std::uint64_t> images = images_in(rest.empty() ? take_line(answer) : rest);
  if (images.empty()) return finding;
  finding.mapping_flaw = flaw_in(images, a, b, saw_labels);
  if (finding.mapping_flaw.empty()) finding.verdict = Verdict::isomorphic;
  return finding;
}

}  // namespace rsvp::harness
