#include "harness/report/views.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/address.hpp"
#include "harness/methods/registry.hpp"
#include "harness/report/data_set_views.hpp"
#include "harness/report/scores.hpp"
#include "harness/results/audit.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;

std::string score_text(const Score& score) {
  if (score.finished() == 0) return "-";
  return score.unfinished == 0 ? std::to_string(score.correct)
                               : fmt::format("{}/{}", score.correct, score.finished());
}

void add_row_notes(const TableRow& row, Names& notes) {
  static const std::map<std::string, std::string> causes{{"unequal", "of unequal order or size"},
                                                         {"isomorphic", "isomorphic"},
                                                         {"different", "not isomorphic"},
                                                         {"unknown", "without a known truth"}};
  const FamilyRecord& family = row.family;
  if (family.origin == "unavailable")
    notes.push_back(fmt::format("{} is unavailable: {}.", family.id, family.reason));
  for (const std::string& note : family.notes) notes.push_back(family.id + ": " + note);
  for (const auto& [cause, count] : row.left_out) {
    notes.push_back(fmt::format("{}: {} more {} {}, and not counted.", family.id, count,
                                count == 1 ? "pair is" : "pairs are", causes.at(cause)));
  }
}

std::string limits_note(const RunDescription& description) {
  const RunOptions& options = description.options;
  const auto [solver, confirm, cross_check, search] = options.judges;
  std::string note = fmt::format("Each job has {} MB and {} s. A solver has {} s",
                                 options.memory_mb, options.timeout, solver);
  const bool has_pairs = !options.is_of_single_graphs();
  if (has_pairs && confirm != solver) note += fmt::format(", or {} s to confirm a truth", confirm);
  if (has_pairs && cross_check && *cross_check != solver)
    note += fmt::format(", or {} s to cross-check", *cross_check);
  note += '.';
  if (options.gives_up) note += " A method that timed out skipped its family's larger graphs.";
  if (has_pairs && search) {
    note += fmt::format(
        " At this scale, rsvp-plus and the prover have {} s, and a solver that judges {} s.",
        *search, solvers_share_of_search * *search);
  }
  for (const Retry& retry : description.retries)
    note += fmt::format(" Unfinished results were tried again with {} MB and {} s.",
                        retry.memory_mb, retry.timeout);
  for (const auto& [method, cap] : options.caps)
    note += fmt::format(" {} runs up to {} vertices.", method, cap);
  return note;
}

std::string function_note(const FunctionRecord& function) {
  return fmt::format(
      "{} is a Python function{}, under the rule '{}'. It separated {} of {} isomorphic controls.",
      function.name, function.trained ? " trained on each pair" : "", function.rule,
      function.controls_separated, function.controls);
}

}  // namespace

std::string heading(const std::string& method, const std::set<std::string>& our_columns) {
  return title_of(method) + (our_columns.contains(method) ? "*" : "");
}

std::optional<std::string> titles_note(const Names& methods) {
  Names equations;
  for (const std::string& method : methods) {
    const std::string title = title_of(method);
    if (lower(title) != lower(method)) equations.push_back(fmt::format("{} is {}", title, method));
  }
  if (equations.empty()) return std::nullopt;
  return fmt::format("In flags and data files, {}.", fmt::join(equations, "; "));
}

std::string tick_text(const Score& score) {
  const std::string agreement = score.agreement();
  return std::string(*score.paper ? "✓" : "✗") + (agreement == "mostly"         ? " ~"
                                                  : agreement == "contradicted" ? " !"
                                                                                : "");
}

Grid table_view(const Table& table) {
  Grid grid{
      fmt::format("Table {}: {}isomorphic pairs", table.number, table.number == 1 ? "non-" : ""),
      {{"", "class", true}, {"", "origin", true}, {"", "pairs"}}};
  for (const Score& score : table.rows.front().scores) {
    if (score.paper) {
      grid.columns.insert(grid.columns.end(), {{title_of(score.method), "right"},
                                               {title_of(score.method), "paper", true}});
    } else {
      const std::string name = heading(score.method, table.our_columns);
      const bool extends_rsvp =
          table.our_columns.contains(score.method) && name.starts_with("RSVP-");
      grid.columns.push_back(extends_rsvp ? Column{"RSVP-", name.substr(5)} : Column{"", name});
    }
  }
  grid.notes.push_back(fmt::format(
      "Each count is of the pairs that a method {}; a/b means that only b finished. Beside the "
      "paper's tick, ~ means that most pairs agree with it but not all, and ! that half or fewer "
      "do.",
      table.number == 1 ? "separates" : "does not separate"));
  if (!table.our_columns.empty()) grid.notes.emplace_back(ours_note);
  for (const TableRow& row : table.rows) {
    Names& cells = grid.rows.emplace_back(
        Names{row.family.id, row.family.origin, std::to_string(row.pairs.size())});
    for (const Score& score : row.scores) {
      cells.push_back(score_text(score));
      if (score.paper) cells.push_back(tick_text(score));
    }
    grid.captions.push_back({row.family.title, row.caveat});
  }
  return grid;
}

