#include "harness/run/python_method.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include <fmt/format.h>

#include "harness/methods/noise.hpp"
#include "harness/outside/brec_rule.hpp"
#include "harness/outside/graph_bytes.hpp"
#include "harness/outside/item_rows.hpp"
#include "harness/outside/replies.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::harness {
namespace {

using datasets::Dataset;
using datasets::Instance;

/// A few of the indices, from the first to the last.
std::vector<std::size_t> sample_of(const std::vector<std::size_t>& indices) {
  constexpr std::size_t most = 3;
  if (indices.size() <= most) return indices;
  return {indices.front(), indices[indices.size() / 2], indices.back()};
}

bool is_embedding(const Outcome& outcome) {
  const Flaw flaw = flaw_of(outcome);
  return flaw == Flaw::none ? !outcome.result.data.empty() : flaw != Flaw::no_answer;
}

void count_outcome(FunctionRecord& record, const Outcome& outcome, std::size_t controls,
                   const std::string& family, const std::string& subject) {
  const Flaw flaw = flaw_of(outcome);
  if (flaw == Flaw::none) record.controls += controls;
  if (flaw == Flaw::control_separated) {
    ++record.controls;
    ++record.controls_separated;
  }
  if (flaw != Flaw::none) record.failures[family + ": " + subject] = outcome.reason;
}

bool repeats(const Reply& reply, const Finding& earlier) {
  if (earlier.data.empty()) return reply.digest == earlier.digest;
  return !reply.digest && is_within(reply.embedding, earlier);
}

}  // namespace

Fingerprint PythonMethod::fingerprint(const Datasets& all) {
  constexpr std::size_t most_families = 3;
  Fingerprint fingerprint{.files = program_files(options_.source)};
  if (options_.trains || options_.has_level) return fingerprint;
  std::vector<Outcome> outcomes;
  for (const Dataset& dataset : std::span(all).first(std::min(all.size(), most_families))) {
    std::ranges::move(
        judge_graphs(dataset, sample_of(support::indices_below(dataset.instances.size()))),
        std::back_inserter(outcomes));
  }
  add_probes(fingerprint, outcomes);
  drop_outputs(fingerprint.files, program_files(options_.source));
  return fingerprint;
}

std::optional<Change> PythonMethod::recheck(const Datasets& all, Journal& journal,
                                            bool has_answered_all) {
  assert(can_be_rechecked());
  std::optional<Change> doubt;
  for (const Dataset& dataset : all) {
    std::vector<std::size_t> graphs;
    std::vector<Outcome> earlier;
    for (std::size_t graph = 0; graph < dataset.instances.size(); ++graph) {
      if (auto outcome = journal.take(pack(name(), dataset.family.id, graph), {})) {
        graphs.push_back(graph);
        earlier.push_back(std::move(*outcome));
      } else if (has_answered_all) {
        doubt = {name(), "the folder lacks the answers that would show " + name() + " unchanged"};
      }
    }
    for (std::size_t first = 0, count = 0; first < graphs.size(); first += count) {
      count = part_size(graphs.size() - first);
      auto change = recheck_part(dataset, std::span(graphs).subspan(first, count),
                                 std::span(earlier).subspan(first, count));
      if (change && change->is_certain) return change;
      if (change) doubt = change;
    }
  }
  return doubt;
}

std::optional<Change> PythonMethod::recheck_part(const Dataset& dataset, Indices graphs,
                                                 std::span<const Outcome> earlier) {
  const auto graph_at = [&](std::size_t i) { return copy_of(dataset.instances[graphs[i]], 0); };
  const Replies replies = function_.call({dataset.family.id, graphs.size(), graph_at});
  std::vector<std::size_t> failed;
  bool fails_elsewhere = false;
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    if (earlier[i].status != Status::ok) {
      failed.push_back(graphs[i]);
    } else if (!replies[i].failure.empty()) {
      fails_elsewhere = true;
    } else if (!repeats(replies[i], earlier[i].result)) {
      return other_answers(name());
    }
  }
  fails_elsewhere |=
      std::ranges::count(judge_graphs(dataset, failed), Status::ok, &Outcome::status) != 0;
  if (!fails_elsewhere) return std::nullopt;
  return Change{name(), "the method " + name() + " has changed: it fails on other graphs"};
}

