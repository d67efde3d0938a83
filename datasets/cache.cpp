#include "datasets/cache.hpp"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/address.hpp"
#include "datasets/checksum.hpp"
#include "datasets/json.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::datasets {
namespace {

namespace fs = std::filesystem;

constexpr const char* records_folder = ".checksums";
/// Holds a file, under its checksum, when a different copy already has its usual place.
constexpr const char* copies_folder = ".copies";

fs::path default_folder() {
  const char* const xdg = std::getenv("XDG_CACHE_HOME");
  if (xdg != nullptr && fs::path(xdg).is_absolute()) return fs::path(xdg) / "rsvp";
  const char* const home = std::getenv("HOME");
  return fs::path(home != nullptr ? home : ".") / ".cache" / "rsvp";
}

std::optional<DataFile> read_record(const fs::path& path) {
  if (!fs::exists(path)) return std::nullopt;
  try {
    const Json record = parse_json(support::read_file(path));
    return DataFile{
        .file = record.at("file"), .source = record.at("source"), .sha256 = record.at("sha256")};
  } catch (const Json::exception&) {
    return std::nullopt;  // The file is then admitted afresh.
  }
}

void write_record(const fs::path& path, const DataFile& data) {
  support::write_file(
      path,
      json_text(
          {{"schema", 1}, {"file", data.file}, {"source", data.source}, {"sha256", data.sha256}}));
}

}  // namespace

Cache::Cache(CacheOptions options, Notify notify)
    : options_(std::move(options)),
      notify_(std::move(notify)),
      downloader_([this](const std::string& message) { this->notify(message); }) {
  std::string& mirror = options_.mirror;
  if (options_.folder.empty()) options_.folder = default_folder();
  if (mirror.starts_with("file://")) mirror.erase(0, 7);
  while (mirror.size() > 1 && mirror.ends_with('/')) mirror.pop_back();
  if (mirror.empty() || is_web_address(mirror)) return;
  if (!fs::is_directory(mirror))
    throw Error(setting("mirror") + " " + without_secrets(mirror) + ": there is no such folder");
  mirror = fs::canonical(mirror).string();
}

fs::path Cache::record_path(const std::string& origin, const Source& source) const {
  return folder() / records_folder / origin / (source.file + ".json");
}

void Cache::notify(const std::string& message) {
  const std::lock_guard lock(mutex_);
  if (notify_) notify_(message);
}

bool Cache::is_spoiled(const std::string& sha256) {
  const std::lock_guard lock(mutex_);
  return spoiled_.contains(sha256);
}

std::string Cache::origin() const {
  return options_.mirror.empty() ? "sites" : "mirror-" + sha256(options_.mirror).substr(0, 12);
}

std::optional<Cache::Copy> Cache::recorded_copy(const std::string& origin,
                                                const Source& source) const {
  const auto record = read_record(record_path(origin, source));
  if (!record || (!source.sha256.empty() && source.sha256 != record->sha256)) return std::nullopt;
  for (const fs::path& path : {folder() / source.file, folder() / copies_folder / record->sha256}) {
    if (!fs::exists(path)) continue;
    std::string bytes = support::read_file(path);
    if (sha256(bytes) == record->sha256) return Copy{.data = *record, .bytes = std::move(bytes)};
  }
  return std::nullopt;
}

std::optional<DataFile> Cache::read_cached(const std::string& origin, const Source& source,
                                           const Reader& read) {
  const auto copy = recorded_copy(origin, source);
  if (!copy) return std::nullopt;
  try {
    read(copy->bytes);
    return copy->data;
  } catch (const Unavailable& fault) {
    if (!is_spoiled(copy->data.sha256))
      notify(std::string("the cached copy is not used: ") + fault.what());
    const std::lock_guard lock(mutex_);
    spoiled_.insert(copy->data.sha256);
    return std::nullopt;
  }
}

std::optional<DataFile> Cache::read_any_copy(const Source& source, const Reader& read) {
  std::set<std::string> origins;
  std::error_code missing;
  for (const auto& entry : fs::directory_iterator(folder() / records_folder, missing)) {
    const std::string name = entry.path().filename().string();
    if (read_record(record_path(name, source))) origins.insert(name);
  }
  for (const std::string& name : origins) {
    if (auto data = read_cached(name, source, read)) return data;
  }
  const fs::path path = folder() / source.file;
  if (!fs::exists(path)) return std::nullopt;
  const Copy copy = copy_of(source, "cache", support::read_file(path));
  if (is_spoiled(copy.data.sha256)) return std::nullopt;
  if (!origins.empty()) {
    throw Error(path.string() +
                " does not match its SHA-256 checksum; delete it and fetch it again");
  }
  return admit("by-hand", source, copy, read);
}

Cache::Copy Cache::copy_of(const Source& source, std::string from, std::string bytes) {
  DataFile data{.file = source.file, .source = std::move(from), .sha256 = sha256(bytes)};
  return {.data = std::move(data), .bytes = std::move(bytes)};
}

