#include "harness/results/command_line.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "datasets/json.hpp"
#include "harness/results/own_files.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

/// A copy of the folder has another inode.
std::string owner_mark(const std::filesystem::path& folder) {
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) throw Error("cannot read " + folder.string());
  return hash_words(std::array<Word, 2>{status.st_ino, getuid()}).hex();
}

}  // namespace

void save_command_line(const std::filesystem::path& folder, const CommandLine& line) {
  const Json json{{"schema", 1},
                  {"command", line.command},
                  {"names", line.names},
                  {"flags", line.flags},
                  {"owner", owner_mark(folder)}};
  support::write_file(folder / command_file, json_text(json, 2));
}

std::optional<CommandLine> load_command_line(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / command_file;
  if (kind_of_run_in(folder) != RunKind::records || !is_regular_file(path)) return std::nullopt;
  try {
    const Json json = parse_json(support::read_file(path));
    CommandLine line{.is_own = json.at("owner") == owner_mark(folder)};
    json.at("command").get_to(line.command);
    json.at("names").get_to(line.names);
    json.at("flags").get_to(line.flags);
    return line;
  } catch (const Json::exception&) {
    throw Error(path.string() + " is damaged; move it away, and give the run's command again");
  }
}

}  // namespace rsvp::harness