FunctionRecord PythonMethod::consult(const Datasets& all, Journal& journal, std::size_t place,
                                     std::size_t python_methods) {
  std::size_t total = 0;
  for (const Dataset& dataset : all)
    total += traits().needs_pairs ? dataset.pairs.size() : dataset.instances.size();
  std::size_t done = place * total;
  const auto advance = [&](std::size_t count) {
    done += count;
    function_.set_progress(static_cast<double>(done) / static_cast<double>(python_methods * total));
  };
  advance(0);
  for (std::size_t d = 0; d < all.size(); ++d) {
    if (!traits().needs_pairs) {
      consult_on_graphs(all[d], journal, advance);
      continue;
    }
    for (const datasets::Pair& pair : all[d].pairs) {
      const std::string key = pack(name(), all[d].family.id, pair.a, pair.b);
      std::optional<Outcome> outcome = journal.take(key, {});
      if (!outcome) journal.add(key, {}, outcome.emplace(judge_pair(all[d], pair)));
      gives_embeddings_ |= options_.rule.is_brec || is_embedding(*outcome);
      answers_.of_pairs[{d, pair}] = std::move(*outcome);
      advance(1);
    }
  }
  return record(all);
}

Finding PythonMethod::summarise(const LabelledGraph& /*graph*/, std::size_t /*step*/,
                                const Finding& /*previous*/) const {
  throw Error(name() + " runs only in Python");
}

Mapping PythonMethod::numbering_of(const Instance& instance, std::size_t number) const {
  const Word seed = mix(mix(options_.seed, hash_bytes(instance.name).low), number);
  Mapping numbering = random_permutation(instance.graph.order(), seed);
  if (number == 0) std::ranges::sort(numbering);
  return numbering;
}

std::string PythonMethod::copy_of(const Instance& instance, std::size_t number) const {
  return graph_bytes(instance.graph, instance.graph.order(), numbering_of(instance, number));
}

std::size_t PythonMethod::part_size(std::size_t graphs_left) const {
  const std::size_t least = 8 * std::max<std::size_t>(1, function_.batch());
  return graphs_left < 2 * least ? graphs_left : least;
}

std::vector<Outcome> PythonMethod::judge_all(const Dataset& dataset) {
  std::vector<Outcome> outcomes;
  while (outcomes.size() < dataset.instances.size()) {
    const std::size_t end = outcomes.size() + part_size(dataset.instances.size() - outcomes.size());
    std::ranges::move(judge_graphs(dataset, support::indices_between(outcomes.size(), end)),
                      std::back_inserter(outcomes));
  }
  return outcomes;
}

std::vector<Outcome> PythonMethod::colour_items(
    const Dataset& dataset, Indices graphs, Level level,
    const std::function<double(std::size_t)>& part_done) {
  std::vector<Outcome> outcomes;
  while (outcomes.size() < graphs.size()) {
    function_.set_progress(part_done(outcomes.size()));
    const Indices part =
        graphs.subspan(outcomes.size(), part_size(graphs.size() - outcomes.size()));
    const std::vector<Replies> replies = ask_in_rounds(dataset, part);
    for (std::size_t i = 0; i < part.size(); ++i) {
      const Instance& instance = dataset.instances[part[i]];
      const auto judge_rows = [&](std::span<const Embedding> arrays) {
        std::vector<Embedding> copies(arrays.size());
        for (std::size_t copy = 0; copy < arrays.size(); ++copy)
          copies[copy] =
              rows_before(numbering_of(instance, copy), arrays[copy], level, instance.order());
        return colours_of_rows(copies, level, instance.order());
      };
      const bool has_items = count_items(level, instance.order()) != 0;
      outcomes.push_back(has_items ? apply_rule(replies[i], judge_rows) : Outcome());
    }
  }
  return outcomes;
}

