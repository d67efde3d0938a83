#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// Whole-file input and output. Faults are thrown as Error, with the path and cause.
namespace rsvp::support {

std::string read_file(const std::filesystem::path& path);

/// Writes under a temporary name and renames, creating folders as needed. An interrupt waits
/// until that is done, so a reader sees the old contents or the new. A link stays, and its target
/// is written. A file that is replaced keeps its permissions, and must allow writing.
void write_file(const std::filesystem::path& name, std::string_view contents);

/// Where a chain of symbolic links ends, whether or not a file is there.
std::filesystem::path behind_links(std::filesystem::path path);

/// A random hidden name in the same folder, so that a rename to `path` is atomic.
std::filesystem::path temporary_beside(const std::filesystem::path& path);

/// Writes all of `bytes` to a descriptor. On a fault, returns false and leaves errno set.
bool write_fully(int descriptor, std::string_view bytes);

void create_folder(const std::filesystem::path& folder);

}  // namespace rsvp::support
