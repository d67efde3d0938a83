#include "harness/results/run_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/json.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

namespace fs = std::filesystem;

constexpr const char* list_file = ".rsvp/reports.json";

/// A link to nothing takes its name too.
bool is_taken(const fs::path& path) {
  return fs::exists(fs::symlink_status(path));
}

bool has_file_for_parent(const fs::path& folder, const fs::path& name) {
  const fs::path parent = folder / name.parent_path();
  return is_taken(parent) && !fs::is_directory(parent);
}

}  // namespace

std::vector<std::string> names_in(const Files& files, std::vector<std::string> more) {
  for (const auto& [name, contents] : files) more.push_back(name);
  return more;
}

RunFolder::RunFolder(fs::path path, Notify notify)
    : path_(std::move(path)), notify_(std::move(notify)), lock_(path_) {
  if (!lock_.stand_in().empty()) {
    notify_(fmt::format("this file system has no locks, so the file {} keeps other runs out",
                        lock_.stand_in().string()));
  }
  if (is_taken(path_ / list_file)) {
    load_list();
  } else {
    for (const std::string& name : likely_reports(path_)) reports_[name] = {};
  }
}

void RunFolder::load_list() {
  const fs::path path = path_ / list_file;
  try {
    parse_json(support::read_file(path)).at("reports").get_to(reports_);
  } catch (const Json::exception&) {
    throw Error(path.string() + " is not a list of a run's reports; move it away");
  }
  // The folder may have come from anywhere, and no entry may lead out of it.
  std::erase_if(reports_, [](const auto& entry) {
    const fs::path name = entry.first;
    return name.is_absolute() || std::ranges::count(name, "..") != 0;
  });
}

void RunFolder::save_list() const {
  support::write_file(path_ / list_file, json_text({{"schema", 1}, {"reports", reports_}}, 2));
}

RunFolder::Owner RunFolder::owner_of_report(const std::string& name) const {
  const fs::path path = path_ / name;
  if (has_file_for_parent(path_, name)) return Owner::user;
  if (!is_taken(path)) return Owner::nobody;
  if (!reports_.contains(name) || !fs::is_regular_file(fs::symlink_status(path)))
    return Owner::user;
  const std::set<std::string>& digests = reports_.at(name);
  if (digests.empty()) return Owner::unknown;
  return digests.contains(hash_bytes(support::read_file(path)).hex()) ? Owner::run : Owner::user;
}

void RunFolder::require_no_run() const {
  if (kind() != RunKind::none)
    throw Error(path_.string() + " already holds a run", ErrorKind::occupied);
}

void RunFolder::require_room(const std::vector<std::string>& names) const {
  const std::vector<std::string> records = own_records(path_);
  std::set<std::string> own(records.begin(), records.end());
  for (const auto& [name, digests] : reports_) {
    if (owner_of_report(name) != Owner::user) own.insert(name);
  }
  require_room_beside(own, names);
}

void RunFolder::require_room_beside(const std::set<std::string>& own,
                                    const std::vector<std::string>& names) const {
  std::set<std::string> obstacles;
  for (const std::string& name : names) {
    if (has_file_for_parent(path_, name)) obstacles.insert(fs::path(name).parent_path());
    if (!name.ends_with('/') && is_taken(path_ / name) && !own.contains(name))
      obstacles.insert(name);
  }
  if (obstacles.empty()) return;
  throw Error(
      fmt::format("{} already holds {}, which no run wrote or which has been edited, and this run "
                  "needs the name. "
                  "Move what is yours away, or give another {}",
                  path_.string(), fmt::join(obstacles, ", "), setting("out")));
}

void RunFolder::remove_emptied_parents(const fs::path& name) const {
  for (fs::path parent = name.parent_path(); !parent.empty(); parent = parent.parent_path()) {
    if (fs::is_symlink(path_ / parent) || !fs::is_empty(path_ / parent)) return;
    fs::remove(path_ / parent);
  }
}

void RunFolder::remove(const std::string& name) const {
  if (fs::remove(path_ / name)) remove_emptied_parents(name);
}

fs::path RunFolder::move_away(const std::vector<std::string>& names,
                              const std::string& stem) const {
  fs::path target;
  for (int number = 1; target.empty() || is_taken(target) || !fs::create_directory(target);
       ++number)
    target = fmt::format("{}.{}", stem, number);
  for (const std::string& name : names) {
    support::create_folder((target / name).parent_path());
    fs::rename(path_ / name, target / name);
    remove_emptied_parents(name);
  }
  return target;
}

void RunFolder::remove_reports() {
  std::vector<std::string> unknown;
  for (const auto& [name, digests] : reports_) {
    const Owner owner = owner_of_report(name);
    if (owner == Owner::run) remove(name);
    if (owner == Owner::unknown) unknown.push_back(name);
  }
  if (!unknown.empty()) {
    const fs::path kept = move_away(unknown, path_ / "earlier-reports");
    notify_("the earlier reports may have been edited, so they are kept in " + kept.string());
  }
  reports_.clear();
  save_list();
}

void RunFolder::clear() {
  const std::vector<std::string> records = own_records(path_);
  remove_reports();
  for (const std::string& name : records) remove(name);
  remove(list_file);
}

std::vector<std::string> RunFolder::movable_files() const {
  std::vector<std::string> files;
  for (const auto& [name, digests] : reports_) {
    if (fs::is_regular_file(fs::symlink_status(path_ / name))) files.push_back(name);
  }
  if (is_taken(path_ / list_file)) files.emplace_back(list_file);
  std::ranges::copy(own_records(path_), std::back_inserter(files));
  return files;
}

void RunFolder::require_room_once_set_aside(const std::vector<std::string>& names) const {
  if (kind() == RunKind::none) return require_room(names);
  const std::vector<std::string> files = movable_files();
  require_room_beside({files.begin(), files.end()}, names);
}

void RunFolder::set_aside() {
  if (kind() == RunKind::none) return;
  notify_("the previous run is now in " + move_away(movable_files(), path_).string());
  reports_.clear();
}

void RunFolder::write_reports(const Files& reports) {
  Files changed;
  std::vector<std::string> left;
  for (const auto& [name, contents] : reports) {
    const Owner owner = owner_of_report(name);
    const bool is_up_to_date =
        fs::is_regular_file(path_ / name) && support::read_file(path_ / name) == contents;
    if (is_up_to_date && owner == Owner::unknown) reports_[name] = {hash_bytes(contents).hex()};
    if (is_up_to_date) continue;
    if (owner == Owner::user || owner == Owner::unknown) {
      left.push_back(name);
      continue;
    }
    changed[name] = contents;
    reports_[name].insert(hash_bytes(contents).hex());
  }
  if (!left.empty()) {
    notify_(
        fmt::format("these files in {} may hold your own work, so they are not updated: {}. "
                    "`rsvp report` makes them afresh once they are moved away",
                    path_.string(), fmt::join(left, ", ")));
  }
  for (const auto& [name, digests] : reports_) {
    if (!reports.contains(name) && owner_of_report(name) == Owner::run) remove(name);
  }
  if (changed.empty()) return;
  save_list();  // First, so that no kill leaves a report that it does not know.
  for (const auto& [name, contents] : changed) {
    support::write_file(path_ / name, contents);
    reports_[name] = {hash_bytes(contents).hex()};
  }
  save_list();
}

}  // namespace rsvp::harness
