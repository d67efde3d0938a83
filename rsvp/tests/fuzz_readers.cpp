// libFuzzer's entry. Any input must be read or refused with Error, and what is read must survive a
// round trip. RSVP_FUZZ_FORMAT chooses the reader, or the checker as `proof`; as `list`, it prints
// the choices.
#include <cstdio>
#include <cstdlib>

#include "rsvp/error.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/tests/fuzz_proofs.hpp"

namespace {

using rsvp::Format;

/// Formats that share a reader are listed once.
[[noreturn]] void list_readers() {
  std::vector<rsvp::formats::Reader> seen;
  std::puts("proof\nauto");
  for (const rsvp::formats::FileFormat* const format : rsvp::formats::all_formats()) {
    if (format->readers[0] != nullptr && std::ranges::count(seen, format->readers[0]) != 0)
      continue;
    seen.push_back(format->readers[0]);
    std::puts(std::string(format->name).c_str());
  }
  std::fflush(stdout);
  std::_Exit(0);
}

std::string chosen_reader() {
  const char* const variable = std::getenv("RSVP_FUZZ_FORMAT");
  const std::string name = variable != nullptr ? variable : "auto";
  if (name == "list") list_readers();
  return name;
}

void check_round_trip(const rsvp::NamedGraph& named) noexcept {
  const rsvp::Graph& graph = named.graph;
  const Format format = graph.has_colours() ? Format::dimacs : Format::sparse6;
  try {
    rsvp::parse_graphs(rsvp::write_graph(graph, format), "copy", {}, [&](rsvp::NamedGraph&& copy) {
      if (copy.graph != graph) std::abort();
    });
  } catch (...) {
    std::abort();
  }
}

/// A mutated archive seldom passes its checksums, so a set of files is given as `==ROLE=CONTENTS`,
/// once for each.
void read_as_set(std::string_view text, const rsvp::formats::FileFormat& format,
                 const rsvp::ReadOptions& options) {
  rsvp::formats::FileSet set{.name = "input"};
  while (text.starts_with("==") && text.find('=', 2) != std::string_view::npos) {
    const std::size_t start = text.find('=', 2) + 1;
    const std::size_t end = std::min(text.find("==", start), text.size());
    set.files[std::string(text.substr(2, start - 3))] = text.substr(start, end - start);
    text.remove_prefix(end);
  }
  if (format.is_set(set))
    format.read_set(set, options, [](rsvp::InputGraph&& input) {
      check_round_trip(rsvp::reduced(std::move(input)));
    });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(bytes), size);
  static const std::string reader = chosen_reader();
  if (reader == "proof") {
    rsvp::test::fuzz_proof(text);
    return 0;
  }
  static const Format format = rsvp::format_named(reader);
  // The length chooses the flags.
  const rsvp::ReadOptions options{
      .format = format,
      .simplify = size % 2 == 1,
      .limits = {.vertices = 2000,
                 .edges = 20000,
                 .line_bytes = 1 << 16,
                 .unpacked_bytes = 1 << 20},
      .directed = size % 3 == 0,
      .vertex_labels = std::vector<std::string>(size % 7 == 0 ? 1 : 0, "label"),
      .edge_labels = std::vector<std::string>(size % 5 == 0 ? 1 : 0, "label"),
      .multigraph = size % 4 < 2,
      .open_attributes = rsvp::OpenAttributes::keep};
  try {
    if (format != Format::automatic && rsvp::formats::file_format(format).read_set != nullptr) {
      read_as_set(text, rsvp::formats::file_format(format), options);
    } else {
      rsvp::parse_graphs(text, "input", options, check_round_trip);
    }
  } catch (const rsvp::Error&) {
    return 0;
  }
  return 0;
}
