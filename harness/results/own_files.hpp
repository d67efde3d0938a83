#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// Tells the files that hold a run's measurements from a user's files of the same names, by what
/// is in them. A link is never a run's own. All names are relative to the folder.
namespace rsvp::harness {

inline constexpr const char* witnesses_file = "witnesses.jsonl";
inline constexpr const char* journal_file = "journal";
inline constexpr const char* answers_file = ".rsvp/answers.journal";
inline constexpr const char* partitions_file = ".rsvp/partitions.journal";
inline constexpr const char* command_file = ".rsvp/command.json";
inline constexpr const char* generated_folder = "generated";
inline constexpr const char* census_folder = "census";
inline constexpr const char* census_plan_file = "census/plan.json";

enum class RunKind {
  none,
  records,
  level_sums,  ///< A run on vertices or pairs as earlier releases kept it, with levels.json alone.
  census,
};

RunKind kind_of_run_in(const std::filesystem::path& folder);

/// What a run reads or writes, but for its proofs and reports.
std::vector<std::string> record_names(bool is_of_single_graphs);

/// All files of the folder's run but its reports. Those that describe the run come last. A folder
/// without a run has none.
std::vector<std::string> own_records(const std::filesystem::path& folder);

/// Its proofs and its generators' outputs, which their digests name.
std::vector<std::string> own_attachments(const std::filesystem::path& folder);

/// The files whose names are those of a census's parts, whoever wrote them.
std::vector<std::string> census_parts(const std::filesystem::path& folder);

/// For a run that kept no list of its reports: the files that may be those, edited or not.
std::vector<std::string> likely_reports(const std::filesystem::path& folder);

}  // namespace rsvp::harness
