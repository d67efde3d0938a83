#include "rsvp/io/xml.hpp"

#include <algorithm>
#include <exception>
#include <memory>

#include <expat.h>
#include <fmt/format.h>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::input {
namespace {

std::string local_name(std::string_view tag) {
  return lower(tag.substr(tag.rfind(':') + 1));
}

std::size_t current_line(XML_Parser parser) {
#ifdef RSVP_EXPAT_HAS_64_BIT_LINES
  return XML_GetCurrentLineNumber64(parser);
#else
  return XML_GetCurrentLineNumber(parser);
#endif
}

/// Carries exceptions around Expat's C frames.
struct XmlRelay {
  XML_Parser parser;
  Position& position;
  XmlHandler& handler;
  std::exception_ptr fault;
  std::size_t bytes_without_event = 0;

  template <class Action>
  static void guarded(void* context, const Action& action) {
    auto& self = *static_cast<XmlRelay*>(context);
    if (self.fault) return;
    self.bytes_without_event = 0;
    try {
      self.position.move_to(current_line(self.parser));
      action(self.handler);
    } catch (...) {
      self.fault = std::current_exception();
      XML_StopParser(self.parser, XML_FALSE);
    }
  }
};

}  // namespace

std::optional<std::string_view> XmlAttributes::find(std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (name == pair[0]) return pair[1];
  }
  return std::nullopt;
}

std::string XmlAttributes::text() const {
  std::string all;
  for (const char** pair = pairs_; *pair != nullptr; pair += 2)
    all += fmt::format(" {}=\"{}\"", pair[0], pair[1]);
  return all;
}

void parse_xml(Bytes& bytes, Position& position, XmlHandler& handler) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlRelay relay{parser.get(), position, handler, nullptr};
  XML_SetUserData(parser.get(), &relay);
  XML_SetElementHandler(
      parser.get(),
      [](void* context, const XML_Char* tag, const XML_Char** attributes) {
        XmlRelay::guarded(
            context, [&](XmlHandler& d) { d.open(local_name(tag), XmlAttributes(attributes)); });
      },
      [](void* context, const XML_Char* tag) {
        XmlRelay::guarded(context, [&](XmlHandler& d) { d.close(local_name(tag)); });
      });
  XML_SetCharacterDataHandler(parser.get(), [](void* context, const XML_Char* text, int size) {
    XmlRelay::guarded(context, [&](XmlHandler& d) {
      d.text({text, static_cast<std::size_t>(size)});
    });
  });
  for (bool is_last = false; !is_last;) {
    // Expat rescans an unfinished token with each chunk, so chunks grow with the token.
    const std::string chunk = bytes.take(std::max<std::size_t>(65536, relay.bytes_without_event));
    is_last = chunk.empty();
    relay.bytes_without_event += chunk.size();
    if (XML_Parse(parser.get(), chunk.data(), static_cast<int>(chunk.size()), is_last ? 1 : 0) !=
        XML_STATUS_OK) {
      if (relay.fault) std::rethrow_exception(relay.fault);
      const XML_Error code = XML_GetErrorCode(parser.get());
      position.fail_at(current_line(parser.get()),
                       fmt::format("invalid XML: {}{}", XML_ErrorString(code),
                                   code == XML_ERROR_INVALID_TOKEN
                                       ? "; if the text is not UTF-8, give " + setting("encoding")
                                       : ""));
    }
    if (relay.bytes_without_event >
        std::min<std::size_t>(position.options().limits.line_bytes, 1 << 30)) {
      position.fail("a tag or comment is too long; raise " + setting("limit-line") + " to read it");
    }
  }
}

}  // namespace rsvp::input
