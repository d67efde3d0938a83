#pragma once

#include <filesystem>
#include <map>
#include <set>

#include "datasets/download.hpp"
#include "datasets/family.hpp"

namespace rsvp::datasets {

struct CacheOptions {
  std::filesystem::path folder;  ///< Empty means rsvp in the XDG cache.
  std::string mirror;            ///< A folder or address that replaces the original sites.
  bool offline = false;
};

/// What a run records of each file that it read.
struct DataFile {
  std::string file;
  std::string source;  ///< An address as shown, "mirror", "cache" (put there by hand) or "local".
  std::string sha256;
};

/// Downloaded files, laid out like a mirror. The sites and each mirror have their own checksum
/// records, because a repacked archive differs from the original. Runs may share a cache.
class Cache {
 public:
  /// Reads the bytes, and throws Unavailable if they are not the file that the source promises.
  using Reader = std::function<void(std::string_view)>;

  Cache(CacheOptions options, Notify notify);

  /// Finds the file in the cache, the mirror or its sites. `read` is tried on each copy until one
  /// passes, and no other enters the cache. A cached copy that fails is replaced if a good one can
  /// be had. Throws Unavailable if there is none, and Error if a checksum is wrong.
  DataFile fetch(const Source& source, const Reader& read);

  /// The host that `fetch` would ask first, unless it would need no network.
  [[nodiscard]] std::optional<std::string> host_to_ask(const Source& source) const;

  /// Does the download of a later `fetch`, which reports its failure. Several threads may call
  /// this for different files.
  void download_ahead(const Source& source, const Reader& read);

  void notify(const std::string& message);

  [[nodiscard]] const std::filesystem::path& folder() const { return options_.folder; }
  [[nodiscard]] const std::string& mirror() const { return options_.mirror; }

 private:
  struct Copy {
    DataFile data;
    std::string bytes;
  };

  static Copy copy_of(const Source& source, std::string from, std::string bytes);
  /// Names the checksum records of the sites or of this mirror.
  [[nodiscard]] std::string origin() const;
  [[nodiscard]] std::filesystem::path record_path(const std::string& origin,
                                                  const Source& source) const;
  [[nodiscard]] std::optional<Copy> recorded_copy(const std::string& origin,
                                                  const Source& source) const;
  std::optional<DataFile> read_cached(const std::string& origin, const Source& source,
                                      const Reader& read);
  std::optional<DataFile> read_any_copy(const Source& source, const Reader& read);
  DataFile admit(const std::string& origin, const Source& source, const Copy& copy,
                 const Reader& read);
  /// Takes any secret out of the names and records that an earlier release gave the source.
  void migrate(const Source& source) const;
  void store(const Copy& copy);
  DataFile download(const Source& source, const Reader& read);
  DataFile download_from_sites(const Source& source, const Reader& read);
  bool is_spoiled(const std::string& sha256);

  CacheOptions options_;
  Notify notify_;
  Downloader downloader_;
  std::mutex mutex_;               ///< For notify_ and the two below.
  std::set<std::string> spoiled_;  ///< Checksums of cached copies that do not read.
  std::map<std::string, std::string> failed_ahead_;  ///< The cause, by file.
};

}  // namespace rsvp::datasets
