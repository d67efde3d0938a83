#include "rsvp/io/encoding.hpp"

#include <functional>
#include <memory>

#include <uchardet.h>

#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::input {
namespace {

constexpr std::size_t block_bytes = 32768;

/// Empty if uchardet cannot tell.
std::string likeliest_encoding(std::string_view block) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), block.data(), block.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

}  // namespace

Decoder::Decoder(Bytes& source, const std::string& encoding)
    : source_(source), text_(source.name(), std::bind_front(&Decoder::read, this)) {
  if (!encoding.empty()) convert_from(encoding);
}

void Decoder::convert_from(const std::string& encoding) {
  encoding_ = encoding;
  try {
    converter_.emplace(encoding, "UTF-8");
  } catch (const Error& error) {
    source_.fail(error.what());
  }
}

// uchardet is not asked about valid UTF-8, since it takes a short one for a code page.
void Decoder::recognise(std::string_view block) {
  std::string unread(block);
  std::string characters;
  if (Converter("UTF-8", "UTF-32").convert(unread, characters)) return convert_from("UTF-8");
  const std::string encoding = likeliest_encoding(block);
  if (encoding.empty()) {
    source_.fail("this is binary data, or text whose encoding must be named with " +
                 setting("encoding"));
  }
  convert_from(encoding);
  if (!encoding.starts_with("UTF")) guess_ = encoding;
}

std::size_t Decoder::read(char* out, std::size_t capacity) {
  if (!converter_) {
    const std::size_t count = source_.read(out, std::min(capacity, block_bytes));
    if (is_ascii({out, count})) return count;
    pending_ = std::string(out, count) + source_.take(block_bytes);
    recognise(pending_);
  }
  while (ready_.empty()) {
    pending_ += source_.take(block_bytes);
    if (pending_.empty()) break;
    const std::size_t before = pending_.size();
    if (!converter_->convert(pending_, ready_) || pending_.size() == before) {
      source_.fail("this is binary data, or text that is not " + encoding_ +
                   "; name its encoding with " + setting("encoding"));
    }
  }
  const std::size_t count = ready_.copy(out, capacity);
  ready_.erase(0, count);
  return count;
}

}  // namespace rsvp::input
