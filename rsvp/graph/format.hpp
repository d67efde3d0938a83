#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The table of formats. The line X(name) stands for `Format::name` and for the `name_format` that
/// a file in formats/ defines.
#define RSVP_FORMATS(X) \
  X(dimacs)             \
  X(graph6)             \
  X(sparse6)            \
  X(matrix)             \
  X(npy)                \
  X(edge_list)          \
  X(matrix_market)      \
  X(graphml)            \
  X(adjacency_list)     \
  X(neighbour_rows)     \
  X(dreadnaut)          \
  X(gml)                \
  X(metis)              \
  X(lad)                \
  X(pace)               \
  X(edge_index)         \
  X(listg)              \
  X(gin)                \
  X(tgf)                \
  X(npz)                \
  X(tu)                 \
  X(mivia)              \
  X(digraph6)

namespace rsvp {

#define RSVP_ENUMERATOR(name) name,
enum class Format { automatic, RSVP_FORMATS(RSVP_ENUMERATOR) };
#undef RSVP_ENUMERATOR

/// The names that `--format` takes, `auto` first.
std::vector<std::string> format_names();
std::string format_name(Format format);

/// Throws Error, with the nearest name, if there is no such format.
Format format_named(const std::string& name);

/// The format that a file name's ending stands for, such as `.g6`. A compression's is passed over.
std::optional<Format> format_of_ending(std::string_view file_name);

}  // namespace rsvp
