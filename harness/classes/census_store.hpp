#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "harness/classes/pool_search.hpp"

namespace rsvp::harness {

/// One graph's value in 16 bytes. Among 10^9 graphs, two share 88 bits by chance once in 10^8 runs.
struct CensusEntry {
  Word digest_low;
  std::uint32_t digest_high : 24;
  std::uint32_t edges : 8;  ///< Up to 255.
  std::uint32_t index;      ///< Among the graphs of its part.
};

/// What is known of one of geng's parts without reading its entries.
struct PartHead {
  std::size_t graphs = 0;
  Failures failures;
  std::vector<std::size_t> slice_ends;
  std::vector<Word> checksums;  ///< Of each slice.
};

/// The entries of finished parts, and the results of finished orders. Entries are kept in slices
/// by their digests, so that one slice of all parts fits in memory.
class CensusStore {
 public:
  static constexpr std::size_t slices = 256;

  /// It writes to the first of these runs, and reads from all. With none it uses memory.
  explicit CensusStore(std::vector<std::filesystem::path> runs) : runs_(std::move(runs)) {}

  [[nodiscard]] bool is_on_disk() const { return !runs_.empty(); }

  /// Fills in the head's slices.
  void put_part(const std::string& name, PartHead& head, const std::vector<CensusEntry>& entries);
  [[nodiscard]] std::optional<PartHead> head(const std::string& name) const;
  /// Throws Error if the file is damaged.
  [[nodiscard]] std::vector<CensusEntry> slice(const std::string& name, const PartHead& head,
                                               std::size_t number) const;
  void erase_part(const std::string& name);

  /// These are kept with a checksum, and a damaged one counts as missing.
  void put(const std::string& name, const std::string& bytes);
  [[nodiscard]] std::optional<std::string> get(const std::string& name) const;

 private:
  void write(const std::string& name, std::string bytes);
  [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& name) const;

  std::vector<std::filesystem::path> runs_;
  std::map<std::string, std::string> memory_;
};

}  // namespace rsvp::harness
