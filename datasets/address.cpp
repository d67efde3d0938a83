#include "datasets/address.hpp"

#include "datasets/pattern.hpp"

namespace rsvp::datasets {
namespace {

constexpr std::string_view after_scheme = "://";

bool is_plain_words(const std::string& folder) {
  static const Pattern words(
      R"(~?([A-Za-z][a-z]{0,11}|v?\d{1,4})([-_.]([A-Za-z][a-z]{0,11}|\d{1,4})){0,2})");
  return words.matches(folder);
}

}  // namespace

bool is_web_address(const std::string& text) {
  return text.starts_with("http://") || text.starts_with("https://");
}

std::string without_login(const std::string& address) {
  const std::size_t scheme_end = address.find(after_scheme);
  if (scheme_end == std::string::npos) return address;
  const std::string scheme = address.substr(0, scheme_end + after_scheme.size());
  const std::size_t path = std::min(address.find_first_of("/?#", scheme.size()), address.size());
  const std::string authority = address.substr(scheme.size(), path - scheme.size());
  const std::string host = authority.substr(authority.rfind('@') + 1);
  // A password with a bare slash in it makes the start of the login look like a host and port.
  static const Pattern host_and_port(R"((\[[^\]]{0,99}\]|[^:]{0,255})(:\d{0,5})?)");
  const bool is_malformed = !host_and_port.matches(host) ||
                            (host != authority && address.find('@', path) < address.find('?'));
  return scheme + (is_malformed ? "…" : host + address.substr(path));
}

std::string without_secrets(const std::string& address) {
  const std::size_t scheme_end = address.find(after_scheme);
  if (scheme_end == std::string::npos) return address;
  std::string text = without_login(address);
  text.resize(std::min(text.find_first_of("?#;"), text.size()));
  std::size_t slash = text.find('/', scheme_end + after_scheme.size());
  while (slash != std::string::npos) {
    const std::size_t start = slash + 1;
    const std::size_t end = text.find('/', start);
    if (end != std::string::npos && !is_plain_words(text.substr(start, end - start)))
      text.replace(start, end - start, "…");
    slash = text.find('/', start);
  }
  return text;
}

}  // namespace rsvp::datasets
