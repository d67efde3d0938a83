#pragma once

#include <string>

/// Addresses may hold passwords and tokens, and what a run records or prints is shared.
namespace rsvp::datasets {

/// Whether it starts with http:// or https://.
bool is_web_address(const std::string& text);

/// Without its user name and password. Of a malformed one, only the scheme is left.
std::string without_login(const std::string& address);

/// Also without its query, its fragment, and any folder whose name is not plain words. Text that
/// is no address stays as it is.
std::string without_secrets(const std::string& address);

}  // namespace rsvp::datasets
