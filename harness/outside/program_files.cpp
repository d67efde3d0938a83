#include "harness/outside/program_files.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <set>
#include <sstream>

#include "harness/outside/fingerprint.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/process.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_searched_bytes = 4 << 20;

std::vector<std::string> parts_of(const std::string& text) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(" \t\r\n'\"=,:;|&<>()[]`", start), text.size());
    if (end != start) parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

/// Model weights may be larger than memory. A file that cannot be read counts as empty.
std::string digest_of_file(const fs::path& path) {
  Digest digest;
  std::ifstream file(path, std::ios::binary);
  static thread_local std::string block(std::size_t{1} << 20, '\0');
  while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
    const Digest own = hash_bytes(std::string_view(block).substr(0, file.gcount()));
    digest = hash_words(std::array{digest.high, digest.low, own.high, own.low});
  }
  return digest.hex();
}

bool is_lasting_file(const fs::path& path) {
  // What these folders hold differs from process to process.
  for (const char* const folder : {"/proc/", "/sys/", "/dev/fd/", "/dev/std"}) {
    if (path.string().starts_with(folder)) return false;
  }
  std::error_code no_file;
  return fs::is_regular_file(path, no_file);
}

bool is_installed(const fs::path& path) {
  const std::string whole = fs::weakly_canonical(path);
  return whole.starts_with("/usr/bin/") || whole.starts_with("/usr/lib") ||
         whole.find("/site-packages/") != std::string::npos ||
         whole.find("/dist-packages/") != std::string::npos;
}

bool is_module_file(const fs::path& path) {
  return is_one_of(path.extension().string(), {".py", ".so"}) && is_lasting_file(path);
}

/// A package's large libraries go by their sizes.
std::string digest_of_installed_package(const fs::path& folder) {
  std::set<std::string> entries;
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    if (!is_module_file(entry)) continue;
    const bool is_large = entry.file_size() > most_searched_bytes;
    entries.insert(entry.path().lexically_relative(folder).string() + ' ' +
                   (is_large ? std::to_string(entry.file_size()) : digest_of_file(entry)));
  }
  std::string text;
  for (const std::string& entry : entries) text += entry;
  return hash_bytes(text).hex();
}

class FileSearch {
 public:
  explicit FileSearch(const ProgramSource& source)
      : roots_(source.search_path.begin(), source.search_path.end()) {
    if (!source.function_digest.empty()) digests_[function_entry] = source.function_digest;
    if (source.words.empty()) return;
    roots_.emplace_back(".");
    for (const char* const variable : {"PYTHONPATH", "LD_LIBRARY_PATH"}) {
      if (const char* const folders = std::getenv(variable)) add_roots(folders);
    }
    for (const std::string& word : source.words) {
      if (word.find("PATH=") != std::string::npos) add_roots(word);
    }
    add_named(source.words);
  }

  /// Follows whatever the text names, and then what the files so far do.
  void search(const std::string& text) {
    search_text(text, ".");
    while (!unsearched_.empty()) {
      const fs::path path = std::move(unsearched_.back());
      unsearched_.pop_back();
      if (is_installed(path) || fs::file_size(path) > most_searched_bytes) continue;
      std::string contents = std::ifstream(path) ? support::read_file(path) : "";
      const fs::path folder = fs::canonical(path).parent_path();
      if (contents.starts_with("\177ELF"))
        search_binary(std::move(contents), folder);
      else if (is_code(path) || contents.starts_with("#!"))
        search_text(contents, folder);
    }
  }

  [[nodiscard]] const FileDigests& digests() const { return digests_; }

 private:
  void add_roots(const std::string& folders) {
    for (const std::string& folder : parts_of(folders)) roots_.emplace_back(folder);
  }

  void add_named(const std::vector<std::string>& words) {
    if (const auto program = support::find_program(words[0])) add_as_typed(words[0], *program);
    for (const std::string& word : words) {
      std::vector<std::string> parts = parts_of(word);
      parts.insert(parts.end(), {word, word.substr(word.find('=') + 1)});
      for (const std::string& part : parts) {
        if (is_lasting_file(part)) add_as_typed(part, part);
      }
    }
  }

