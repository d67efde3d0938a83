#include "harness/report/levels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/registry.hpp"
#include "harness/report/blocks.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/report/views.hpp"
#include "harness/results/witness_file.hpp"
#include "rsvp/error.hpp"

namespace rsvp::harness {
namespace {

using MarkedVertices = std::vector<Vertex>;

const char* items_of(const Json& levels) {
  return levels.at("level") == "vertex" ? "vertices" : "pairs";
}

/// `counts` are those of one family, or of all.
Grid level_view(const Json& levels, const Json& counts, const std::string& subject,
                bool has_titles = true) {
  Grid view{.title = fmt::format("{}: {} that each method tells apart within a graph", subject,
                                 items_of(levels)),
            .columns = {{.name = "method", .is_text = true}}};
  std::vector<std::string> keys{"graphs", "orbits", "classes", "unresolved_graphs"};
  for (const char* const rare : {"undecided", "unfinished", "not_equivariant"}) {
    if (std::ranges::any_of(counts.at("methods"),
                            [&](const Json& one) { return one.value(rare, 0) != 0; }))
      keys.emplace_back(rare);
  }
  for (std::string key : keys) {
    std::ranges::replace(key, '_', ' ');
    view.columns.push_back({.name = has_titles && key == "classes" ? "buckets" : key});
  }
  for (const auto& method : counts.at("methods").items()) {
    std::vector<std::string>& row =
        view.rows.emplace_back(1, has_titles ? title_of(method.key()) : method.key());
    for (const std::string& key : keys) row.push_back(json_words(method.value().at(key)));
  }
  view.warnings = levels.value("warnings", std::vector<std::string>());
  if (counts.at("left_out") != 0) {
    const auto first = counts.at("left_out_reasons").begin();
    view.warnings.push_back(
        fmt::format("This leaves out {}, whose orbits were not found. On {}, {}.",
                    counted(counts["left_out"], "graph"), first.key(), first->get<std::string>()));
  }
  return view;
}

std::string confusion_text(const Json& levels, const Json& witness) {
  const auto item = [&](std::size_t i) {
    return fmt::format("{}", fmt::join(witness.at("confused").at(i).get<MarkedVertices>(), "-"));
  };
  return fmt::format("the {} {} and {} of {}: {} ({} vertices, {} edges)", items_of(levels),
                     item(0), item(1), witness.at("family").get<std::string>(),
                     witness.at("name").get<std::string>(), json_words(witness.at("vertices")),
                     json_words(witness.at("edges")));
}

/// Each family's view, and then that of all if there are several. The last has the notes.
std::vector<Grid> level_views(const Json& levels) {
  std::vector<Grid> views;
  for (const Json& family : levels.at("families"))
    views.push_back(level_view(levels, family, family.at("family")));
  if (views.size() > 1) views.push_back(level_view(levels, levels, "all families"));
  std::vector<std::string>& notes = views.at(views.size() - 1).notes;
  notes.emplace_back(
      "A row sums over the graphs that its method finished. A graph is unresolved if it has fewer "
      "buckets than orbits. Vertices are numbered from 0.");
  for (const auto& method : levels.at("methods").items()) {
    if (!method.value().contains("witness")) continue;
    notes.push_back(fmt::format("The smallest witness: {} confuses {}.", method.key(),
                                confusion_text(levels, method.value()["witness"])));
  }
  std::ranges::move(level_advice(levels), std::back_inserter(notes));
  std::ranges::move(reading_notes(levels.at("run")), std::back_inserter(notes));
  return views;
}

std::string confusion_drawings(const Json& levels, Json witness) {
  witness["plan"] = "";
  const StoredGraph stored = witness;
  const Graph& graph = stored.graph.coloured();
  if (graph.order() > most_drawn_vertices) return "";
  const auto items = witness.at("confused").get<std::vector<MarkedVertices>>();
  if (levels.at("level") == "vertex")
    return graph_drawing(graph, stored.name, {items.at(0).at(0), items.at(1).at(0)});
  return graph_drawing(graph, stored.name, items.at(0)) +
         graph_drawing(graph, stored.name, items.at(1));
}

void add_confusion_gallery(const Json& levels, Blocks& blocks) {
  Gallery gallery;
  for (const auto& method : levels.at("methods").items()) {
    if (!method.value().contains("witness")) continue;
    const Json& witness = method.value()["witness"];
    const std::string drawings = confusion_drawings(levels, witness);
    if (drawings.empty()) continue;
    gallery.exhibits.push_back(
        {drawings, method.key(), {" confuses " + confusion_text(levels, witness) + '.'}});
  }
  if (gallery.exhibits.empty()) return;
  blocks.emplace_back(Heading{"The smallest witnesses", "No automorphism relates what is marked."});
  blocks.emplace_back(gallery);
}

Blocks level_tables(const Json& levels) {
  Blocks blocks;
  for (const Grid& view : level_views(levels))
    blocks.insert(blocks.end(), {TableBlock{view}, Sentences{view.warnings, Sentences::warnings}});
  return blocks;
}

}  // namespace

std::vector<std::string> level_advice(const Json& levels) {
  std::vector<std::string> advice;
  for (const auto& method : levels.at("methods").items()) {
    const Json& counts = method.value();
    if (!counts.at("failures").empty()) {
      const bool is_equivariant = counts.at("not_equivariant") == 0;
      const auto first = counts["failures"].begin();
      advice.push_back(fmt::format(
          "{} is {} on {}. On {}, {}.", method.key(),
          is_equivariant ? "unfinished" : "not equivariant",
          counted(counts.at(is_equivariant ? "unfinished" : "not_equivariant"), "graph"),
          first.key(), first->get<std::string>()));
    }
    const std::size_t undecided = counts.value("undecided", counts.at("near_misses"));
    if (undecided == 0) continue;
    advice.push_back(fmt::format(
        "{1} leaves {0} undecided: in its precision, rounding may hide a difference between "
        "rows. Try float64.",
        counted(undecided, "graph"), method.key()));
  }
  return advice;
}

std::string notebook_level_html(const Json& levels) {
  return as_html(level_tables(levels), Form::page);
}

Files level_report_files(const Json& levels) {
  const std::vector<Grid> views = level_views(levels);
  std::string markdown;
  std::string latex;
  for (const Grid& view : views) {
    markdown += (markdown.empty() ? "" : "\n") + as_markdown(view);
    latex += (latex.empty() ? "" : "\n") + as_latex(view);
  }
  Blocks blocks = level_tables(levels);
  add_confusion_gallery(levels, blocks);
  const RunDescription run = levels.at("run");
  const std::string page = as_page(fmt::format("Tests of {}, measured", items_of(levels)), blocks,
                                   context_facts(run), source_notes(run));
  return {{"levels.md", markdown},
          {"levels.tex", latex},
          {"levels.csv", as_csv(level_view(levels, levels, "", /*has_titles=*/false))},
          {"report.html", page}};
}

std::string terminal_level_report(const Json& levels) {
  std::string text;
  for (const Grid& view : level_views(levels)) {
    text += (text.empty() ? "" : "\n") + as_terminal(view);
    for (const std::string& warning : view.warnings) text += wrapped(printable(warning));
  }
  return text;
}

void require_sound_levels(const Json& levels) {
  const RunDescription description = levels.at("run");
  const Json& reasons = levels.at("left_out_reasons");
  const bool is_whole = description.is_complete && description.shard.count == 1;
  if (is_whole && levels.at("graphs") == 0 && !reasons.empty()) {
    throw Error(fmt::format("no graph was measured, since no orbits were found. On {}, {}",
                            reasons.begin().key(), reasons.begin()->get<std::string>()),
                ErrorKind::unfinished);
  }
  const auto has_finished_none = [](const Json& counts) {
    return counts.at("graphs") == 0 && counts.at("not_equivariant") == 0;
  };
  if (is_whole && std::ranges::all_of(levels.at("methods"), has_finished_none))
    throw Error("no method finished any graph, so nothing was measured", ErrorKind::unfinished);
  for (const auto& method : levels.at("methods").items()) {
    const auto defines_it = [&](const std::string& definition) {
      return definition.starts_with(method.key() + '=');
    };
    if (method.value().at("not_equivariant") != 0 &&
        std::ranges::none_of(description.options.external, defines_it))
      throw Error(method.key() + " contradicts the orbits, so this run has failed");
  }
}

}  // namespace rsvp::harness
