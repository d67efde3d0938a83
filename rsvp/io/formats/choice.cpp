// Chooses a file's format. Some formats start with a mark that no other has. Most are rows of
// numbers or names, and one file can fit several: `0 1 1 / 1 0 1 / 1 1 0` is a triangle as a
// matrix, and an edge with a loop as a weighted edge list.
//
// So every reader has a trial, in which it parses the text without building anything. The trials
// see a growing part of the file until at most one reader is left or the file ends. A large file
// is thus streamed after its first block, and is held only while it stays in doubt. The reading
// with the best Evidence wins. Readings that tie must give the same graphs.
#include "rsvp/io/formats/choice.hpp"

#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/error.hpp"
#include "rsvp/io/encoding.hpp"
#include "rsvp/io/formats/foreign.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::formats {
namespace {

constexpr std::size_t opening_bytes = 65536;

struct Candidate {
  const FileFormat* format;
  Reader reader;
  Evidence evidence = Evidence::none;
  bool is_open = true;  ///< It has fitted all that it has seen, which is not the whole file.
  std::string fault;
  std::size_t line = 0;  ///< How far it got.
};

using Candidates = std::vector<Candidate>;

/// Ends a trial that has used up its part of the file.
struct EndOfSample : std::exception {};

/// The encoding that an XML declaration names, unless it is one that is recognised anyway.
std::string declared_encoding(std::string_view start) {
  const std::string text = lower(start.substr(0, start.find('>')));
  const std::size_t at = text.find("encoding=");
  if (!text.starts_with("<?xml") || at == std::string::npos || at + 10 > text.size()) return "";
  const std::string name = text.substr(at + 10, text.find(text[at + 9], at + 10) - at - 10);
  return name.starts_with("utf") ? "" : name;
}

/// Two readings may number one graph differently, so small graphs are tried in every order.
bool is_same_graph(const Graph& a, const Graph& b) {
  constexpr Vertex most_tried = 8;
  if (a == b) return true;
  if (a.order() != b.order() || a.size() != b.size() || a.order() > most_tried) return false;
  Mapping mapping(a.order());
  std::iota(mapping.begin(), mapping.end(), 0);
  do {
    if (is_isomorphism(a, b, mapping)) return true;
  } while (std::ranges::next_permutation(mapping).found);
  return false;
}

void try_reader(Candidate& candidate, std::string_view sample, bool is_whole,
                const std::string& name, const ReadOptions& options, const Opening& opening) {
  Bytes bytes(name, [&](char* out, std::size_t capacity) {
    if (sample.empty() && !is_whole) throw EndOfSample();
    const std::size_t count = sample.copy(out, capacity);
    sample.remove_prefix(count);
    return count;
  });
  const InputVisitor nothing;
  Reading reading(bytes, options, opening, candidate.format->id, nothing);
  reading.start_trial();
  try {
    candidate.evidence = candidate.reader(reading);
  } catch (const EndOfSample&) {
    return;
  } catch (const Error& fault) {
    candidate.evidence = reading.claimed();
    candidate.fault = fault.what();
  }
  candidate.is_open = false;
  candidate.line = reading.line();
}

class Choice {
 public:
  Choice(Bytes& text, const ReadOptions& options)
      : text_(text),
        options_(options),
        start_(text.peek(opening_bytes)),
        opening_(start_, start_.size() < opening_bytes) {}

  void read(const InputVisitor& visit) {
    Candidates candidates = options_.format == Format::automatic
                                ? plausible_readers()
                                : readers_of(file_format(options_.format));
    if (candidates.empty()) {
      text_.fail(fmt::format("{} is several files; give their folder or archive",
                             file_format(options_.format).title));
    }
    const Candidate chosen = candidates.size() == 1 ? candidates[0] : winner(std::move(candidates));
    Reading reading(text_, options_, opening_, chosen.format->id, visit);
    chosen.reader(reading);
  }

 private:
  static Candidates readers_of(const FileFormat& format) {
    Candidates all;
    for (const Reader reader : format.readers) {
      if (reader != nullptr) all.push_back({.format = &format, .reader = reader});
    }
    return all;
  }

