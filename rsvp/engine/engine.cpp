#include "rsvp/engine/engine.hpp"

#include <cassert>

#include "rsvp/engine/simplify/unfolding.hpp"

namespace rsvp::engine {
namespace {

Colouring own_labels(const Graph& graph) {
  Colouring labels(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) labels[v] = graph.label(v);
  return labels;
}

/// A saved summary has its colours, its script, and then these.
struct Details {
  Digest digest;
  Word has_core;
  Word rules;
  Word stage;
};

constexpr std::size_t detail_words = sizeof(Details) / sizeof(Word);

Details details_of(std::span<const Word> words) {
  const auto last = words.last<detail_words>();
  return {{last[0], last[1]}, last[2], last[3], last[4]};
}

Script script_of(std::span<const Word> words) {
  Script script;
  for (const Word word : words.first(words.size() - detail_words).last(details_of(words).rules)) {
    script.push_back(
        {static_cast<Rule>(word & 0xff), (word & 0x100) != 0, static_cast<Vertex>(word >> 32)});
  }
  return script;
}

}  // namespace

Profile::Profile(const Graph& graph) : Profile(graph, own_labels(graph)) {}

Profile::Profile(const Graph& graph, Colouring colours)
    : graph_(graph), summaries_{std::make_shared<Summary>(Summary{.colours = std::move(colours)})} {
  assert(summaries_[0]->colours.size() == graph.order());
}

Engine Engine::with(std::initializer_list<Stage> more) const {
  std::vector<Stage> stages = stages_;
  stages.insert(stages.end(), more);
  return Engine(std::move(stages));
}

Decision Engine::compare(const Graph& a, const Graph& b, const Context& context) const {
  Profile of_a(a);
  Profile of_b(b);
  return compare(of_a, of_b, context);
}

Decision Engine::compare(Profile& a, Profile& b, const Context& context) const {
  Budget budget(context);
  try {
    return with_header(compare(a, b, budget));
  } catch (const Context::Stopped&) {
    return {};
  }
}

Decision Engine::compare(Profile& a, Profile& b, Budget& budget, std::size_t first,
                         std::size_t end) const {
  for (std::size_t stage = first; stage < std::min(end, stages_.size()); ++stage) {
    Decision decision = conclude(stage, a, b, budget);
    if (decision.verdict != Verdict::indistinguishable) return decision;
  }
  return {};
}

const Summary& Engine::summary(Profile& profile, std::size_t stage, Budget& budget) const {
  const std::lock_guard lock(profile.mutex_);
  auto& summaries = profile.summaries_;
  for (std::size_t next = summaries.size() - 1; next <= stage; ++next) {
    const auto summarise = stages_[next].summarise;
    auto made =
        summarise != nullptr ? summarise(profile.graph_, *summaries.back(), budget) : std::nullopt;
    summaries.push_back(made ? std::make_shared<Summary>(std::move(*made)) : summaries.back());
  }
  return *summaries[stage + 1];
}

std::vector<Word> Engine::saved(Profile& profile, std::size_t stage, Budget& budget) const {
  const Summary& made = summary(profile, stage, budget);
  std::vector<Word> words = made.colours;
  for (const auto& [rule, is_idle, radius] : made.script)
    words.push_back(Word{radius} << 32 | (is_idle ? 0x100U : 0U) | static_cast<Word>(rule));
  words.insert(words.end(),
               {made.digest.high, made.digest.low, made.core ? 1U : 0U, made.script.size(), stage});
  return words;
}

Decision Engine::compare_saved(std::span<const Word> a, std::span<const Word> b) const {
  if (details_of(a).digest == details_of(b).digest) return {};
  return {.verdict = Verdict::different,
          .stage = std::string(stages_[details_of(a).stage].name),
          .proof = refutation_by(script_of(a), script_of(b))};
}

// A core is as quickly made again as read.
void Engine::restore(Profile& profile, std::span<const Word> words, Budget& budget) const {
  assert(profile.summaries_.size() == 1 && words.size() >= detail_words);
  const auto [digest, has_core, rules, stage] = details_of(words);
  const auto colours = words.first(words.size() - detail_words - rules);
  Summary restored{
      .colours = {colours.begin(), colours.end()}, .digest = digest, .script = script_of(words)};
  for (std::size_t early = 0; has_core != 0 && !restored.core; ++early)
    restored.core = summary(profile, early, budget).core;
  profile.summaries_.resize(stage + 1, profile.summaries_.back());
  profile.summaries_.push_back(std::make_shared<Summary>(std::move(restored)));
}

Decision Engine::conclude(std::size_t stage, Profile& a, Profile& b, Budget& budget) const {
  const Stage& running = stages_[stage];
  const Summary& of_a = summary(a, stage, budget);
  const Summary& of_b = summary(b, stage, budget);
  Decision decision;
  if (running.decide != nullptr) {
    assert(of_a.digest == of_b.digest);
    decision = running.decide(of_a.side(a.graph_), of_b.side(b.graph_), {*this, budget});
    if (!decision.proof.empty()) decision.proof.insert(0, script_text(of_a.script, Idle::left_out));
  } else if (of_a.digest != of_b.digest) {
    decision = {.verdict = Verdict::different, .proof = refutation_by(of_a.script, of_b.script)};
  }
  if (decision.verdict == Verdict::indistinguishable) return decision;
  if (decision.stage.empty()) decision.stage = running.name;
  if (decision.verdict == Verdict::isomorphic && of_a.core && of_b.core)
    decision.mapping = unfolded(decision.mapping, *of_a.core, *of_b.core, budget);
  // Every stage checks its mapping, but only on the graphs that it was given.
  const bool is_checked = !of_a.core && !of_b.core;
  if (decision.verdict == Verdict::isomorphic && !is_checked &&
      !is_isomorphism(a.graph_, b.graph_, decision.mapping))
    report_collision();
  return decision;
}

}  // namespace rsvp::engine
