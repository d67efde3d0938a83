// What the Python package asks of the program. Each request has the words of a command, so that
// the two share their flags and errors. Python stops a request by killing this process.
#include "harness/cli/serve.hpp"
#include "harness/classes/classifier.hpp"
#include "harness/classes/near_copies.hpp"
#include "harness/methods/method.hpp"
#include "harness/methods/registry.hpp"
#include "harness/outside/graph_bytes.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/results/audit.hpp"
#include "harness/run/python_pairs.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::cli {
namespace {

Message serve_digest(const Message& request) {
  const harness::MethodPointer method =
      harness::make_method(request.head.at("method"), request.head.at("threads"));
  require_digests(*method);
  std::string_view bytes = request.body;
  const InputGraph named = harness::take_graph(bytes);
  require_accepted(*method, named, {});
  if (method->traits().is_complete) require_nothing_open(named);
  return {.head = {{"digest", method->text_of(method->digest_of(named.graph))}}};
}

Message serve_comparison(const Message& request) {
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

/// The graphs come in messages of their own, up to one that is empty.
Message serve_classes(const Message& request, const harness::PythonChannel& channel) {
  const Arguments arguments = flags_in(request);
  harness::Classifier classifier(arguments.method, arguments.allowance());
  std::size_t count = 0;
  std::vector<LabelledGraph> with_fractions;
  std::vector<std::size_t> their_places;
  for (Message part = request; !part.body.empty(); part = channel.ask({.head = Json::object()})) {
    for (std::string_view bytes = part.body; !bytes.empty();) {
      InputGraph named = harness::take_graph(bytes);
      named.name = "graph " + std::to_string(count++);
      if (classifier.is_exact() && harness::has_fractions(named.graph)) {
        with_fractions.push_back(named.graph);
        their_places.push_back(count - 1);
      }
      classifier.add(std::move(named));
    }
  }
  const harness::Classification found = classifier.finish();
  Message reply{.head = {{"is_exact", classifier.is_exact()}, {"failures", Json::array()}},
                .body = harness::pack(found.class_of)};
  if (found.failures.empty()) {
    reply.head["near_copies"] = Json::array();
    for (const auto& [copy, original] : near_copies(with_fractions, arguments.allowance()))
      reply.head["near_copies"].push_back(
          Json::array({their_places[copy], their_places[original]}));
  }
  for (const auto& [graph, outcome] : found.failures) {
    reply.head["failures"].push_back(
        {{"graph", graph},
         {"status", name_of(outcome.status)},
         {"message", failure_text("graph " + std::to_string(graph), arguments.method, outcome)}});
  }
  return reply;
}

Message serve_pairs(const Message& request) {
  harness::Experiment experiment = planned_run(flags_in(request));
  experiment.shows_progress = request.head.at("shows_progress");
  Message reply;
  experiment.review = [&](const std::vector<datasets::Dataset>& all, const harness::Run& run) {
    harness::audit(run).require_sound();
    reply = harness::pairs_message(all.at(0), run);
  };
  harness::conduct(experiment);
  return reply;
}

Message serve_drawing(const Message& request) {
  std::string_view bytes = request.body;
  const harness::Decoration decoration{.captions = request.head.at("captions"),
                                       .classes = request.head.at("classes")};
  return {.head = {{"svg", harness::graph_as_svg(harness::take_graph(bytes).graph, decoration)}}};
}

Message error_message(const Error& fault) {
  constexpr std::array kinds{"input",       "usage",      "occupied",
                             "unavailable", "unfinished", "installation"};
  return {.head = {{"error", fault.what()},
                   {"error_kind", kinds.at(static_cast<std::size_t>(fault.kind()))}}};
}

Message reply_to(const Message& request, const harness::PythonChannel& channel) {
  const std::string kind = request.head.at("kind");
  try {
    if (kind == "digest") return serve_digest(request);
    if (kind == "compare") return serve_comparison(request);
    if (kind == "classes") return serve_classes(request, channel);
    if (kind == "counterexample") return serve_counterexample(request, channel);
    if (kind == "draw") return serve_drawing(request);
    if (kind == "load") return serve_saved_run(request);
    if (kind == "pairs") return serve_pairs(request);
    return serve_evaluation(request, channel);
  } catch (const Error& fault) {
    return error_message(fault);
  } catch (const std::bad_alloc&) {
    return error_message({"there is not enough memory", ErrorKind::unfinished});
  } catch (const harness::Interrupted&) {
    throw;
  } catch (const std::exception& fault) {
    return error_message(Error(fault.what()));
  }
}

}  // namespace

int serve(const Arguments& /*arguments*/) {
  word_advice(as_keyword);
  const harness::PythonChannel channel;
  while (const std::optional<Message> request = channel.receive())
    channel.send(reply_to(*request, channel));
  return 0;
}

}  // namespace rsvp::cli
