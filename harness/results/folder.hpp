#pragma once

#include <filesystem>

#include "harness/results/records.hpp"

namespace rsvp::harness {

/// The text of a file of records, which may be compressed.
std::string read_lines(const std::filesystem::path& path);

/// Reads a run, finished or not. A torn last line is ignored, and pairs.jsonl may be gzipped.
/// Throws Error with the file and line for any other damage to a line: `audit` finds the rest.
/// Truths that rest on a refuted statement are withdrawn.
Run load_run(const std::filesystem::path& folder);

/// Writes the records in order, and then run.json.
void save_run(const std::filesystem::path& folder, const Run& run);

RunDescription load_description(const std::filesystem::path& folder);
/// The levels.json of a run that has nothing else. Throws Json::exception if it is damaged.
Json load_level_sums(const std::filesystem::path& folder);
void save_description(const std::filesystem::path& folder, const RunDescription& description);
void save_witness_graphs(const std::filesystem::path& folder, const Run& run);

/// Where a proof is kept within its run's folder. The pairs of a family that have one proof share
/// it.
std::string proof_path(const std::string& family, std::string_view proof);

/// What a generator printed for one size is kept under this, followed by its digest.
std::string output_stem(const std::string& family, const std::string& file);

/// Writes a proof or a generator's output. Throws Error if another file has that name.
void save_attachment(const std::filesystem::path& path, std::string_view contents);

/// A file that grows by whole entries. Throws Error when one cannot be written.
class AppendFile {
 public:
  explicit AppendFile(std::filesystem::path path) : path_(std::move(path)) {}
  AppendFile(const AppendFile&) = delete;
  AppendFile& operator=(const AppendFile&) = delete;
  ~AppendFile();

  void append(std::string_view entry);

 private:
  std::filesystem::path path_;
  int file_ = -1;
};

}  // namespace rsvp::harness
