#include "rsvp/io/formats/array.hpp"

#include <bit>
#include <cassert>
#include <cmath>
#include <limits>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::formats {
namespace {

/// What stands between `open` and `close` after a key of the header's dictionary.
std::string_view header_field(std::string_view header, std::string_view key, char open,
                              char close) {
  const std::size_t at = header.find(key);
  if (at == std::string_view::npos) return {};
  const std::size_t first = header.find(open, at + key.size());
  if (first == std::string_view::npos) return {};
  return trim(header.substr(first + 1, header.find(close, first + 1) - first - 1));
}

std::string read_header_text(Bytes& bytes) {
  const std::string magic = bytes.take(8);
  if (magic.size() < 8 || !magic.starts_with("\x93NUMPY")) bytes.fail("this is not a .npy file");
  const std::string length = bytes.take(magic[6] == 1 ? 2 : 4);
  std::size_t size = 0;
  for (std::size_t i = length.size(); i-- > 0;)
    size = 256 * size + static_cast<unsigned char>(length[i]);
  std::string header = bytes.take(std::min<std::size_t>(size, 1 << 20));
  if (size == 0 || header.size() != size) bytes.fail("the .npy header is cut off");
  return header;
}

double half_value(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  if (exponent == 31) return std::numeric_limits<double>::quiet_NaN();
  const double size =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
  return bits >> 15 != 0 ? -size : size;
}

}  // namespace

ArrayHeader::ArrayHeader(Bytes& bytes) {
  constexpr std::size_t most_dimensions = 8;
  const std::string header = read_header_text(bytes);
  const std::string_view dtype = header_field(header, "'descr'", '\'', '\'');
  const std::uint64_t size = dtype.size() < 3 ? 0 : parse_count(dtype.substr(2)).value_or(0);
  kind = size == 0 || size > (1U << 30) ? '?' : dtype[1];
  const bool is_number = std::string_view("biuf").find(kind) != std::string_view::npos &&
                         size <= 8 && std::has_single_bit(size) && (kind != 'f' || size > 1);
  if (!is_number && !holds_strings()) {
    bytes.fail(fmt::format("expected an array of numbers or graph6 strings, found dtype {}",
                           quote(dtype)));
  }
  item_bytes = kind == 'U' ? 4 * size : size;
  is_big_endian = dtype[0] == '>';
  Fields extents;
  split_words(header_field(header, "'shape'", '(', ')'), extents);
  for (const std::string_view extent : extents) {
    const auto value = parse_count(extent);
    if (!value || shape.size() == most_dimensions || __builtin_mul_overflow(items, *value, &items))
      bytes.fail("the shape is invalid");
    shape.push_back(*value);
  }
  is_fortran_order =
      shape.size() > 1 && header_field(header, "'fortran_order'", ':', ',') != "False";
}

std::string ArrayHeader::decode_string(std::string_view item) const {
  std::string text(kind == 'S' ? item : "");
  for (std::size_t at = 0; kind == 'U' && at < item.size(); at += 4) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < 4; ++i)
      code = code << 8 | static_cast<unsigned char>(item[at + (is_big_endian ? i : 3 - i)]);
    text += code < 128 ? std::string(1, static_cast<char>(code))
                       : utf8_character(code <= 0x10ffff ? code : 0xfffd);
  }
  text.erase(text.find_last_not_of('\0') + 1);
  return text;
}

std::string ArrayHeader::shape_text() const {
  return fmt::format("({})", fmt::join(shape, ", "));
}

Array::Array(const ArrayHeader& header, Bytes& bytes, const ReadOptions& options)
    : ArrayHeader(header) {
  if (items > options.limits.unpacked_bytes / item_bytes) {
    bytes.fail(fmt::format("the array has more than {} bytes; raise {} to read it",
                           options.limits.unpacked_bytes, setting("limit-bytes")));
  }
  while (data_.size() < items * item_bytes) {
    const std::string part =
        bytes.take(std::min<std::size_t>(1 << 20, items * item_bytes - data_.size()));
    if (part.empty()) bytes.fail("the array is cut off");
    data_ += part;
  }
}

std::string_view Array::item(std::uint64_t index) const {
  assert(index < items);
  std::uint64_t place = is_fortran_order ? 0 : index;
  for (std::size_t axis = shape.size(); is_fortran_order && axis-- > 0; index /= shape[axis]) {
    place = place * shape[axis] + index % shape[axis];
  }
  return std::string_view(data_).substr(place * item_bytes, item_bytes);
}

std::uint64_t Array::bits(std::uint64_t index) const {
  const std::string_view bytes = item(index);
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < item_bytes; ++i) {
    value = value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : item_bytes - 1 - i]);
  }
  return value;
}

std::int64_t Array::signed_value(std::uint64_t index) const {
  const std::size_t spare = 64 - 8 * item_bytes;
  return static_cast<std::int64_t>(bits(index) << spare) >> spare;
}

double Array::number(std::uint64_t index) const {
  if (holds_strings()) return std::numeric_limits<double>::quiet_NaN();
  if (kind == 'i') return static_cast<double>(signed_value(index));
  if (kind != 'f') return static_cast<double>(bits(index));
  if (item_bytes == 2) return half_value(bits(index));
  return item_bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits(index)))
                         : std::bit_cast<double>(bits(index));
}

Vertex Array::vertex(std::uint64_t index, const Position& position) const {
  const double value = number(index);
  const bool is_in_range = value >= 0 && value < std::numeric_limits<std::int32_t>::max();
  if (!is_in_range || value != std::floor(value)) {
    position.fail("expected a vertex's number, found " + quote(text(index)));
  }
  return static_cast<Vertex>(value);
}

std::string Array::text(std::uint64_t index) const {
  if (holds_strings()) return decode_string(item(index));
  if (kind == 'i') return std::to_string(signed_value(index));
  if (kind != 'f') return std::to_string(bits(index));
  // The shortest form in the array's own precision, so that a float32 0.1 is 0.1.
  const double value = number(index);
  return LabelValues::spelled_alike(item_bytes == 8 ? fmt::format("{}", value)
                                                    : fmt::format("{}", static_cast<float>(value)));
}

std::string Array::row_text(std::uint64_t row) const {
  const std::uint64_t width = items / shape.at(0);
  std::string joined;
  for (std::uint64_t i = 0; i < width; ++i) joined += (i == 0 ? "" : ",") + text(row * width + i);
  return joined;
}

void add_array_edges(const Array& array, bool has_two_rows, const Position& position,
                     Draft& draft) {
  const std::uint64_t width = array.shape.at(1);
  const std::uint64_t count = has_two_rows ? width : array.shape[0];
  draft.expect(0, count);
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint64_t first = has_two_rows ? i : i * width;
    draft.add(array.vertex(first, position),
              array.vertex(has_two_rows ? width + i : first + 1, position));
  }
}

}  // namespace rsvp::formats
