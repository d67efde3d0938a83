#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <optional>
#include <ranges>
#include <vector>

#include "rsvp/error.hpp"

namespace rsvp::support {

/// Numbers keys from 0 as they first come. `Keys` is the container that lists them by number, and
/// `Hash` must spread them over all 64 bits.
///
/// Each key is stored once, beside 5 to 11 bytes of table. A map such as tsl::robin_map stores keys
/// in its empty slots too, and so took three times the memory on 12 million digests.
template <class Keys, class Hash>
class Numbering {
 public:
  struct Entry {
    std::uint32_t number;
    bool is_new;
  };

  Numbering() : Numbering(8) {}
  /// With room for so many keys.
  explicit Numbering(std::size_t expected) : slots_(std::bit_ceil(2 * expected + 2)) {}

  /// Throws Error if there are more keys than 31 bits can number.
  template <class Key = std::ranges::range_value_t<Keys>>
  Entry add(const Key& key) {
    if (4 * keys_.size() >= 3 * slots_.size()) grow();
    const std::uint64_t hash = Hash()(key);
    std::uint32_t& slot = slots_[place_of(key, hash)];
    const bool is_new = slot == 0;
    if (is_new) {
      keys_.emplace_back(key);
      slot = tag_of(hash) | static_cast<std::uint32_t>(keys_.size());
    }
    return {.number = number_in(slot), .is_new = is_new};
  }

  template <class Key>
  [[nodiscard]] std::optional<std::uint32_t> find(const Key& key) const {
    const std::uint32_t slot = slots_[place_of(key, Hash()(key))];
    if (slot == 0) return std::nullopt;
    return number_in(slot);
  }

  [[nodiscard]] std::size_t count() const { return keys_.size(); }
  [[nodiscard]] const Keys& keys() const { return keys_; }

  /// Gives up the keys, and is then empty.
  Keys release() {
    Keys keys = std::move(keys_);
    *this = Numbering();
    return keys;
  }

 private:
  [[nodiscard]] std::uint32_t mask() const { return static_cast<std::uint32_t>(slots_.size() - 1); }
  [[nodiscard]] std::uint32_t number_in(std::uint32_t slot) const { return (slot & mask()) - 1; }
  [[nodiscard]] std::uint32_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint32_t>(hash >> 32) & ~mask();
  }

  /// Where the key is, or else the empty slot that it would take.
  template <class Key>
  [[nodiscard]] std::uint32_t place_of(const Key& key, std::uint64_t hash) const {
    assert(keys_.size() < slots_.size());
    const std::uint32_t tag = tag_of(hash);
    for (std::uint32_t place = hash & mask();; place = (place + 1) & mask()) {
      const std::uint32_t slot = slots_[place];
      if (slot == 0) return place;
      if ((slot & ~mask()) == tag && keys_[number_in(slot)] == key) return place;
    }
  }

  void grow() {
    const std::size_t size = 2 * slots_.size();
    if (size > UINT32_MAX) throw Error("there are too many different values to number");
    slots_ = std::vector<std::uint32_t>();  // The old table goes first, which lowers the peak.
    slots_.resize(size);
    std::uint32_t count = 0;
    for (const auto& key : keys_) {
      const std::uint64_t hash = Hash()(key);
      slots_[place_of(key, hash)] = tag_of(hash) | ++count;
    }
  }

  Keys keys_;
  /// Open addressing. The low bits are one more than a number, or 0. The bits that those do not
  /// need are a tag from the hash, which spares most looks at other keys.
  std::vector<std::uint32_t> slots_;
};

}  // namespace rsvp::support
