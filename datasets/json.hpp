#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace rsvp {

/// Keys keep the order in which they are written.
using Json = nlohmann::ordered_json;

// The parser and the printer take seconds to compile, so only json.cpp has them.

/// The text with a final newline, on one line by default. Invalid UTF-8 becomes U+FFFD.
std::string json_text(const Json& value, int indent = -1);

/// On one line, without the newline.
std::string json_words(const Json& value);

/// Throws Json::exception unless the text is JSON, in which comments are allowed.
Json parse_json(std::string_view text);

/// Null unless the text is JSON.
Json json_or_null(std::string_view text);

}  // namespace rsvp