  [[nodiscard]] Candidates plausible_readers() const {
    if (is_web_page(start_))
      text_.fail("this is a web page, not a graph; the download may have failed");
    // A short SMILES string is graph6 too, so the ending of its file comes before any mark.
    const bool is_named_smiles = is_one_of(ending_of(text_.name()), {".smi", ".smiles"});
    // nauty's programs write such lines to pipes and to files without an ending.
    const bool is_from_nauty =
        ending_of(text_.name()).empty() || format_of_ending(text_.name()) == Format::graph6;
    if (!is_named_smiles && !is_from_nauty && graph6_format.is_marked(opening_) &&
        may_be_smiles(opening_)) {
      text_.fail("this may be SMILES, which rsvp does not read; if it is graph6, give " +
                 setting("format", "graph6"));
    }
    for (const FileFormat* const format : all_formats()) {
      if (format->is_marked != nullptr && !is_named_smiles && format->is_marked(opening_))
        return {readers_of(*format)[0]};
    }
    if (const auto foreign = foreign_format(opening_, text_.name())) text_.fail(*foreign);
    if (opening_.rows.empty() && opening_.is_whole) text_.fail("the file holds no graph");
    Candidates all;
    for (const FileFormat* const format : all_formats()) {
      if (format->is_tried) std::ranges::move(readers_of(*format), std::back_inserter(all));
    }
    return all;
  }

  Candidate winner(Candidates candidates) {
    for (std::size_t size = opening_bytes;; size *= 2) {
      sample_ = text_.peek(size);
      for (Candidate& candidate : candidates) {
        if (candidate.is_open)
          try_reader(candidate, sample_, sample_.size() < size, text_.name(), options_, opening_);
      }
      const auto open = std::ranges::count_if(candidates, &Candidate::is_open);
      if (open == 0) break;
      if (open == 1 &&
          std::ranges::count(candidates, Evidence::damage, &Candidate::evidence) == 0) {
        return *std::ranges::find_if(candidates, &Candidate::is_open);
      }
      if (size > options_.limits.unpacked_bytes)
        text_.fail(fmt::format("its format is still in doubt; give {}, or raise {}",
                               setting("format"), setting("limit-bytes")));
    }
    const Evidence best = std::ranges::max_element(candidates, {}, &Candidate::evidence)->evidence;
    if (best != Evidence::fair && best != Evidence::strong) explain(candidates);
    std::erase_if(candidates, [&](const Candidate& one) { return one.evidence != best; });
    return break_tie(std::move(candidates));
  }

  /// Gives the fault of the reader with the best claim.
  [[noreturn]] void explain(const Candidates& candidates) const {
    const auto named = format_of_ending(text_.name());
    const auto standing = [&](const Candidate& one) {
      return std::tuple(one.evidence == Evidence::damage, !one.fault.empty(),
                        one.format->id == named, one.evidence, one.line,
                        one.format->id == Format::edge_list);
    };
    const Candidate& nearest = *std::ranges::max_element(candidates, {}, standing);
    if (options_.format != Format::automatic) throw Error(nearest.fault);
    throw Error(fmt::format("{} (the file looks most like {}, and fits no format)", nearest.fault,
                            nearest.format->title));
  }

  /// Nothing if the reader refuses the file.
  [[nodiscard]] std::optional<std::vector<Graph>> graphs_of(const Candidate& candidate) const {
    ReadOptions quiet = options_;
    quiet.warn = nullptr;
    quiet.open_attributes = OpenAttributes::ignore;
    Bytes bytes = Bytes::view(text_.name(), sample_);
    std::vector<Graph> graphs;
    const InputVisitor keep = [&](InputGraph&& named) {
      graphs.push_back(in_order_of_names(named));
    };
    Reading reading(bytes, quiet, opening_, candidate.format->id, keep);
    try {
      candidate.reader(reading);
    } catch (const Error&) {
      return std::nullopt;
    }
    return graphs;
  }

  static Graph in_order_of_names(const InputGraph& named) {
    Mapping by_name(named.graph.order());
    std::iota(by_name.begin(), by_name.end(), 0);
    std::sort(by_name.begin(),
              by_name.begin() + static_cast<std::ptrdiff_t>(named.vertex_names.size()),
              [&](Vertex u, Vertex v) {
                return support::natural_less(named.vertex_names[u], named.vertex_names[v]);
              });
    Mapping place(by_name.size());
    for (Vertex i = 0; i < by_name.size(); ++i) place[by_name[i]] = i;
    return permuted(named.graph, place).coloured();
  }