  void add_as_typed(const std::string& name, const fs::path& path) {
    digests_[name] = digest_of_file(path);
    if (seen_.insert(fs::canonical(path)).second) unsearched_.push_back(path);
  }

  /// Names are relative to where they were found, so that they are the same on other machines.
  void add(const fs::path& root, const fs::path& name) {
    if (!is_lasting_file(root / name) || !seen_.insert(fs::canonical(root / name)).second) return;
    const fs::path key = digests_.contains(name) ? root / name : name;
    digests_[key.lexically_normal()] = digest_of_file(root / name);
    unsearched_.push_back(root / name);
  }

  void search_text(const std::string& text, const fs::path& folder) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (is_comment(trim(line))) continue;
      const bool has_modules =
          line.find("import") != std::string::npos || line.find(" -m ") != std::string::npos;
      for (const std::string& word : parts_of(line)) {
        if (has_modules) follow_module(word, folder);
        follow_path(word, folder);
      }
    }
  }

  /// A compiled program names its shared libraries.
  void search_binary(std::string contents, const fs::path& folder) {
    std::ranges::replace(contents, '\0', ' ');
    for (const std::string& word : parts_of(contents)) {
      if (!word.starts_with("lib") || word.find(".so") == std::string::npos) continue;
      add(folder, word);
      for (const fs::path& root : roots_) {
        if (is_lasting_file(root / word) && !is_installed(root / word)) add(root, word);
      }
    }
  }

  void follow_path(const fs::path& word, const fs::path& folder) {
    const bool is_path = word.has_extension() || word.has_parent_path();
    if (!is_path || is_one_of(word.extension().string(), {".log", ".out", ".err", ".md"})) return;
    add(".", word);
    add(folder, word);
    add(folder, word.filename());  // As in "$(dirname "$0")/lib.sh".
  }

  void follow_module(const std::string& dotted, const fs::path& folder) {
    const std::string name = dotted.substr(0, dotted.find('.'));
    if (name.empty() || name.find('/') != std::string::npos) return;
    add_module(folder, name);
    for (const fs::path& root : roots_) add_module(root, name);
  }

  void add_module(const fs::path& root, const std::string& name) {
    const auto [first, last] = entries_of(root).equal_range(name);
    for (auto entry = first; entry != last; ++entry) {
      const fs::path path = root / entry->second;
      if (is_module_file(path)) add(root, entry->second);
      if (entry->second != name || !fs::is_directory(path)) continue;
      if (!seen_.insert(fs::canonical(path)).second) continue;
      if (is_installed(path)) {
        digests_[name + '/'] = digest_of_installed_package(path);
        continue;
      }
      for (const auto& inner :
           fs::recursive_directory_iterator(path, fs::directory_options::skip_permission_denied)) {
        if (is_module_file(inner)) add(root, inner.path().lexically_relative(root));
      }
    }
  }

  /// A folder's names, by what stands before their first dot.
  const std::multimap<std::string, std::string>& entries_of(const fs::path& folder) {
    const auto [place, is_new] = entries_.try_emplace(folder);
    if (!is_new) return place->second;
    std::error_code no_folder;
    for (const auto& entry : fs::directory_iterator(folder, no_folder)) {
      const std::string name = entry.path().filename();
      place->second.emplace(name.substr(0, name.find('.')), name);
    }
    return place->second;
  }

  std::vector<fs::path> roots_;  ///< Where modules and libraries are sought.
  std::map<fs::path, std::multimap<std::string, std::string>> entries_;
  std::set<fs::path> seen_;
  std::vector<fs::path> unsearched_;
  FileDigests digests_;
};

}  // namespace

FileDigests program_files(const ProgramSource& source) {
  std::string text = source.function_text;
  for (const std::string& word : source.words) text += ' ' + word;
  FileSearch search(source);
  search.search(text);
  return search.digests();
}

FileDigests named_files(const ProgramSource& source) {
  return FileSearch(source).digests();
}

void drop_outputs(FileDigests& before, const FileDigests& after) {
  std::erase_if(before, [&](const auto& file) {
    return !after.contains(file.first) || after.at(file.first) != file.second;
  });
}

}  // namespace rsvp::harness
