#include "harness/classes/census_store.hpp"

#include <fstream>
#include <numeric>

#include "harness/results/own_files.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {

auto fields_of(Like<PartHead> auto& head) {
  return std::tie(head.graphs, head.failures, head.slice_ends, head.checksums);
}

namespace {

std::string_view bytes_of(std::span<const CensusEntry> entries) {
  return {reinterpret_cast<const char*>(entries.data()), entries.size_bytes()};
}

std::size_t slice_start(const PartHead& head, std::size_t number) {
  return number == 0 ? 0 : head.slice_ends.at(number - 1);
}

}  // namespace

void CensusStore::write(const std::string& name, std::string bytes) {
  if (is_on_disk()) return support::write_file(runs_[0] / census_folder / name, bytes);
  memory_[name] = std::move(bytes);
}

std::optional<std::filesystem::path> CensusStore::find(const std::string& name) const {
  for (const std::filesystem::path& run : runs_) {
    if (exists(run / census_folder / name)) return run / census_folder / name;
  }
  return std::nullopt;
}

void CensusStore::put(const std::string& name, const std::string& bytes) {
  write(name, pack(hash_bytes(bytes).low) + bytes);
}

std::optional<std::string> CensusStore::get(const std::string& name) const {
  const auto path = find(name);
  const std::string whole = path                     ? support::read_file(*path)
                            : memory_.contains(name) ? memory_.at(name)
                                                     : "";
  if (whole.size() < sizeof(Word)) return std::nullopt;
  std::string bytes = whole.substr(sizeof(Word));
  return unpack<Word>(whole) == hash_bytes(bytes).low ? std::optional(std::move(bytes))
                                                      : std::nullopt;
}

void CensusStore::put_part(const std::string& name, PartHead& head,
                           const std::vector<CensusEntry>& entries) {
  const auto slice_of = [](const CensusEntry& entry) { return mix(entry.digest_low) % slices; };
  std::vector<std::size_t> next(slices);
  for (const CensusEntry& entry : entries) ++next[slice_of(entry)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
  std::vector<CensusEntry> sorted(entries.size());
  for (const CensusEntry& entry : entries) sorted[next[slice_of(entry)]++] = entry;
  head.slice_ends = std::move(next);
  for (std::size_t number = 0; number < slices; ++number) {
    const auto own =
        std::span(sorted).first(head.slice_ends[number]).subspan(slice_start(head, number));
    head.checksums.push_back(hash_bytes(bytes_of(own)).low);
  }
  write(name + ".values", std::string(bytes_of(sorted)));
  put(name + ".head", pack(head));
}

std::optional<PartHead> CensusStore::head(const std::string& name) const {
  const std::optional<std::string> bytes = get(name + ".head");
  if (!bytes || (is_on_disk() && !find(name + ".values"))) return std::nullopt;
  return unpack<PartHead>(*bytes);
}

std::vector<CensusEntry> CensusStore::slice(const std::string& name, const PartHead& head,
                                            std::size_t number) const {
  const std::size_t first = slice_start(head, number);
  std::vector<CensusEntry> entries(head.slice_ends.at(number) - first);
  if (entries.empty()) return entries;
  char* const target = reinterpret_cast<char*>(entries.data());
  const std::size_t size = bytes_of(entries).size();
  const auto path = find(name + ".values");
  if (path) {
    std::ifstream(*path, std::ios::binary)
        .seekg(static_cast<std::streamoff>(first * sizeof(CensusEntry)))
        .read(target, static_cast<std::streamsize>(size));
  } else if (!is_on_disk()) {
    memory_.at(name + ".values").copy(target, size, first * sizeof(CensusEntry));
  }
  if (hash_bytes(bytes_of(entries)).low != head.checksums.at(number))
    throw Error(path.value_or(name).string() + " is damaged; delete it, and resume");
  return entries;
}

void CensusStore::erase_part(const std::string& name) {
  for (const char* const ending : {".head", ".values"}) {
    memory_.erase(name + ending);
    if (is_on_disk()) std::filesystem::remove(runs_[0] / census_folder / (name + ending));
  }
}

}  // namespace rsvp::harness
