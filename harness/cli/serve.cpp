// What the Python package asks of the program. Each request has the words of a command, so that
// the two share their flags and errors. Python stops a request by killing this process.
#include "harness/cli/serve.hpp"
#include "harness/grouping/classifier.hpp"
#include "harness/grouping/near_copies.hpp"
#include "harness/host/pairs.hpp"
#include "harness/host/wire.hpp"
#include "harness/methods/comparison.hpp"
#include "harness/methods/registry.hpp"
#include "harness/methods/symmetries.hpp"
#include "harness/results/audit.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::cli {
namespace {

Letter serve_digest(const Letter& request) {
  const harness::MethodPointer method =
      harness::make_method(request.head.at("method"), request.head.at("threads"));
  require_digests(*method);
  std::string_view bytes = request.body;
  const InputGraph named = harness::take_graph(bytes);
  require_accepted(*method, named, {});
  if (method->traits().is_complete) require_nothing_open(named);
  return {.head = {{"digest", method->digest_of(named.graph).hex()}}};
}

Letter serve_comparison(const Letter& request) {
  const harness::MethodPointer method =
      harness::make_method(request.head.at("method"), request.head.at("threads"));
  std::string_view bytes = request.body;
  const InputGraph a = harness::take_graph(bytes);
  const InputGraph b = harness::take_graph(bytes);
  require_accepted(*method, a, {});
  require_accepted(*method, b, {});
  const harness::Finding finding =
      request.head.value("has_run_engine", false)
          ? method->decide(method->steps() - 1, {a.graph, {}}, {b.graph, {}})
          : method->compare(a.graph, b.graph);
  require_checked_mapping(*method, finding, a.graph, b.graph);
  const Mapping mapping = finding.verdict == Verdict::isomorphic ? finding.mapping : Mapping();
  return {.head = {{"verdict", harness::name_of(*finding.verdict)}, {"stage", finding.stage}},
          .body = harness::pack(mapping)};
}

/// The graphs come in letters of their own, up to one that is empty.
Letter serve_classes(const Letter& request, const harness::Channel& channel) {
  const Arguments arguments = flags_in(request);
  harness::Classifier classifier(arguments.exact_method, arguments.allowance());
  std::size_t count = 0;
  std::vector<LabelledGraph> with_fractions;
  for (Letter part = request; !part.body.empty(); part = channel.ask({.head = Json::object()})) {
    for (std::string_view bytes = part.body; !bytes.empty();) {
      InputGraph named = harness::take_graph(bytes);
      named.name = "graph " + std::to_string(count++);
      if (classifier.is_exact() && harness::has_fractions(named.graph))
        with_fractions.push_back(named.graph);
      classifier.add(std::move(named));
    }
  }
  const harness::Classification found = classifier.finish();
  Letter reply{.head = {{"is_exact", classifier.is_exact()}, {"failures", Json::array()}},
               .body = harness::pack(found.class_of)};
  if (found.failures.empty())
    reply.head["near_copies"] = near_copies(with_fractions, arguments.allowance()).size();
  for (const auto& [graph, outcome] : found.failures) {
    reply.head["failures"].push_back({{"graph", graph},
                                      {"status", name_of(outcome.status)},
                                      {"message", failure_text("graph " + std::to_string(graph),
                                                               arguments.exact_method, outcome)}});
  }
  return reply;
}

Letter serve_symmetries(const Letter& request) {
  std::string_view bytes = request.body;
  const InputGraph named = harness::take_graph(bytes);
  Letter reply{.head = harness::symmetry_versions()};
  if (request.head.at("kind") == "symmetries") {
    const std::optional<Json> facts = harness::symmetries_of(named);
    if (!facts) harness::refuse_symmetries(named);
    reply.head.update(*facts);
  } else {
    require_nothing_open(named);
    reply.head["order"] = harness::canonical_vertices(named.graph, named.provenance.vertices);
  }
  return reply;
}

Letter serve_reading(const Letter& request) {
  const Arguments arguments = flags_in(request);
  Letter reply{.head = {{"graphs", Json::array()}, {"warnings", Json::array()}}};
  ReadOptions options = arguments.read_options(OpenAttributes::keep);
  options.allows_absent_labels = true;
  options.warn = [&](const std::string& warning) { reply.head["warnings"].push_back(warning); };
  const auto add = [&](InputGraph&& named) {
    reply.head["graphs"].push_back({{"name", named.name},
                                    {"nodes", named.vertex_names},
                                    {"first", named.first_vertex},
                                    {"class_label", named.provenance.graph_class},
                                    {"absent", named.provenance.absent_labels}});
    reply.body += harness::graph_bytes(named);
  };
  if (request.head.at("is_single")) {
    add(read_labelled_graph(arguments.names[0], options));
  } else {
    read_labelled_graphs(arguments.names[0], options, add);
  }
  return reply;
}

Letter serve_pairs(const Letter& request) {
  harness::Experiment experiment = planned_run(flags_in(request));
  experiment.shows_progress = request.head.at("shows_progress");
  Letter reply;
  experiment.review = [&](const std::vector<datasets::Dataset>& all, const harness::Run& run) {
    harness::audit(run).require_sound();
    reply = harness::pairs_letter(all.at(0), run);
  };
  harness::conduct(experiment);
  return reply;
}

Letter error_letter(const Error& fault) {
  constexpr std::array kinds{"input",       "usage",      "occupied",
                             "unavailable", "unfinished", "installation"};
  return {.head = {{"error", fault.what()},
                   {"error_kind", kinds.at(static_cast<std::size_t>(fault.kind()))}}};
}

Letter reply_to(const Letter& request, const harness::Channel& channel) {
  const std::string kind = request.head.at("kind");
  try {
    if (kind == "digest") return serve_digest(request);
    if (kind == "compare") return serve_comparison(request);
    if (kind == "classes") return serve_classes(request, channel);
    if (kind == "symmetries" || kind == "canonical") return serve_symmetries(request);
    if (kind == "counterexample") return serve_counterexample(request, channel);
    if (kind == "read") return serve_reading(request);
    if (kind == "pairs") return serve_pairs(request);
    return serve_evaluation(request, channel);
  } catch (const Error& fault) {
    return error_letter(fault);
  } catch (const std::bad_alloc&) {
    return error_letter({"there is not enough memory", ErrorKind::unfinished});
  } catch (const harness::Interrupted&) {
    throw;
  } catch (const std::exception& fault) {
    return error_letter(Error(fault.what()));
  }
}

}  // namespace

int serve(const Arguments& /*arguments*/) {
  word_advice(as_keyword);
  const harness::Channel channel;
  while (const std::optional<Letter> request = channel.receive())
    channel.send(reply_to(*request, channel));
  return 0;
}

}  // namespace rsvp::cli