Names row_notes(const Table& table) {
  Names notes;
  for (const TableRow& row : table.rows) add_row_notes(row, notes);
  return notes;
}

Grid totals_view(const Table& table) {
  Grid grid{fmt::format("Table {}: totals, of its {} families", table.number, table.rows.size()),
            {{"", "method", true},
             {"", "measured"},
             {"", "finished"},
             {"right on", "every pair"},
             {"right on", "most pairs"},
             {"", "paper"}}};
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const Total total = table.total(column);
    add_row(grid, heading(table.columns[column], table.our_columns), total.measured, total.finished,
            total.all_correct, total.most_correct, total.paper ? std::to_string(*total.paper) : "");
  }
  grid.notes = {
      "A family is measured if the method finished some of its pairs, and finished if all."};
  return grid;
}

Names exception_notes(const Table& table) {
  Names notes;
  for (const TableRow& row : table.rows) {
    for (const Score& score : row.scores) {
      if (score.exceptions.empty()) continue;
      Names labels(score.exceptions.size());
      std::ranges::transform(score.exceptions, labels.begin(), &PairRecord::label);
      notes.push_back(fmt::format("{}: against the paper, {} {} on {} of {}: {}", row.family.id,
                                  score.method, *score.paper ? "fails" : "succeeds", labels.size(),
                                  score.finished(), fmt::join(labels, "; ")));
    }
  }
  return notes;
}

Grid annotated_table_view(const Table& table) {
  Grid view = table_view(table);
  for (const Names& notes : {row_notes(table), exception_notes(table)})
    view.notes.insert(view.notes.end(), notes.begin(), notes.end());
  return view;
}

Grid claims_view(const std::vector<JudgedClaim>& claims) {
  Grid grid{
      "The paper's other claims",
      {{"", "claim", true}, {"", "holds on"}, {"", "agreement", true}, {"", "in the paper", true}}};
  for (const JudgedClaim& judged : claims) {
    const std::string agreement = agreement_of(judged.agreeing, judged.measured);
    if (agreement == "contradicted") grid.marked.insert(grid.rows.size());
    grid.rows.push_back({judged.claim.text,
                         fmt::format("{} of {} {}", judged.agreeing, judged.measured, judged.unit),
                         agreement, judged.claim.where});
    const bool needs_detail = judged.agreeing != judged.measured || judged.claim.kind != "verdicts";
    if (judged.measured != 0 && needs_detail) {
      grid.notes.push_back(fmt::format("{}: {} of {} ({}).", judged.claim.text, judged.agreeing,
                                       judged.measured, judged.detail));
    }
  }
  return grid;
}

