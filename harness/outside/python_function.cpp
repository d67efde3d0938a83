#include "harness/outside/python_function.hpp"

#include <utility>

#include "rsvp/support/counting.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::harness {
namespace {

/// Without batches, the graphs that cross to Python at once.
constexpr std::size_t graphs_in_a_message = 32;

/// Each entry stands for `count` graphs in turn, whose floats follow each other in the body.
std::vector<Reply> replies_in(const Message& answer) {
  std::vector<Reply> replies;
  std::string_view body = answer.body;
  for (const Json& json : answer.head.at("replies")) {
    Reply reply{.failure = json.value("failure", ""), .seconds = json.at("seconds")};
    if (json.contains("digest")) reply.digest = hash_bytes(json["digest"].get<std::string>());
    std::vector<double> floats;
    if (json.contains("shape")) {
      reply.embedding = {.shape = json["shape"].get<std::vector<std::size_t>>(),
                         .epsilon = json.at("epsilon")};
      unpack_from(body, floats);
    }
    const auto count = json.value("count", std::size_t{1});
    for (std::size_t i = 0, width = floats.size() / count; i < count; ++i) {
      const auto own = std::span(floats).subspan(i * width, width);
      replies.emplace_back(reply).embedding.values.assign(own.begin(), own.end());
    }
  }
  return replies;
}

}  // namespace

Message PythonFunction::message(const char* kind, const Question& question,
                                std::span<const std::size_t> graphs) const {
  Message message{.head = {{"kind", kind},
                           {"model", model_},
                           {"seed", seed_ ? Json(*seed_) : Json()},
                           {"family", question.family},
                           {"progress", progress_}}};
  for (const std::size_t index : graphs) message.body += question.graph_at(index);
  return message;
}

std::vector<Reply> PythonFunction::call(const Question& question) {
  std::vector<std::size_t> order = support::indices_below(question.count);
  Random(++calls_).shuffle(order);
  const std::size_t most = question.is_one_by_one ? 1 : batch_ == 0 ? graphs_in_a_message : batch_;
  std::span<const std::size_t> rest = order;
  const auto take = [&](std::size_t count) {
    const auto taken = rest.first(std::min(count, rest.size()));
    rest = rest.subspan(taken.size());
    return taken;
  };
  const bool shifts = batch_ != 0 && calls_ % 2 == 0;
  auto batch = take(shifts ? (std::min(most, rest.size()) + 1) / 2 : most);
  std::vector<Reply> replies(question.count);
  if (!batch.empty()) channel_.send(message("call", question, batch));
  // While Python works on one batch, the last answer is read and the next batch is made.
  while (!batch.empty()) {
    const auto sent = std::exchange(batch, take(most));
    const Message next = message("call", question, batch);
    const Message answer = channel_.reply();
    if (!batch.empty()) channel_.send(next);
    std::vector<Reply> latest = replies_in(answer);
    for (std::size_t i = 0; i < sent.size(); ++i) replies[sent[i]] = std::move(latest.at(i));
  }
  return replies;
}

void PythonFunction::set_progress(double part) {
  progress_ = part;
  if (part == 1) static_cast<void>(channel_.ask({.head = {{"kind", "done"}}}));
}

std::string PythonFunction::train(const Question& a_then_b) const {
  const Message answer =
      channel_.ask(message("train", a_then_b, support::indices_below(a_then_b.count)));
  return answer.head.value("failure", "");
}

}  // namespace rsvp::harness
