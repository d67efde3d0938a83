#include "harness/outside/program.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "harness/jobs/message.hpp"
#include "harness/methods/noise.hpp"
#include "harness/outside/brec_rule.hpp"
#include "harness/outside/outside_method.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

struct BrecSummary {
  std::vector<Embedding> embeddings;
  double control = 0;
};

auto fields_of(Like<BrecSummary> auto& summary) {
  return std::tie(summary.embeddings, summary.control);
}

class External : public OutsideMethod {
 public:
  External(Command command, Protocol protocol)
      : OutsideMethod(std::move(command),
                      {.kind = MethodKind::external,
                       .is_batched = protocol.is_streaming,
                       .needs_pairs = protocol.prints_vectors && protocol.rule.is_brec}),
        protocol_(protocol) {}

  [[nodiscard]] bool gives_embeddings() const override { return protocol_.prints_vectors; }

  [[nodiscard]] Finding summarise(const LabelledGraph& labelled, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    const Graph& graph = labelled.coloured();
    if (!protocol_.prints_vectors) return {hash_bytes(ask(graph))};
    if (protocol_.rule.is_brec) return summarise_for_brec(graph);
    const std::vector<Embedding> copies = embed(graph, 0, noise_copies);
    try {
      return summarise_embeddings(copies);
    } catch (const NotInvariant& fault) {
      if (differ_by_rounding(std::array{copies[0], embed(graph, 0, 1)[0]})) throw;
      throw Error(fmt::format("{}. It is randomised, which {} allows for", fault.what(),
                              setting("rule", "brec")));
    }
  }

  [[nodiscard]] Finding decide(std::size_t step, Summarised a, Summarised b) const override {
    if (!traits().needs_pairs) return Method::decide(step, a, b);
    const auto [of_a, control] = from_words<BrecSummary>(a.summary.data);
    const std::vector<Embedding> of_b = from_words<BrecSummary>(b.summary.data).embeddings;
    const bool differ = of_a[0].shape != of_b[0].shape ||
                        brec_separates(brec_statistic(of_a, of_b, protocol_.rule.ridge), control);
    return {.verdict = differ ? Verdict::different : Verdict::indistinguishable};
  }

 private:
  [[nodiscard]] std::vector<Embedding> embed(const Graph& graph, Word first_seed,
                                             std::size_t count) const {
    std::vector<Embedding> copies;
    copies.reserve(count);
    for (Word seed = first_seed; seed < first_seed + count; ++seed)
      copies.push_back(parse_embedding(ask(relabelled(graph, seed))));
    return copies;
  }

  /// Each graph has its own control, so that a graph is embedded once however many pairs it is in.
  [[nodiscard]] Finding summarise_for_brec(const Graph& graph) const {
    BrecSummary summary{.embeddings = embed(graph, 0, brec_copies)};
    summary.control = brec_control(summary.embeddings, embed(graph, brec_copies, brec_copies),
                                   protocol_.rule.ridge);
    return {.data = as_words(summary)};
  }

  [[nodiscard]] std::string ask(const Graph& graph) const {
    const GraphFile file = new_file(write_graph(graph, Format::dimacs));
    const std::string answer = protocol_.is_streaming ? ask_running(file) : ask_once(file);
    if (trim(answer).empty())
      throw Error(program() +
                  (protocol_.prints_vectors ? " printed no vector" : " printed no digest"));
    return std::string(trim(answer));
  }

  [[nodiscard]] std::string ask_once(const GraphFile& file) const {
    return output_for({file.path()}, SIZE_MAX);
  }

  [[nodiscard]] std::string ask_running(const GraphFile& file) const {
    send(file.path() + '\n');
    return next_line(SIZE_MAX);
  }

  Protocol protocol_;
};

}  // namespace

MethodPointer make_external(const std::string& definition, Protocol protocol) {
  return std::make_shared<External>(parse_command(definition), protocol);
}

}  // namespace rsvp::harness
