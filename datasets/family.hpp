#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "datasets/truth.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::datasets {

struct Dataset;

/// Whole numbers in equal steps.
struct Progression {
  std::size_t from = 0;
  std::size_t to = SIZE_MAX;
  std::size_t step = 1;

  [[nodiscard]] bool contains(std::size_t number) const {
    return number >= from && number <= to && (number - from) % step == 0;
  }
};

/// One file or folder of a family's graphs.
struct Source {
  std::filesystem::path path;            ///< On this machine. Empty for a download.
  std::string file;                      ///< A download's place in the cache and in a mirror.
  std::vector<std::string> urls;         ///< Tried in order.
  std::vector<std::string> index_pages;  ///< Tried next, for a link to an archive named as `file`.
  std::vector<std::string> bundles;  ///< Tried last: larger archives that hold these graphs too.
  double megabytes = 0;              ///< Roughly, if known.
  std::string sha256;
  std::string category;                     ///< Graphs are paired within a category only.
  std::string part;                         ///< The column that papers count this category in.
  std::optional<std::size_t> first_number;  ///< Of its consecutive pairs.
  std::vector<Progression> orders;          ///< That its graphs may have. Any, if there are none.
  std::vector<Progression> edges;           ///< The same for their numbers of edges.
  bool is_public = false;                   ///< Its addresses are the catalog's, and hold no token.
  /// Where earlier releases put it in the cache, under a name that may hold a secret.
  std::string former_file;
  /// A generator has these in place of a path or addresses, and no family file can give them: its
  /// command as it may be recorded, and a call that runs it and takes up to so many bytes.
  std::string command;
  std::function<std::string(std::size_t most_bytes)> generate;

  /// One of its addresses, as it may be printed and recorded.
  [[nodiscard]] std::string shown(const std::string& address) const;
};

enum class Pairing { same_size, twins, consecutive, relabel, collection };

/// How to build a family's graphs when there are no published ones.
struct Recipe {
  std::string name;  ///< In the registry of constructions.
  std::vector<std::size_t> sizes;
  std::size_t count = 1;
  Truth truth = Truth::unknown;  ///< What the construction implies of each pair, if anything.
};

/// The contents of a family file. docs/adding-families.md describes each key.
struct Family {
  std::string id;
  std::string title;
  std::string credit;
  std::string note;
  std::vector<Source> sources;
  std::string members;
  std::string group;
  Pairing pairing = Pairing::same_size;
  bool may_relabel = false;  ///< `relabel` replaces `same-size` if that would leave a graph out.
  std::filesystem::path pair_list;  ///< A table of pairs.
  bool has_listed_pairs = false;    ///< That table replaces the rule.
  Truth truth = Truth::unknown;     ///< What the data's authors say of each pair, if anything.
  Format format = Format::automatic;
  bool simplify = false;
  bool directed = false;
  bool multigraph = false;
  bool structure_only = false;
  std::vector<std::string> vertex_labels;
  std::vector<std::string> edge_labels;
  std::optional<Recipe> construction;
  bool is_local = false;       ///< The user's own, and not in the catalog.
  std::filesystem::path file;  ///< The family file, if it is the user's.
  /// Fills in graphs that are in memory, in place of sources. No family file has this.
  std::function<void(Dataset&)> supply;
};

/// Parses the text of the family file `path`. Throws Error naming the key at fault.
Family parse_family(std::string_view text, const std::filesystem::path& path);

std::string pairing_name(Pairing pairing);

/// Makes a family that has a construction take that alone, at these sizes.
void set_sizes(Family& family, const std::vector<std::size_t>& sizes);

/// Gives the family the rule of this name. What is stated of its own pairs need not hold for
/// others, so that is dropped. Throws Error if there is no such rule.
void set_pairing(Family& family, const std::string& rule);

}  // namespace rsvp::datasets
