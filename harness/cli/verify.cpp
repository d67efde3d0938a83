#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/cli/inputs.hpp"
#include "rsvp/io/bytes.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

constexpr double default_verify_seconds = 600;
constexpr std::size_t default_verify_bytes = std::size_t{4096} << 20;

struct Check {
  enum Ending { verified, rejected, refused } ending = refused;
  std::string text;  ///< The verdict, or else the cause.
};

auto fields_of(harness::Like<Check> auto& check) {
  return std::tie(check.ending, check.text);
}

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
  const auto graphs = Inputs(arguments, arguments.names.size() - 1)
                          .read_pair(arguments.read_options(OpenAttributes::keep));
  const std::string& path = arguments.names.back();
  harness::Limits limits = arguments.limits();
  if (arguments.options.timeout == 0) limits.seconds = default_verify_seconds;
  if (limits.bytes == 0) limits.bytes = default_verify_bytes;
  const std::string proof = read_proof(path, limits.bytes);

  const auto outcome = harness::run_task(limits, [&]() -> Check {
    try {
      return {Check::verified, harness::name_of(verify_proof(graphs[0], graphs[1], proof))};
    } catch (const OversizedProof& fault) {
      return {Check::refused, fmt::format("{}: {}, so it is not checked", path, fault.what())};
    } catch (const InvalidProof& fault) {
      return {Check::rejected, fault.what()};
    } catch (const Error& fault) {
      return {Check::refused, fault.what()};
    }
  });
  if (outcome.status != harness::Status::ok) {
    throw Error(fmt::format("{}: the check did not finish ({}): {}", path, name_of(outcome.status),
                            outcome.reason));
  }
  const auto& [ending, text] = outcome.result;
  if (ending == Check::refused) throw Error(text);
  if (ending == Check::verified) {
    print("verified: " + text + '\n');
    return 0;
  }
  print("rejected\n");
  notify(path + ": " + text);
  return 1;
}

}  // namespace rsvp::cli
