#include "harness/methods/adapters.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "baselines/solvers.hpp"
#include "rsvp/refined.hpp"
#include "rsvp/signature/certificate.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

using baselines::Colours;

class Invariant : public Method {
 public:
  Invariant(const MethodSetup& setup, DigestFunction function, MemoryNeed need)
      : Method(setup.name, setup.traits), function_(std::move(function)), need_(std::move(need)) {}

  [[nodiscard]] std::optional<std::string> refusal(const LabelledGraph& graph,
                                                   std::size_t memory) const override {
    if (!need_ || need_(graph) <= static_cast<double>(memory)) return std::nullopt;
    return fmt::format("its tables for {} vertices need up to {:.4g} MB, and {} allows {}",
                       graph.order(), need_(graph) / (1 << 20), setting("memory"), memory >> 20);
  }

  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    return {function_(graph, nullptr)};
  }

  [[nodiscard]] Colours colours_of(const LabelledGraph& graph, bool wants_pairs) const override {
    Colours colours{.wants_pairs = wants_pairs};
    function_(graph, &colours);
    return colours;
  }

 private:
  DigestFunction function_;
  MemoryNeed need_;
};

/// With equal certificates, the paper's matching of equal signatures is given as a candidate.
class Rsvp : public Method {
 public:
  explicit Rsvp(const MethodSetup& setup)
      : Method(setup.name, setup.traits), options_(setup.traits.signature.value()) {
    options_.threads = setup.threads;
  }

  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    const std::vector<Digest> all = signatures(graph.coloured(), options_);
    Finding finding{certificate_digest(all), std::vector<Word>(all.size())};
    std::iota(finding.data.begin(), finding.data.end(), 0);
    std::ranges::sort(finding.data, {}, [&](Word v) { return std::pair(all[v].high, v); });
    return finding;
  }

  [[nodiscard]] Digest digest_of(const LabelledGraph& graph) const override {
    return digest(graph.coloured(), options_);
  }

  [[nodiscard]] Colours colours_of(const LabelledGraph& graph, bool wants_pairs) const override {
    Colours colours;
    for (const Digest& signature : signatures(graph.coloured(), options_))
      colours.vertices.push_back(signature.low);
    if (wants_pairs) colours.pairs = pair_values(graph.coloured(), options_);
    return colours;
  }

  [[nodiscard]] Finding decide(std::size_t step, Summarised a, Summarised b) const override {
    Finding finding = Method::decide(step, a, b);
    if (finding.verdict == Verdict::different) return finding;
    finding.mapping.resize(a.summary.data.size());
    for (Vertex i = 0; i < finding.mapping.size(); ++i)
      finding.mapping.at(a.summary.data.at(i)) = b.summary.data.at(i);
    return finding;
  }

 private:
  Options options_;
};

class Solver : public Method {
 public:
  Solver(const MethodSetup& setup, const baselines::Solver& solver)
      : Method(setup.name, setup.traits), calls_(solver) {}

  [[nodiscard]] std::optional<std::string> refusal(const LabelledGraph& graph,
                                                   std::size_t /*memory*/) const override {
    return calls_.refusal != nullptr ? calls_.refusal(graph.coloured()) : std::nullopt;
  }

  [[nodiscard]] Solution solve(const LabelledGraph& graph, GraphTask task) const override {
    if (task == GraphTask::symmetries) {
      const baselines::Group group = calls_.group(graph.coloured());
      return {.group_order = group.order, .orbits = count_orbits(group.orbits, graph.order())};
    }
    const Mapping labelling = calls_.labelling(graph.coloured());
    stop_clock();
    return {.form = baselines::canonical_digest(graph.coloured(), labelling)};
  }

  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    const Mapping labelling = calls_.labelling(graph.coloured());
    return {baselines::canonical_digest(graph.coloured(), labelling),
            {labelling.begin(), labelling.end()}};
  }

  [[nodiscard]] Finding decide(std::size_t /*step*/, Summarised a, Summarised b) const override {
    if (a.summary.digest != b.summary.digest) return {.verdict = Verdict::different};
    const auto labelling = [](const Finding& one) {
      return Mapping(one.data.begin(), one.data.end());
    };
    return {.verdict = Verdict::isomorphic,
            .mapping = baselines::mapping_between(labelling(a.summary), labelling(b.summary))};
  }

 private:
  baselines::Solver calls_;
};

}  // namespace

MethodPointer make_invariant(const MethodSetup& setup, DigestFunction function, MemoryNeed need) {
  return std::make_shared<Invariant>(setup, std::move(function), std::move(need));
}

MethodPointer make_rsvp(const MethodSetup& setup) {
  return std::make_shared<Rsvp>(setup);
}

MethodPointer make_refined_rsvp(const MethodSetup& setup) {
  const Options options{.threads = setup.threads};
  return make_invariant(setup, [options](const LabelledGraph& graph, Colours* kept) {
    const std::vector<Word> colours = refined_colours(graph.coloured(), options);
    if (kept != nullptr) kept->vertices = colours;
    if (kept != nullptr && kept->wants_pairs) kept->pairs = pair_values(graph.coloured(), options);
    return digest_of_refined(colours);
  });
}

MethodPointer make_solver(const MethodSetup& setup, const baselines::Solver& solver) {
  return std::make_shared<Solver>(setup, solver);
}

}  // namespace rsvp::harness
