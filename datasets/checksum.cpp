#include "datasets/checksum.hpp"

#include <array>

#include <fmt/format.h>
#include <openssl/sha.h>

#include "rsvp/support/lazy_library.hpp"

namespace rsvp::datasets {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> hash;
  RSVP_LAZY(RSVP_LIBCRYPTO, SHA256)
  (reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), hash.data());
  std::string text;
  for (const unsigned char byte : hash) text += fmt::format("{:02x}", byte);
  return text;
}

}  // namespace rsvp::datasets
