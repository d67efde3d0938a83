#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>

#include "harness/results/folder_lock.hpp"
#include "harness/results/own_files.hpp"

namespace rsvp::harness {

/// Contents, by a name within a run's folder.
using Files = std::map<std::string, std::string>;

/// The names of the files, and then `more`.
std::vector<std::string> names_in(const Files& files, std::vector<std::string> more = {});

/// A folder that one process writes a run to. It deletes and replaces only what a run wrote and
/// nobody has edited since. Records show that by their contents, and reports by a list of digests.
class RunFolder {
 public:
  using Notify = std::function<void(const std::string&)>;

  /// The folder is locked for as long as this lives.
  RunFolder(std::filesystem::path path, Notify notify);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] RunKind kind() const { return kind_of_run_in(path_); }

  /// Throws Error of the kind `occupied` if it holds a run.
  void require_no_run() const;

  /// Throws Error if one of these names is taken by anything but an unedited file of its run. A
  /// name that ends in a slash is needed for a folder.
  void require_room(const std::vector<std::string>& names) const;
  void require_room_once_set_aside(const std::vector<std::string>& names) const;

  /// Deletes its run.
  void clear();

  /// Deletes the tables and pictures, which must not outlast the records that they show.
  /// A new run starts with this too, which begins its list.
  void remove_reports();

  /// Moves its run, with any edits, to the first free PATH.N.
  void set_aside();

  /// Replaces the reports. A file that is not its own stays, and the user is told.
  void write_reports(const Files& reports);

 private:
  enum class Owner {
    nobody,  ///< There is no such file.
    run,
    unknown,  ///< It is a report of a run that kept no digests, so it may have been edited.
    user,
  };

  [[nodiscard]] Owner owner_of_report(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> movable_files() const;
  void require_room_beside(const std::set<std::string>& own,
                           const std::vector<std::string>& names) const;
  [[nodiscard]] std::filesystem::path move_away(const std::vector<std::string>& names,
                                                const std::string& stem) const;
  void remove(const std::string& name) const;
  void remove_emptied_parents(const std::filesystem::path& name) const;
  void load_list();
  void save_list() const;

  std::filesystem::path path_;
  Notify notify_;
  FolderLock lock_;
  /// The digests that each report may have. It has two while it is replaced, and none if unknown.
  std::map<std::string, std::set<std::string>> reports_;
};

}  // namespace rsvp::harness
