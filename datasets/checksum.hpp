#pragma once

#include <string>
#include <string_view>

namespace rsvp::datasets {

/// 64 lower-case hexadecimal digits.
std::string sha256(std::string_view bytes);

/// PBKDF2 with a fixed salt, in the same form. It takes some hundredths of a second.
std::string password_hash(std::string_view text);

}  // namespace rsvp::datasets
