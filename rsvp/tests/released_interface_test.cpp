// Programs written against the installed headers of commit fdf715a must keep compiling.
#include "rsvp/graph/read.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/reference.hpp"
#include "rsvp/refined.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/tests/support.hpp"

namespace rsvp::test {
namespace {

/// Compiles only if the function has an overload of this type.
template <class Signature>
constexpr bool has(Signature* /*function*/) {
  return true;
}

using FilePath = const std::filesystem::path&;
using Text = const std::string&;
using Span = std::span<const Word>;
using Visitor = const std::function<void(NamedGraph&&)>&;

static_assert(has<Digest(Span)>(hash_words) && has<Digest(Span)>(hash_multiset) &&
              has<Digest(std::string_view)>(hash_bytes) && has<Digest(Word)>(multiset_term) &&
              has<std::size_t(Span)>(count_distinct));
static_assert(
    has<Digest(const Graph&, const Options&)>(digest) &&
    has<std::vector<Digest>(const Graph&, const Options&)>(signatures) &&
    has<Digest(const Graph&, const Options&)>(refined_digest) &&
    has<std::vector<Word>(const Graph&, const Options&)>(refined_colours) &&
    has<Digest(const std::vector<Word>&)>(digest_of_refined) &&
    has<Digest(const Graph&, Exponent)>(reference::digest) &&
    has<void(const Graph&, Exponent, const std::function<void(Vertex, const reference::Row&)>&)>(
        reference::for_each_row));
static_assert(has<plus::Result(const Graph&, const Graph&)>(plus::compare) &&
              has<plus::Result(const plus::Profile&, const plus::Profile&)>(plus::compare) &&
              has<std::optional<std::string>(const Graph&, const Graph&)>(plus::prove) &&
              has<Verdict(const Graph&, const Graph&, std::string_view)>(verify_proof) &&
              has<std::string(const Mapping&)>(mapping_proof));
static_assert(
    has<void(FilePath, const ReadOptions&, Visitor)>(read_graphs) &&
    has<NamedGraph(FilePath, const ReadOptions&)>(read_graph) &&
    has<void(std::string_view, Text, const ReadOptions&, Visitor)>(parse_graphs) &&
    has<std::string(const Graph&, Format, const std::vector<std::string>&)>(write_graph) &&
    has<std::vector<std::string>()>(format_names) && has<std::string(Format)>(format_name) &&
    has<Format(Text)>(format_named) &&
    has<std::optional<Format>(std::string_view)>(format_of_ending));
static_assert(has<StableColouring(const Graph&)>(stable_colouring) &&
              has<StableColouring(const Graph&, Span)>(stable_colouring));

TEST(ReleasedInterface, KeepsItsFieldsAndTheirOrder) {
  const ReadOptions options{
      .format = Format::graph6,
      .simplify = false,
      .encoding = "",
      .header = std::nullopt,
      .limits = {.vertices = 9, .edges = 9, .line_bytes = 9, .unpacked_bytes = 9},
      .member_filter = {},
      .warn = {},
      .vertex_label = "",
      .edge_label = "",
      .directed = false,
      .columns = {},
      .comments = std::nullopt};
  NamedGraph read;
  parse_graphs("EhEG\n", "hexagon", options, [&](NamedGraph&& one) { read = std::move(one); });
  const auto& [name, graph, vertex_names, first_vertex, provenance] = read;
  EXPECT_EQ(name, "hexagon");
  EXPECT_EQ(provenance.vertices, 6U);
  const auto [verdict, stage, mapping, proof] = plus::compare(graph, cycles({3, 3}));
  EXPECT_EQ(verify_proof(graph, cycles({3, 3}), proof), verdict);
  EXPECT_EQ(verify_proof(graph, cycles({3, 3}), std::string(proof_header) + "colours\n"), verdict);
}

}  // namespace
}  // namespace rsvp::test
