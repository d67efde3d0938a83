#include "harness/report/exceptions.hpp"

#include "datasets/pattern.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/tables.hpp"

namespace rsvp::harness {
namespace {

std::string as_shell_word(const std::string& text) {
  static const datasets::Pattern plain(R"([\w.:/+][\w.:/+-]*)");
  if (plain.matches(text)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + '\'';
}

/// The words that give a command these very graphs.
std::string pair_arguments(const Run& run, const PairRecord& pair) {
  std::string words = fmt::format("{} --graph {} --graph {}", as_shell_word(pair.family),
                                  as_shell_word(pair.a), as_shell_word(pair.b));
  if (pair.origin != "published") words += " --constructed";
  if (run.description.seed != 1) words += fmt::format(" --seed {}", run.description.seed);
  return words;
}

std::string drawings_of(const Run& run, const PairRecord& pair) {
  std::string svgs;
  for (const std::string& name : {pair.a, pair.b}) {
    const LabelledGraph* const graph = witness_graph(run, pair.family, name);
    if (graph == nullptr || graph->coloured().order() > most_drawn_vertices) return "";
    svgs += graph_drawing(graph->coloured(), name);
  }
  return svgs;
}

}  // namespace

Gallery exception_gallery(const Run& run) {
  Gallery gallery{.is_stacked = true};
  for (const auto& [pair, method] : leading_exceptions(run)) {
    const std::size_t number = gallery.exhibits.size() + 1;
    const bool separates = pair->cell(method)->verdict == Verdict::different;
    const std::string graphs = pair_arguments(run, *pair);
    gallery.exhibits.push_back(
        {.svgs = drawings_of(run, *pair),
         .subject = fmt::format("{}: {}", pair->family, pair->label()),
         .lines = {fmt::format(". {} {} these {} graphs of {} vertices, where the paper has {}.",
                               method, separates ? "separates" : "does not separate",
                               pair->truth == Truth::different ? "non-isomorphic" : "isomorphic",
                               pair->vertices, is_correct(*pair, method) == true ? "✗" : "✓")},
         .commands = {fmt::format("rsvp convert {} --out pair-{}/", graphs, number),
                      fmt::format("rsvp run {} --methods {} --out check-{}", graphs,
                                  as_shell_word(method), number)}});
  }
  return gallery;
}

}  // namespace rsvp::harness
