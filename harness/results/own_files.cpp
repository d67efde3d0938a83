#include "harness/results/own_files.hpp"

#include <fstream>
#include <set>

#include "datasets/pattern.hpp"
#include "harness/jobs/message.hpp"
#include "harness/results/folder.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

namespace fs = std::filesystem;
using FileNames = std::vector<std::string>;

bool is_plain_file(const fs::path& path) {
  return fs::is_regular_file(fs::symlink_status(path));
}

std::string start_of(const fs::path& path) {
  std::string start(4096, '\0');
  std::ifstream file(path, std::ios::binary);
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  return start;
}

bool is_json_with(const fs::path& path, const char* key) {
  if (!is_plain_file(path)) return false;
  const Json json = std::ifstream(path) ? json_or_null(support::read_file(path)) : Json();
  return json.is_object() && json.contains("schema") && json.contains(key);
}

/// The file may end within its first record.
bool has_record_lines(const fs::path& path) {
  static const datasets::Pattern first_key(R"(^\{ *("schema": *1, *)?"family":)");
  const std::string start = start_of(path);
  return std::string_view(R"({"family":)").starts_with(start) || first_key.first_in(start);
}

bool has_compressed_records(const fs::path& path) {
  try {
    return read_lines(path).starts_with(R"({"family":)");
  } catch (const Error&) {
    return false;
  }
}

bool has_journal(const fs::path& path) {
  const std::string start = start_of(path);
  std::string_view rest = start;
  static const datasets::Pattern line_of_first_release(R"(^[a-z]+(:\d+){2,9} \[")");
  return start.empty() || line_of_first_release.first_in(start) ||
         take_checked_frame(rest).has_value();
}

/// The plain files below a subfolder whose names match.
FileNames files_below(const fs::path& folder, const char* subfolder, const char* pattern) {
  const datasets::Pattern wanted(pattern);
  FileNames names;
  std::error_code no_folder;
  for (const auto& entry : fs::recursive_directory_iterator(folder / subfolder, no_folder)) {
    const fs::path name = entry.path().lexically_relative(folder / subfolder);
    if (is_plain_file(entry) && wanted.matches(name.string())) names.push_back(subfolder / name);
  }
  return names;
}

void append_names(FileNames& names, const FileNames& more) {
  names.insert(names.end(), more.begin(), more.end());
}

std::set<std::string> recorded_proofs(const fs::path& folder) {
  std::set<std::string> names;
  try {
    for (const PairRecord& pair : load_run(folder).pairs) names.insert(pair.proof);
  } catch (const Error&) {
    return {};  // A damaged run vouches for no file.
  }
  return names;
}

FileNames files_of_records(const fs::path& folder) {
  FileNames names = own_attachments(folder);
  const auto add_if = [&](const std::string& name, bool (*is_ours)(const fs::path&)) {
    if (is_plain_file(folder / name) && is_ours(folder / name)) names.push_back(name);
  };
  for (const char* const name : {journal_file, answers_file, partitions_file, "answers.journal"})
    add_if(name, has_journal);
  if (is_json_with(folder / command_file, "flags")) names.emplace_back(command_file);
  const Json description = json_or_null(support::read_file(folder / "run.json"));
  FileNames line_files = record_files(description.contains(Json::json_pointer("/options/level")) ||
                                      description.contains(Json::json_pointer("/options/task")));
  line_files.emplace_back(witnesses_file);
  for (const std::string& name : line_files) {
    add_if(name, has_record_lines);
    add_if(name + ".gz", has_compressed_records);
  }
  names.emplace_back("run.json");
  return names;
}

}  // namespace

RunKind kind_of_run_in(const fs::path& folder) {
  if (is_json_with(folder / "run.json", "plan")) return RunKind::records;
  if (is_json_with(folder / "levels.json", "orbits")) return RunKind::level_sums;
  if (is_json_with(folder / census_plan_file, "fingerprint")) return RunKind::census;
  return RunKind::none;
}

FileNames record_names(bool is_of_single_graphs) {
  FileNames names{"run.json", witnesses_file, command_file};
  append_names(names, record_files(is_of_single_graphs));
  if (!is_of_single_graphs) append_names(names, {journal_file, partitions_file});
  return names;
}

FileNames census_parts(const fs::path& folder) {
  return files_below(folder, census_folder, R"([a-z]+-\d+(\.result|-\d+-of-\d+\.(head|values)))");
}

FileNames own_records(const fs::path& folder) {
  const RunKind kind = kind_of_run_in(folder);
  if (kind == RunKind::records) return files_of_records(folder);
  if (kind == RunKind::level_sums) return {"levels.json"};
  if (kind == RunKind::none) return {};
  FileNames names = census_parts(folder);
  names.emplace_back(census_plan_file);
  return names;
}

// A proof's name is its digest, except in the first releases.
FileNames own_attachments(const fs::path& folder) {
  std::optional<std::set<std::string>> recorded;
  FileNames names = files_below(folder, "proofs", R"([^/]+/[^/]+\.proof)");
  std::erase_if(names, [&](const fs::path& name) {
    const std::string text = support::read_file(folder / name);
    if (name.stem() == hash_bytes(text).hex()) return false;
    if (!recorded) recorded = recorded_proofs(folder);
    return !recorded->contains(name) || !text.starts_with("rsvp-proof ");
  });
  for (const std::string& name : files_below(folder, generated_folder, R"([^/]+/\w+-\w{32})")) {
    if (name.ends_with(hash_bytes(support::read_file(folder / name)).hex())) names.push_back(name);
  }
  return names;
}

FileNames likely_reports(const fs::path& folder) {
  const RunKind kind = kind_of_run_in(folder);
  FileNames names;
  if (kind == RunKind::level_sums) names = {"levels.md", "levels.csv", "levels.tex", "report.html"};
  if (kind == RunKind::census) names = {"counterexample.json", "pair.g6", "pair.svg", "pair.tex"};
  if (kind == RunKind::records) {
    names = {"pairs.csv", "report.html", "cactus.svg", "overview.svg", "placement.svg"};
    if (exists(folder / "rounds.svg"))
      append_names(names, {"rounds.svg", "rounds.md", "rounds.tex"});
    for (const std::string stem :
         {"table1", "table2", "claims", "summary", "placement", "scores", "solvers", "levels"}) {
      if (is_json_with(folder / (stem + ".json"), "schema"))
        append_names(names, {stem + ".json", stem + ".md", stem + ".csv", stem + ".tex"});
    }
    append_names(names, files_below(folder, "solver-plots",
                                    R"((cactus|scatter|order)[^/]*\.(csv|svg|tex))"));
    append_names(names, files_below(folder, "wrong-answers", R"([^/]+-[ab]\.dimacs)"));
  }
  std::erase_if(names, [&](const std::string& name) { return !is_plain_file(folder / name); });
  return names;
}

}  // namespace rsvp::harness