// The graphs are finished a few batches at a time, so that little is held, or lost to an interrupt.
// They are shuffled first, so that each graph meets all kinds of others in its batches.
void PythonMethod::consult_on_graphs(const Dataset& dataset, Journal& journal,
                                     const std::function<void(std::size_t)>& advance) {
  const auto key_of = [&](std::size_t graph) { return pack(name(), dataset.family.id, graph); };
  std::vector<Outcome>& outcomes = answers_.of_graphs.emplace_back(dataset.instances.size());
  std::vector<std::size_t> open;
  for (std::size_t graph = 0; graph < outcomes.size(); ++graph) {
    std::optional<Outcome> earlier = journal.take(key_of(graph), {});
    if (!earlier) open.push_back(graph);
    outcomes[graph] = std::move(earlier).value_or(Outcome());
  }
  advance(outcomes.size() - open.size());
  Random(options_.seed).shuffle(open);
  for (Indices rest = open; !rest.empty();) {
    const Indices part = rest.first(part_size(rest.size()));
    std::vector<Outcome> latest = judge_graphs(dataset, part);
    for (std::size_t i = 0; i < part.size(); ++i) {
      journal.add(key_of(part[i]), {}, latest[i]);
      outcomes[part[i]] = std::move(latest[i]);
    }
    advance(part.size());
    rest = rest.subspan(part.size());
  }
  gives_embeddings_ |= std::ranges::any_of(outcomes, is_embedding);
}

std::vector<Replies> PythonMethod::ask_in_rounds(const Dataset& dataset, Indices graphs,
                                                 bool is_one_by_one) {
  std::vector<Replies> replies(graphs.size());
  for (std::size_t round = 0; round < noise_copies; ++round) {
    std::vector<std::size_t> open;
    for (std::size_t index = 0; index < graphs.size(); ++index) {
      if (needs_another(replies[index])) open.push_back(index);
    }
    const auto graph_at = [&](std::size_t i) {
      return copy_of(dataset.instances[graphs[open[i]]], round);
    };
    Replies latest = function_.call({dataset.family.id, open.size(), graph_at, is_one_by_one});
    for (std::size_t i = 0; i < open.size(); ++i) replies[open[i]].push_back(std::move(latest[i]));
  }
  return replies;
}

std::vector<Outcome> PythonMethod::judge_graphs(const Dataset& dataset, Indices graphs,
                                                bool is_one_by_one) {
  const std::vector<Replies> replies = ask_in_rounds(dataset, graphs, is_one_by_one);
  std::vector<Outcome> outcomes(graphs.size());
  for (std::size_t i = 0; i < graphs.size(); ++i)
    outcomes[i] = judge_replies(replies[i], name(), dataset.instances[graphs[i]].name);
  return outcomes;
}

Outcome PythonMethod::judge_pair(const Dataset& dataset, datasets::Pair pair) {
  const Instance& a = dataset.instances[pair.a];
  const Instance& b = dataset.instances[pair.b];
  const Instance& control = mix(options_.seed, hash_bytes(a.name).low) % 2 == 0 ? a : b;
  const auto graph_at = [&](std::size_t i) {
    if (i >= 2 * brec_copies) return copy_of(control, i);
    return copy_of(i < brec_copies ? a : b, i % brec_copies);
  };
  if (options_.trains) {
    // Training sees the relabellings that BREC's rule then judges, as in BREC's code.
    std::string reason = function_.train({dataset.family.id, 2 * brec_copies, graph_at});
    if (!reason.empty()) return flawed(Flaw::no_answer, std::move(reason));
  }
  if (options_.rule.is_brec) return judge_as_brec({dataset.family.id, 4 * brec_copies, graph_at});

  const std::vector<Outcome> both = judge_graphs(dataset, std::array{pair.a, pair.b});
  for (const Outcome& one : both) {
    if (one.status != Status::ok) return one;
  }
  if (is_embedding(both[0]) != is_embedding(both[1]))
    return flawed(Flaw::no_answer, digest_among_floats);
  Finding finding = compare_summaries(both[0].result, both[1].result, is_embedding(both[0]));
  finding.data = both[0].result.data;
  return {.seconds = both[0].seconds + both[1].seconds, .result = std::move(finding)};
}

