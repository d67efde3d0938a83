// Stored digests depend on the colours that are chosen here.
#include "rsvp/graph/reduction.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_set>

#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp {
namespace {

/// A colour is a role, a bit that marks a hashed label, and 28 bits of the label.
enum class Role : Colour { vertex, middle, tail, head, low_seal, high_seal };
constexpr Colour hashed_bit = Colour{1} << 28;

Colour colour_of(Role role, Colour code) {
  return static_cast<Colour>(role) << 29 | code;
}

/// Gives each label a code that is the same in every graph with the same set of labels. A small
/// whole number is its own code. Other labels are hashed, and one whose code is taken gets the
/// next. Two graphs with different sets could then agree by chance, so each gets a seal: two
/// isolated vertices whose colours hash the whole set.
class Palette {
 public:
  void add(const std::string& label) {
    if (!own_code(label)) codes_.try_emplace(label);
  }

  /// Fixes the codes, and returns the seal's colours.
  std::vector<Colour> close() {
    if (codes_.empty()) return {};
    if (codes_.size() >= hashed_bit / 2)
      throw Error("a graph holds fewer than 2^27 distinct labels");
    std::unordered_set<Colour> taken;
    Digest whole;
    for (auto& [label, code] : codes_) {
      const Digest hash = hash_bytes(label);
      code = hash.low % hashed_bit;
      while (!taken.insert(code).second) code = (code + 1) % hashed_bit;
      whole += {.high = hash.high, .low = mix(hash.high, hash.low)};
    }
    return {colour_of(Role::low_seal, whole.low % (2 * hashed_bit)),
            colour_of(Role::high_seal, whole.high % (2 * hashed_bit))};
  }

  [[nodiscard]] Colour code(const std::string& label) const {
    const auto own = own_code(label);
    return own ? *own : hashed_bit | codes_.at(label);
  }

 private:
  static std::optional<Colour> own_code(const std::string& label) {
    const auto number = parse_count(label);
    if (!number || *number >= hashed_bit || std::to_string(*number) != label) return std::nullopt;
    return static_cast<Colour>(*number);
  }

  std::map<std::string, Colour> codes_;
};

}  // namespace

Graph reduction(const GraphLists& lists) {
  const std::vector<std::string> labels = vertex_labels(lists);
  const std::vector<Link> links = links_of(lists);
  const auto is_plain = [](const Link& link) { return !link.is_arc && !link.label; };
  // Large colours would be hashed below, and the graph would then differ from its plain self.
  if (lists.vertex_attributes.empty() && std::ranges::all_of(links, is_plain))
    return {lists.order, lists.edges, lists.colours};
  Palette palette;
  for (const std::string& label : labels) palette.add(label);
  for (const Link& link : links) {
    if (link.label) palette.add(*link.label);
  }
  const std::vector<Colour> seal = palette.close();

  std::vector<Colour> colours(lists.order);
  for (Vertex v = 0; v < lists.order; ++v)
    colours[v] = colour_of(Role::vertex, palette.code(labels[v]));
  std::vector<Edge> edges;
  for (const Link& link : links) {
    const auto [u, v] = link.ends;
    const Colour code = link.label ? palette.code(*link.label) : 0;
    const auto added = static_cast<Vertex>(colours.size());
    if (link.is_arc) {
      colours.insert(colours.end(), {colour_of(Role::tail, code), colour_of(Role::head, code)});
      edges.insert(edges.end(), {{u, added}, {added, added + 1}, {added + 1, v}});
    } else if (link.label) {
      colours.push_back(colour_of(Role::middle, code));
      edges.insert(edges.end(), {{u, added}, {added, v}});
    } else {
      edges.emplace_back(u, v);
    }
  }
  colours.insert(colours.end(), seal.begin(), seal.end());
  const std::size_t order = colours.size();
  return {order, edges, std::move(colours)};
}

void require_no_reduction(const LabelledGraph& a, const LabelledGraph& b) {
  if (a.order() == b.order()) return;
  throw Error(
      "one graph is the other's reduction to vertex colours, which has more vertices; compare two "
      "graphs, or their two DIMACS files");
}

// Once the graph's own vertices are told apart, refinement tells the added ones apart.
std::optional<Mapping> lifted(const LabelledGraph& a, const LabelledGraph& b,
                              const Mapping& mapping) {
  if (a.order() != b.order() || a.coloured().order() != b.coloured().order()) return std::nullopt;
  const auto places_in = [](const Graph& reduction, const Mapping& marks) {
    std::vector<Word> colours(reduction.order());
    for (Vertex v = 0; v < reduction.order(); ++v)
      colours[v] = v < marks.size() ? ~Word{marks[v]} : reduction.label(v);
    return stable_colouring(reduction, colours).colours;
  };
  Mapping identity(b.order());
  std::iota(identity.begin(), identity.end(), 0);
  const Mapping vertex_at = inverse(places_in(b.coloured(), identity));
  Mapping whole = places_in(a.coloured(), mapping);
  for (Vertex& image : whole) image = vertex_at[image];
  if (!is_isomorphism(a.coloured(), b.coloured(), whole)) return std::nullopt;
  if (!std::equal(mapping.begin(), mapping.end(), whole.begin())) return std::nullopt;
  return whole;
}

}  // namespace rsvp
