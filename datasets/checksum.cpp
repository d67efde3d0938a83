#include "datasets/checksum.hpp"

#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include "rsvp/support/lazy_library.hpp"

namespace rsvp::datasets {

namespace {

using Hash = std::array<unsigned char, SHA256_DIGEST_LENGTH>;

std::string in_hexadecimal(const Hash& hash) {
  return fmt::format("{:02x}", fmt::join(hash, ""));
}

}  // namespace

std::string sha256(std::string_view bytes) {
  Hash hash;
  RSVP_LAZY(RSVP_LIBCRYPTO, SHA256)
  (reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), hash.data());
  return in_hexadecimal(hash);
}

std::string password_hash(std::string_view text) {
  constexpr int rounds = 100'000;
  constexpr std::array<unsigned char, 4> salt{'r', 's', 'v', 'p'};
  Hash hash;
  RSVP_LAZY(RSVP_LIBCRYPTO, PKCS5_PBKDF2_HMAC)
  (text.data(), static_cast<int>(text.size()), salt.data(), salt.size(), rounds,
   RSVP_LAZY(RSVP_LIBCRYPTO, EVP_sha256)(), hash.size(), hash.data());
  return in_hexadecimal(hash);
}

}  // namespace rsvp::datasets