DataFile Cache::admit(const std::string& origin, const Source& source, const Copy& copy,
                      const Reader& read) {
  const DataFile& data = copy.data;
  const fs::path record_file = record_path(origin, source);
  const auto record = read_record(record_file);
  const bool is_known = record && record->sha256 == data.sha256;
  // The record of a spoiled copy binds nothing, and nor does that of another address.
  if (record && !is_known) read_cached(origin, source, read);
  const bool is_bound = record && record->source == data.source && !is_spoiled(record->sha256);
  try {
    read(copy.bytes);
  } catch (const Unavailable& fault) {
    notify(fmt::format("the copy from {} is not used: {}", data.source, fault.what()));
    throw;
  }
  if (!source.sha256.empty() && source.sha256 != data.sha256) {
    throw Error(fmt::format("{} from {} has the SHA-256 checksum {}, but the family file gives {}",
                            source.file, data.source, data.sha256, source.sha256));
  }
  if (source.sha256.empty() && is_bound && !is_known) {
    throw Error(
        fmt::format("{} from {} has changed: its SHA-256 checksum is {}, and was {}. To "
                    "accept the new file, delete {}",
                    source.file, data.source, data.sha256, record->sha256, record_file.string()));
  }
  store(copy);
  if (!is_known) write_record(record_file, data);
  return data;
}

void Cache::store(const Copy& copy) {
  const fs::path usual = folder() / copy.data.file;
  const fs::path other = folder() / copies_folder / copy.data.sha256;
  if (!fs::exists(usual)) return support::write_file(usual, copy.bytes);
  const std::string present = support::read_file(usual);
  if (present == copy.bytes) return;
  if (is_spoiled(sha256(present)) && !fs::is_symlink(usual))
    return support::write_file(usual, copy.bytes);
  if (!fs::exists(other) || support::read_file(other) != copy.bytes)
    support::write_file(other, copy.bytes);
}

DataFile Cache::download_from_sites(const Source& source, const Reader& read) {
  std::set<std::string> causes;
  const auto attempt = [&](const std::string& address, bool is_index) -> std::optional<DataFile> {
    try {
      const std::optional<std::string> url =
          is_index ? find_archive_link(downloader_.get(address, source.shown(address)),
                                       fs::path(source.file).stem().string())
                   : address;
      if (!url) throw Unavailable("the index page has no link to it");
      const std::string shown = source.shown(*url);
      DataFile data =
          admit(origin(), source, copy_of(source, shown, downloader_.get(*url, shown).body), read);
      notify("downloaded " + shown);
      return data;
    } catch (const Unavailable& fault) {
      causes.insert(fault.what());
      return std::nullopt;
    }
  };
  for (const auto* const addresses : {&source.urls, &source.index_pages, &source.bundles}) {
    for (const std::string& address : *addresses) {
      if (addresses == &source.bundles && downloader_.may_reach(address)) {
        notify(fmt::format("looking for {} in the larger archive {}", source.file,
                           source.shown(address)));
      }
      if (auto data = attempt(address, addresses == &source.index_pages)) return std::move(*data);
    }
  }
  throw Unavailable(fmt::format("{}: {}", source.file, fmt::join(causes, "; ")));
}

DataFile Cache::download(const Source& source, const Reader& read) {
  if (options_.offline) throw Unavailable(source.file + " is not in the cache");
  {
    const std::lock_guard lock(mutex_);
    if (const auto failure = failed_ahead_.extract(source.file))
      throw Unavailable(failure.mapped());
  }
  if (options_.mirror.empty()) return download_from_sites(source, read);
  try {
    Download reply =
        downloader_.get(options_.mirror + '/' + source.file, source.file + " from the mirror");
    DataFile data = admit(origin(), source, copy_of(source, "mirror", std::move(reply.body)), read);
    notify("downloaded " + source.file);
    return data;
  } catch (const Unavailable& fault) {
    throw Unavailable(fmt::format("{} from the mirror: {}", source.file, fault.what()));
  }
}

std::optional<std::string> Cache::host_to_ask(const Source& source) const {
  const bool has_mirror = !options_.mirror.empty();
  if (options_.offline || (has_mirror && !is_web_address(options_.mirror))) return std::nullopt;
  migrate(source);
  if (recorded_copy(origin(), source)) return std::nullopt;
  return host_of(has_mirror ? options_.mirror : source.urls.at(0));
}

void Cache::download_ahead(const Source& source, const Reader& read) {
  try {
    download(source, read);
  } catch (const Unavailable& fault) {
    const std::lock_guard lock(mutex_);
    failed_ahead_[source.file] = fault.what();
  }
}

void Cache::migrate(const Source& source) const {
  const std::string former = source.former_file.empty() ? source.file : source.former_file;
  std::error_code no_records;
  for (const auto& entry : fs::directory_iterator(folder() / records_folder, no_records)) {
    const fs::path path = entry.path() / (former + ".json");
    const std::optional<DataFile> record = read_record(path);
    if (!record || (former == source.file && record->source == source.shown(record->source)))
      continue;
    write_record(entry.path() / (source.file + ".json"),
                 {source.file, source.shown(record->source), record->sha256});
    if (former != source.file) fs::remove(path);
  }
  if (!fs::exists(folder() / former) || fs::exists(folder() / source.file)) return;
  support::create_folder((folder() / source.file).parent_path());
  fs::rename(folder() / former, folder() / source.file);
}

DataFile Cache::fetch(const Source& source, const Reader& read) {
  migrate(source);
  const bool has_mirror = !options_.mirror.empty();
  if (has_mirror && !is_web_address(options_.mirror)) {
    fs::path path = fs::path(options_.mirror) / source.file;
    if (!fs::exists(path) && !source.former_file.empty())
      path = fs::path(options_.mirror) / source.former_file;
    if (!fs::exists(path)) throw Unavailable(source.file + " is not in the mirror");
    return admit(origin(), source, copy_of(source, "mirror", support::read_file(path)), read);
  }
  if (auto data = read_cached(origin(), source, read)) return std::move(*data);
  try {
    return download(source, read);
  } catch (const Unavailable&) {
    if (has_mirror) throw;
    if (auto data = read_any_copy(source, read)) return std::move(*data);
    throw;
  }
}

}  // namespace rsvp::datasets