Grid family_view(const Run& run, const FamilyRecord& family) {
  const PairList pairs = pairs_of(run, family.id);
  auto groups = summary_groups(pairs);
  const bool is_by_category = !pairs.empty() && pairs.front()->category != pairs.back()->category;
  Grid grid{fmt::format("{} ({})",
                        family.id == family.title ? family.id : family.id + ": " + family.title,
                        family.origin),
            {{"", is_by_category ? "category" : "vertices", true}, {"", "pairs"}, {"", "iso"}}};
  const Names methods = run.reading_order();
  for (const std::string& method : methods) {
    for (const char* const name : {"sep", "unf", "median"})
      grid.columns.push_back({heading(method, run.our_columns()), name});
  }
  groups.emplace_back("all", pairs);
  for (const auto& [name, members] : groups) {
    Names& cells =
        grid.rows.emplace_back(Names{name, std::to_string(members.size()),
                                     std::to_string(count_truth(members, Truth::isomorphic))});
    for (const std::string& method : methods) {
      const Tally counts = tally(members, method);
      cells.insert(
          cells.end(),
          {count_text(counts.separated, 0, counts.undecided), std::to_string(counts.unfinished),
           counts.median_seconds ? duration_text(*counts.median_seconds) : "-"});
    }
  }
  grid.notes.emplace_back(
      "iso: isomorphic; sep: separated; unf: unfinished or skipped; median: time for a pair, with "
      "unfinished ones as the slowest.");
  if (!run.our_columns().empty()) grid.notes.emplace_back(ours_note);
  if (!run.description.options.unions.empty()) grid.notes.emplace_back(seeds_note);
  if (const std::size_t unknown = count_truth(pairs, Truth::unknown))
    grid.notes.push_back(fmt::format("The truth of {} is unknown.", counted(unknown, "pair")));
  for (const std::string& method : methods) {
    for (const PairRecord* const pair : pairs) {
      const Cell* const cell = pair->cell(method);
      if (cell == nullptr || cell->verdict) continue;
      grid.notes.push_back(fmt::format("{}, first unfinished at {} ({}): {}.", method, pair->a,
                                       name_of(cell->status), cell->reason));
      break;
    }
  }
  grid.notes.insert(grid.notes.end(), family.notes.begin(), family.notes.end());
  return grid;
}

Grid collections_view(const Run& run, const FamilyRecord& family) {
  Grid grid{fmt::format("{}: buckets that each method finds ({})", family.id, family.origin),
            {{"", "collection", true}, {"", "graphs"}}};
  grid.notes.emplace_back("A number in brackets counts unfinished graphs, which are in no bucket.");
  std::vector<const CollectionRecord*> collections;
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family == family.id) collections.push_back(&collection);
  }
  Names methods = run.shown_methods();
  std::erase_if(methods, [&](const std::string& method) {
    return std::ranges::none_of(collections, [&](const auto* one) { return one->count(method); });
  });
  for (const std::string& method : methods)
    grid.columns.push_back({"", heading(method, run.our_columns())});
  for (const CollectionRecord* const collection : collections) {
    Names& cells =
        grid.rows.emplace_back(Names{collection->name, std::to_string(collection->graphs)});
    for (const std::string& method : methods) {
      const ClassCount* const count = collection->count(method);
      cells.push_back(count == nullptr ? "-" : std::to_string(count->classes) + or_more(*count));
      if (count != nullptr && count->unfinished != 0)
        cells.back() += fmt::format(" ({})", count->unfinished);
    }
  }
  if (!run.our_columns().empty()) grid.notes.emplace_back(ours_note);
  if (!run.description.options.unions.empty()) grid.notes.emplace_back(seeds_note);
  if (family.pairs == 0)
    grid.notes.insert(grid.notes.end(), family.notes.begin(), family.notes.end());
  return grid;
}

Grid unseparated_view(const Run& run, const FamilyRecord& family) {
  Grid grid{family.id + ": non-isomorphic pairs that each method leaves unseparated",
            {{"", "collection", true}, {"", "pairs"}}};
  const Names methods = run.reading_order();
  for (const std::string& method : methods)
    grid.columns.push_back({"", heading(method, run.our_columns())});
  const auto add_row = [&](const std::string& name, const auto&... source) {
    Names& cells = grid.rows.emplace_back(
        Names{name, std::to_string(separation_of(source..., methods[0]).pairs)});
    for (const std::string& method : methods) {
      const Separation counts = separation_of(source..., method);
      cells.push_back(count_text(counts.unseparated(), counts.unfinished, counts.undecided));
    }
  };
  for (const CollectionRecord* const collection : collections_of(run, family.id))
    add_row(collection->name, *collection);
  if (family.pairs != 0) add_row("smaller groups", pairs_of(run, family.id));
  if (grid.rows.size() > 1) add_row("total", run, family.id);
  return grid;
}

std::vector<Grid> summary_views(const Run& run, bool has_numbers) {
  std::vector<Grid> grids;
  for (const FamilyRecord& family : run.families()) {
    if (family.pairs != 0) grids.push_back(family_view(run, family));
    if (is_scored_by_parts(run, family)) grids.push_back(parts_view(run, family, has_numbers));
    if (family.collections != 0) grids.push_back(collections_view(run, family));
    if (!collections_of(run, family.id).empty()) grids.push_back(unseparated_view(run, family));
    std::ranges::move(learning_views(run, family), std::back_inserter(grids));
  }
  return grids;
}

