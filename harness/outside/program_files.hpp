#pragma once

#include <map>
#include <string>
#include <vector>

namespace rsvp::harness {

/// Where the search for a user's files starts.
struct ProgramSource {
  std::vector<std::string> words;  ///< Of its command.
  /// A Python function has these three instead. The text has its imports and its strings.
  std::string function_digest;
  std::string function_text;
  std::vector<std::string> search_path;
};

using FileDigests = std::map<std::string, std::string>;

/// The digests of the files that a command names, even within a word such as `--weights=net.pt`,
/// then of the files that those name and the Python modules that they import, and so on. Installed
/// programs and packages count, but are not searched further.
FileDigests program_files(const ProgramSource& source);

/// The same without the search, and so for a command's own words alone.
FileDigests named_files(const ProgramSource& source);

/// A file that changes while the program runs is its output. This leaves those out.
void drop_outputs(FileDigests& before, const FileDigests& after);

}  // namespace rsvp::harness
