#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"

/// Values as bytes, between processes of one build. A struct takes part through a function
/// `fields_of`, which ties its fields. Equal values give equal bytes.
namespace rsvp::harness {

template <class Value, class Type>
concept Like = std::is_same_v<std::remove_const_t<Value>, Type>;

auto fields_of(Like<Digest> auto& digest) {
  return std::tie(digest.high, digest.low);
}

template <class Value>
void pack_into(std::string& bytes, const Value& value) {
  if constexpr (std::is_scalar_v<Value>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (requires { value.has_value(); }) {
    pack_into(bytes, value.has_value());
    if (value) pack_into(bytes, *value);
  } else if constexpr (requires { value.data(); }) {
    pack_into(bytes, std::uint64_t{value.size()});
    if constexpr (std::is_scalar_v<typename Value::value_type>) {
      bytes.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof value[0]);
    } else {
      for (const auto& item : value) pack_into(bytes, item);
    }
  } else {
    std::apply([&](const auto&... fields) { (pack_into(bytes, fields), ...); }, fields_of(value));
  }
}

template <class... Values>
std::string pack(const Values&... values) {
  std::string bytes;
  (pack_into(bytes, values), ...);
  return bytes;
}

/// Reads one value off the front of `bytes`. Throws Error if they end too soon.
template <class Value>
void unpack_from(std::string_view& bytes, Value& value) {
  const auto take = [&](std::uint64_t count, std::size_t width) {
    if (count > bytes.size() / width) throw Error("a message between processes is cut off");
    const std::string_view part = bytes.substr(0, count * width);
    bytes.remove_prefix(part.size());
    return part;
  };
  if constexpr (std::is_scalar_v<Value>) {
    std::memcpy(&value, take(1, sizeof value).data(), sizeof value);
  } else if constexpr (requires { value.has_value(); }) {
    bool is_present = false;
    unpack_from(bytes, is_present);
    if (is_present) unpack_from(bytes, value.emplace());
  } else if constexpr (requires { value.data(); }) {
    std::uint64_t count = 0;
    unpack_from(bytes, count);
    if constexpr (std::is_scalar_v<typename Value::value_type>) {
      const std::string_view items = take(count, sizeof value[0]);
      value.resize(count);
      if (count != 0) std::memcpy(value.data(), items.data(), items.size());
    } else {
      for (value.clear(); value.size() < count;) unpack_from(bytes, value.emplace_back());
    }
  } else {
    std::apply([&](auto&... fields) { (unpack_from(bytes, fields), ...); }, fields_of(value));
  }
}

template <class Value>
Value unpack(std::string_view bytes) {
  Value value{};
  unpack_from(bytes, value);
  return value;
}

/// The same bytes, padded to whole words.
template <class Value>
std::vector<std::uint64_t> as_words(const Value& value) {
  const std::string bytes = pack(value);
  std::vector<std::uint64_t> words(bytes.size() / sizeof(std::uint64_t) + 1);
  std::memcpy(words.data(), bytes.data(), bytes.size());
  return words;
}

template <class Value>
Value from_words(const std::vector<std::uint64_t>& words) {
  return unpack<Value>(
      {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(std::uint64_t)});
}

/// A message with its length in front, for a stream of them.
inline std::string framed(const std::string& message) {
  return pack(message);
}

/// Takes the first message off a stream, if all of it is there.
inline std::optional<std::string_view> take_frame(std::string_view& stream) {
  constexpr std::size_t prefix = sizeof(std::uint64_t);
  if (stream.size() < prefix) return std::nullopt;
  const auto length = unpack<std::uint64_t>(stream);
  if (stream.size() - prefix < length) return std::nullopt;
  const std::string_view message = stream.substr(prefix, length);
  stream.remove_prefix(prefix + length);
  return message;
}

/// A frame for a file, which may be damaged later.
inline std::string checked_frame(const std::string& message) {
  return framed(pack(hash_bytes(message).low) + message);
}

/// Takes one of those off a stream, if it is whole and its checksum is right.
inline std::optional<std::string_view> take_checked_frame(std::string_view& stream) {
  std::string_view rest = stream;
  std::optional<std::string_view> message = take_frame(rest);
  Word checksum = 0;
  if (!message || message->size() < sizeof checksum) return std::nullopt;
  unpack_from(*message, checksum);
  if (checksum != hash_bytes(*message).low) return std::nullopt;
  stream = rest;
  return message;
}

}  // namespace rsvp::harness