Names run_notes(const Run& run) {
  const RunOptions& options = run.description.options;
  Names notes = audit(run).remarks;
  if (const auto note = titles_note(run.columns())) notes.push_back(*note);
  if (options.scale == "quick" && run.has_task()) {
    notes.emplace_back("Quick scale: graphs of up to 1,100 vertices.");
  } else if (options.scale == "quick") {
    notes.emplace_back(
        "Quick scale: every pair up to 200 vertices, and pairs spread over sizes up to 1,100: 3 in "
        "each family, or as many as make 11.");
  }
  if (!options.pairing.empty())
    notes.push_back(fmt::format("Graphs are paired by the rule '{}'.", options.pairing));
  for (const auto& [most, unit] :
       {std::pair(options.max_pairs, "pair"), std::pair(options.max_graphs, "graph")}) {
    if (most == 0) continue;
    notes.push_back(
        fmt::format("Each family has at most {}, spread over its orders.", counted(most, unit)));
  }
  notes.push_back(limits_note(run.description));
  for (const FunctionRecord& function : run.description.functions) {
    if (!run.is_seed(function.name)) notes.push_back(function_note(function));
  }
  std::ranges::move(reading_notes(run.description), std::back_inserter(notes));
  return notes;
}

Names reading_notes(const RunDescription& run) {
  Names notes;
  for (const std::string& key : run.options.read.vertex_labels)
    notes.push_back(fmt::format("The vertex attribute '{}' counts.", key));
  for (const std::string& key : run.options.read.edge_labels)
    notes.push_back(fmt::format("The edge attribute '{}' counts.", key));
  if (run.options.read.directed) notes.emplace_back("Directions count.");
  if (run.options.read.multigraph) notes.emplace_back("Parallel edges count.");
  for (const FamilyRecord& family : run.families) {
    for (const std::string& what : family.ignored)
      notes.push_back(fmt::format("{}: {}.", family.id, what));
  }
  return notes;
}

Names context_facts(const RunDescription& run) {
  const auto text = [](const Json& value) {
    return value.is_string() ? value.get<std::string>() : json_words(value);
  };
  Names facts;
  Json description = run;
  // Without a digest, the commands are whole and may hold secrets.
  if (run.options.external_digest.empty()) {
    for (Json& definition : description["options"]["external"])
      definition = external_name(definition);
  }
  for (const auto& item : description.items()) {
    if (!is_one_of(item.key(), {"families", "files", "function", "more_functions"}))
      facts.push_back(item.key() + ": " + text(item.value()));
  }
  return facts;
}

Names source_notes(const RunDescription& run) {
  Names data;
  for (const FamilyRecord& family : run.families) {
    std::string line = fmt::format("{} ({}){}{}", family.id, family.origin,
                                   family.credit.empty() ? "" : ": ", family.credit);
    for (const FileRecord& file : run.files) {
      if (file.family == family.id)
        line += fmt::format(". {} from {}, SHA-256 {}", file.file,
                            family.origin == "local" && !file.is_generated
                                ? datasets::without_secrets(file.source)
                                : file.source,
                            file.sha256.value_or("null"));
    }
    data.push_back(line);
  }
  return data;
}

Names advice_notes(const Run& run) {
  Names notes;
  for (const FunctionRecord& function : run.description.functions) {
    if (run.is_seed(function.name) || function.failures.empty()) continue;
    const auto& [graph, reason] = *function.failures.begin();
    notes.push_back(fmt::format("{} has {}. On {}, {}.", function.name,
                                counted(function.failures.size(), "failure"), graph, reason));
    for (const std::string& advice : function.advice) notes.back() += ' ' + advice;
  }
  for (const std::string& method : run.own_columns()) {
    const auto is_undecided = [&](const PairRecord& pair) { return pair.is_undecided_by(method); };
    const auto is_near_miss = [&](const PairRecord& pair) {
      return is_undecided(pair) && pair.cell(method)->is_near_miss;
    };
    if (std::ranges::none_of(run.pairs, is_undecided)) continue;
    notes.push_back(fmt::format(
        "To decide the pairs of {}, let it work and answer in float64, with every digit.", method));
    if (const std::size_t near_misses = std::ranges::count_if(run.pairs, is_near_miss)) {
      notes.back() += fmt::format(
          " It narrowly misses at least {}: the gap is above its noise, but too small to count.",
          counted(near_misses, "pair"));
    }
  }
  return notes;
}

}  // namespace rsvp::harness
