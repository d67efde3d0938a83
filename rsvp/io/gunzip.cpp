#include "rsvp/io/gunzip.hpp"

#include <algorithm>

namespace rsvp::input {

Gunzip::Gunzip(Bytes& source) : source_(source), buffer_(65536, '\0') {
  if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
}

std::size_t Gunzip::read(char* out, std::size_t capacity) {
  const auto room = static_cast<uInt>(std::min(capacity, buffer_.size()));
  stream_.next_out = reinterpret_cast<Bytef*>(out);
  stream_.avail_out = room;
  while (stream_.avail_out == room) {
    if (stream_.avail_in == 0) {
      stream_.next_in = reinterpret_cast<Bytef*>(buffer_.data());
      stream_.avail_in = static_cast<uInt>(source_.read(buffer_.data(), buffer_.size()));
    }
    // Tape padding may follow a stream, and so may another stream.
    if (ended_ && (stream_.avail_in == 0 || *stream_.next_in == 0)) break;
    if (ended_) inflateReset(&stream_);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) source_.fail("the gzip data is cut off");
    if (status != Z_OK && status != Z_STREAM_END) source_.fail("the gzip data is damaged");
    ended_ = status == Z_STREAM_END;
  }
  return room - stream_.avail_out;
}

}  // namespace rsvp::input
