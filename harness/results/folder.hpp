#pragma once

#include <array>
#include <filesystem>
#include <span>

#include "harness/results/records.hpp"

namespace rsvp::harness {

inline constexpr const char* answers_file = "answers.journal";
inline constexpr const char* solver_plots_folder = "solver-plots";

using FileGroup = std::array<const char*, 4>;
inline constexpr FileGroup level_files{"levels.json", "levels.md", "levels.csv", "levels.tex"};
inline constexpr FileGroup counterexample_files{"counterexample.json", "pair.g6", "pair.svg",
                                                "pair.tex"};

/// Reads a run, finished or not. A torn last line is ignored, and pairs.jsonl may be gzipped.
/// Throws Error with the file and line for any other damage to a line: `audit` finds the rest.
/// Truths that rest on a refuted statement are withdrawn.
Run load_run(const std::filesystem::path& folder);

/// Writes the records in order, and then run.json.
void save_run(const std::filesystem::path& folder, const Run& run);

void save_description(const std::filesystem::path& folder, const RunDescription& description);
void save_witness_graphs(const std::filesystem::path& folder, const Run& run);

/// Where a proof is kept within its run's folder. The pairs of a family that have one proof share
/// it.
std::string proof_path(const std::string& family, std::string_view proof);

/// A folder that one process writes a run to. It is locked for as long as this lives.
class RunFolder {
 public:
  explicit RunFolder(std::filesystem::path path);
  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;
  ~RunFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Throws Error if it holds a run, or any file that one would overwrite, or any of `more`.
  void require_empty(std::span<const char* const> more = {}) const;

  /// Deletes the files of the run that is here, and no others.
  void clear() const;

  /// Deletes the tables and pictures, which must not outlast the records that they show.
  void remove_reports() const;

  /// Moves the run that is here, if any, to the first free PATH.N, and returns that.
  [[nodiscard]] std::optional<std::filesystem::path> set_aside() const;

 private:
  [[nodiscard]] std::vector<std::filesystem::path> run_files() const;

  std::filesystem::path path_;
  int lock_ = -1;
};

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
