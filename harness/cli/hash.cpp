#include <utility>

#include "harness/cli/arguments.hpp"
#include "harness/grouping/graph_stream.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {

int hash(const Arguments& arguments) {
  std::string lines;
  harness::GraphStream::Setup setup =
      digest_setup(harness::make_method(arguments.method), arguments.allowance());
  setup.pause = [&] { print(std::exchange(lines, {})); };
  setup.done = [&](const InputGraph& named, const harness::Outcome& outcome) {
    if (outcome.status != harness::Status::ok) {
      print(std::exchange(lines, {}));
      throw Error(failure_text(named.name, arguments.method, outcome), ErrorKind::unfinished);
    }
    lines += outcome.finding.digest.hex() + '\t' + printable(named.name) + '\n';
  };
  harness::GraphStream(setup).read(arguments.names, arguments.read_options());
  return 0;
}

}  // namespace rsvp::cli