  [[nodiscard]] Candidate break_tie(Candidates tied) const {
    const auto is_unnamed = [named = format_of_ending(text_.name())](const Candidate& one) {
      return one.format->id != named;
    };
    if (!std::ranges::all_of(tied, is_unnamed)) std::erase_if(tied, is_unnamed);
    if (tied.size() == 1) return tied[0];
    const auto first = graphs_of(tied[0]);
    const auto agrees = [&](const Candidate& other) {
      const auto graphs = graphs_of(other);
      if (!graphs || !first) return !graphs && !first && other.format == tied[0].format;
      return std::ranges::equal(*graphs, *first, is_same_graph);
    };
    if (std::all_of(tied.begin() + 1, tied.end(), agrees)) return tied[0];

    const auto share_format = [](const Candidate& a, const Candidate& b) {
      return a.format == b.format;
    };
    tied.erase(std::unique(tied.begin(), tied.end(), share_format), tied.end());
    if (tied.size() == 1) {
      text_.fail(fmt::format("this is {}, but two kinds fit and give different graphs",
                             tied[0].format->title));
    }
    std::vector<std::string> choices;
    for (const Candidate& one : tied)
      choices.push_back(
          fmt::format("{} ({})", one.format->title, setting("format", one.format->name)));
    text_.fail(fmt::format("this may be {}; they give different graphs, so say which",
                           fmt::join(choices, " or ")));
  }

  Bytes& text_;
  const ReadOptions& options_;
  std::string start_;
  Opening opening_;
  std::string_view sample_;  ///< The whole file, once the trials have ended.
};

/// A binary file is not decoded. For an array, `--format` says what its shape means.
const FileFormat* binary_format(Bytes& bytes, const ReadOptions& options) {
  if (npy_format.is_marked(Opening(bytes.peek(6), true))) return &npy_format;
  if (options.format == Format::mivia) return &mivia_format;
  const std::string_view start = bytes.peek(opening_bytes);
  if (options.format != Format::automatic || start.find('\0') == std::string_view::npos)
    return nullptr;
  const std::string ending = ending_of(bytes.name());  // The database's are .A00 to .B99.
  const bool is_named = ending.size() == 4 && is_one_of(ending.substr(0, 2), {".a", ".b"}) &&
                        parse_count(ending.substr(2));
  Candidate mivia{.format = &mivia_format, .reader = mivia_format.readers[0]};
  try_reader(mivia, start, start.size() < opening_bytes, bytes.name(), options, Opening("", true));
  return is_named || mivia.fault.empty() ? &mivia_format : nullptr;
}

/// Names stay apart under any code page, but labels are compared between files. Two files in one
/// code page may get different guesses, so labels are taken under one guess alone: the Western.
void weigh_guess(const std::string& code_page, const InputGraph& named, Position& position) {
  const std::string advice = setting("encoding", "windows-1252") + " or the like names it";
  if (!std::ranges::all_of(named.vertex_names, is_ascii))
    position.warn(
        fmt::format("the names are shown as {}, which is a guess; {}", code_page, advice));
  const GraphLists* const lists = named.graph.lists();
  if (lists == nullptr || is_one_of(code_page, {"WINDOWS-1252", "ISO-8859-1"})) return;
  for (const auto* const attributes : {&lists->vertex_attributes, &lists->edge_attributes}) {
    for (const Attribute& attribute : *attributes) {
      for (const std::string& value : attribute.values) {
        if (value == Attribute::missing || is_ascii(value)) continue;
        position.fail(fmt::format("the label {} depends on the encoding, which is not UTF-8; {}",
                                  quote(value), advice));
      }
    }
  }
}

}  // namespace

void read_file(Bytes& bytes, const ReadOptions& options, const InputVisitor& visit) {
  if (const FileFormat* const format = binary_format(bytes, options)) {
    const Opening unused("", true);
    Reading reading(bytes, options, unused, format->id, visit);
    format->readers[0](reading);
    return;
  }
  Decoder decoder(bytes,
                  options.encoding.empty() ? declared_encoding(bytes.peek(256)) : options.encoding);
  Bytes& text = decoder.text();
  if (text.peek(3) == "\xef\xbb\xbf") text.take(3);
  Position position(bytes.name(), options);
  Choice(text, options).read([&](InputGraph&& named) {
    if (!decoder.guess().empty()) weigh_guess(decoder.guess(), named, position);
    visit(std::move(named));
  });
}

}  // namespace rsvp::formats
