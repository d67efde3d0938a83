#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "rsvp/graph/input/bytes.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

constexpr double default_verify_seconds = 600;
constexpr std::size_t default_verify_bytes = std::size_t{4096} << 20;

/// Of a file that does not begin as a proof does, only the start is read.
std::string read_proof(const std::string& path, std::size_t most_bytes) {
  constexpr std::size_t block_bytes = 1 << 16;
  input::Bytes bytes = input::Bytes::open(path);
  std::string proof = bytes.take(block_bytes);
  const std::string_view first_word = proof_header.substr(0, proof_header.find(' '));
  if (!first_word.starts_with(trim(proof).substr(0, first_word.size()))) return proof;
  for (std::string block; !(block = bytes.take(block_bytes)).empty(); proof += block) {
    if (proof.size() + block.size() > most_bytes)
      throw Error(
          fmt::format("{} is larger than the {} MB that --memory allows", path, most_bytes >> 20));
    if (proof.size() > longest_proof) break;
  }
  return proof;
}

}  // namespace

int verify(const Arguments& arguments) {
  const auto graphs = read_pair(arguments, arguments.read_options(OpenAttributes::keep));
  const std::string& path = arguments.names[2];
  harness::Limits limits = arguments.limits();
  if (arguments.timeout == 0) limits.seconds = default_verify_seconds;
  if (limits.bytes == 0) limits.bytes = default_verify_bytes;
  const std::string proof = read_proof(path, limits.bytes);

  const harness::Outcome outcome = harness::run_task(limits, [&]() -> harness::Finding {
    try {
      return {.verdict = verify_proof(graphs[0], graphs[1], proof)};
    } catch (const OversizedProof& fault) {
      return {.verdict = Verdict::indistinguishable,
              .stage = fmt::format("{}: {}, so it is not checked", path, fault.what())};
    } catch (const InvalidProof& fault) {
      return {.stage = fault.what()};
    } catch (const Error& fault) {
      return {.verdict = Verdict::indistinguishable, .stage = fault.what()};
    }
  });
  if (outcome.status != harness::Status::ok) {
    throw Error(fmt::format("{}: the check did not finish ({}): {}", path, name_of(outcome.status),
                            outcome.reason));
  }
  if (outcome.finding.verdict == Verdict::indistinguishable) throw Error(outcome.finding.stage);
  if (outcome.finding.verdict) {
    print("verified: " + harness::name_of(*outcome.finding.verdict) + '\n');
    return 0;
  }
  print("rejected\n");
  notify(path + ": " + outcome.finding.stage);
  return 1;
}

}  // namespace rsvp::cli
