#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "rsvp/graph/read.hpp"

/// Which attributes of a graph count. An answer that says "the same" never rests on ignoring one
/// that the user has not waived, and "different" never rests on a guess that one counts. So an
/// attribute of which nothing is known is *open*: the question is answered with it and without it,
/// and refused if the answers differ.
namespace rsvp {

enum class Item { vertex, edge };

/// What a format or a type says of one of its attributes.
enum class Declared {
  nothing,
  label,  ///< As a TU data set says of its labels, and PyG of a network's inputs.
  part,   ///< It makes the vertex or edge what it is: a colour, an atom or a bond.
  name,   ///< It is a name if no two values are equal, and otherwise nothing is said of it.
};

enum class Standing { counts, open, waived };

/// The keys of `vertex_labels` or `edge_labels`, once each and without the empty one.
std::vector<std::string> named_keys(const ReadOptions& options, Item item);

/// Of an attribute that the options do not name.
Standing standing_of(Item item, Declared declared, const ReadOptions& options);

/// Throws Error if the options waive every attribute and name one too.
void require_one_choice(const ReadOptions& options);

/// The keys of a graph's attributes, by what becomes of them. Its colours are `colour`.
std::vector<std::string> keys_with(Standing standing, const InputGraph& named, Item item);

/// Says that an attribute, which is open or waived, is ignored, and how to make it count.
std::string ignored_text(Standing standing, Item item, const std::string& key);

/// That sentence for each attribute of the graph that does not count.
std::vector<std::string> ignored_attributes(const InputGraph& named);

/// The graph in which the open attributes count too, and their keys with them.
LabelledGraph with_open_attributes(const InputGraph& named);

/// The attributes of the graphs that one question is about.
class AttributeLedger {
 public:
  /// Throws Error if an attribute counts in one graph and is open in another.
  void add(const InputGraph& named);

  /// Throws Error, which names the open attributes and both ways to go on. `finding` says how the
  /// answer depends on them, and ends where their names can follow.
  [[noreturn]] void refuse(const std::string& finding) const;

 private:
  using Keys = std::array<std::set<std::string>, 2>;  ///< By Item.

  Keys counted_;
  Keys open_;
};

/// For a result that depends on every attribute, such as a canonical form. Throws Error.
void require_nothing_open(const InputGraph& named);

/// One graph may lack an attribute that is named, but if all do, its key is misspelled.
class LabelSearch {
 public:
  void add(const InputGraph& named);
  void require_found() const;

 private:
  std::optional<std::map<std::string, std::string>> absent_;  ///< From all graphs so far.
};

}  // namespace rsvp
