#include "harness/outside/replies.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/noise.hpp"

namespace rsvp::harness {
namespace {

/// A digest is checked on one relabelling.
constexpr std::size_t digest_copies = 2;

bool has_failed(const Reply& reply) {
  return !reply.failure.empty();
}

bool is_digest(const Reply& reply) {
  return reply.digest.has_value();
}

double mean_seconds(const Replies& replies) {
  double seconds = 0;
  for (const Reply& reply : replies) seconds += reply.seconds / static_cast<double>(replies.size());
  return seconds;
}

}  // namespace

Outcome flawed(Flaw flaw, std::string reason) {
  return {.status = Status::crashed,
          .reason = std::move(reason),
          .result = {.data = {static_cast<Word>(flaw)}},
          .depends_on_numbering = flaw != Flaw::no_answer};
}

Flaw flaw_of(const Outcome& outcome) {
  return outcome.status == Status::ok ? Flaw::none : static_cast<Flaw>(outcome.result.data.at(0));
}

bool needs_another(const Replies& replies) {
  if (replies.empty()) return true;
  return !has_failed(replies.back()) &&
         replies.size() < (is_digest(replies[0]) ? digest_copies : noise_copies);
}

Outcome judge_replies(const Replies& replies, const std::string& method, const std::string& graph) {
  if (!std::ranges::all_of(replies, is_digest)) return apply_rule(replies, summarise_embeddings);
  if (replies.back().digest != replies[0].digest) {
    throw NotInvariant(
        fmt::format("{} is not an invariant: it gave different digests for two relabellings of {}",
                    method, graph));
  }
  return {.seconds = mean_seconds(replies), .result = {.digest = replies[0].digest.value()}};
}

Outcome apply_rule(const Replies& replies,
                   const std::function<Finding(std::span<const Embedding>)>& rule) {
  const auto failed = std::ranges::find_if(replies, has_failed);
  if (failed != replies.end()) return flawed(Flaw::no_answer, failed->failure);
  if (std::ranges::any_of(replies, is_digest)) return flawed(Flaw::no_answer, digest_among_floats);
  std::vector<Embedding> embeddings(replies.size());
  std::ranges::transform(replies, embeddings.begin(), &Reply::embedding);
  try {
    return {.seconds = mean_seconds(replies), .result = rule(embeddings)};
  } catch (const ControlSeparated& fault) {
    return flawed(Flaw::control_separated, fault.what());
  } catch (const NotInvariant& fault) {
    return flawed(Flaw::not_invariant, fault.what());
  } catch (const Error& fault) {
    return flawed(Flaw::no_answer, fault.what());
  }
}

}  // namespace rsvp::harness