Outcome PythonMethod::judge_as_brec(const Question& question) {
  Outcome outcome = apply_rule(function_.call(question), [&](std::span<const Embedding> all) {
    require_comparable(all);
    const std::size_t dimensions = all[0].values.size();
    if (dimensions != brec_dimensions && !std::exchange(has_noted_dimensions_, true)) {
      options_.notify(
          fmt::format("warning: BREC's threshold is meant for {} values, and {} gives {}",
                      brec_dimensions, name(), dimensions));
    }
    const auto list = [&](std::size_t n) { return all.subspan(n * brec_copies, brec_copies); };
    const double ridge = options_.rule.ridge;
    const bool differ = brec_separates(brec_statistic(list(0), list(1), ridge),
                                       brec_control(list(2), list(3), ridge));
    return Finding{.verdict = differ ? Verdict::different : Verdict::indistinguishable};
  });
  outcome.seconds *= 2;
  return outcome;
}

std::optional<std::string> PythonMethod::diagnose(const Dataset& dataset, Indices graphs) {
  const auto compare_repeats = [](std::span<const Embedding> twice) {
    if (!differ_by_rounding(twice)) throw NotInvariant("one numbering gives two embeddings");
    return Finding();
  };
  for (const std::size_t graph : graphs) {
    const auto same = [&](std::size_t /*copy*/) { return copy_of(dataset.instances[graph], 0); };
    const Replies twice = function_.call({dataset.family.id, 2, same, /*is_one_by_one=*/true});
    if (flaw_of(apply_rule(twice, compare_repeats)) != Flaw::not_invariant) continue;
    return fmt::format(
        "It is randomised: one numbering of one graph gives two embeddings. If that is dropout, "
        "put the model in eval() mode. If it is meant, {} allows for it.",
        setting("rule", "brec"));
  }
  const auto is_ok = [](const Outcome& outcome) { return outcome.status == Status::ok; };
  if (function_.batch() < 2 ||
      !std::ranges::all_of(judge_graphs(dataset, graphs, /*is_one_by_one=*/true), is_ok))
    return std::nullopt;
  return "It passes when each graph is alone, so the graphs of a batch affect each other. Batch "
         "normalisation outside eval() mode does that, as does pooling or padding without a mask.";
}

FunctionRecord PythonMethod::record(const Datasets& all) {
  const char* const rule = options_.rule.is_brec ? "brec" : gives_embeddings_ ? "noise" : "digest";
  FunctionRecord record{.name = name(), .rule = rule, .trained = options_.trains};
  for (const auto& [key, outcome] : answers_.of_pairs) {
    const auto [d, pair] = key;
    count_outcome(record, outcome, options_.rule.is_brec ? 1 : 2, all[d].family.id,
                  all[d].instances[pair.a].name + " vs " + all[d].instances[pair.b].name);
  }
  for (std::size_t d = 0; d < answers_.of_graphs.size(); ++d) {
    std::vector<std::size_t> varying;
    for (std::size_t graph = 0; graph < all[d].instances.size(); ++graph) {
      Outcome& outcome = answers_.of_graphs[d][graph];
      if (outcome.status == Status::ok && is_embedding(outcome) != gives_embeddings_)
        outcome = flawed(Flaw::no_answer, digest_among_floats);
      if (outcome.status != Status::ok && is_embedding(outcome)) varying.push_back(graph);
      count_outcome(record, outcome, 1, all[d].family.id, all[d].instances[graph].name);
    }
    if (varying.empty()) continue;
    if (const auto cause = diagnose(all[d], sample_of(varying))) record.advice.insert(*cause);
  }
  return record;
}

}  // namespace rsvp::harness
