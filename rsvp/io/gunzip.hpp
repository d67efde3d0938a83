#pragma once

#include <zlib.h>

#include "rsvp/io/bytes.hpp"

namespace rsvp::input {

/// The contents of a gzip stream. It uses zlib, because libarchive does not check the CRC.
class Gunzip {
 public:
  explicit Gunzip(Bytes& source);
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;
  ~Gunzip() { inflateEnd(&stream_); }

  std::size_t read(char* out, std::size_t capacity);

 private:
  Bytes& source_;
  std::string buffer_;
  z_stream stream_{};
  bool ended_ = false;
};

}  // namespace rsvp::input
