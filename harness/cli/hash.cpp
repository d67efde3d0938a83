#include <utility>

#include "harness/cli/arguments.hpp"
#include "harness/grouping/graph_stream.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {

int hash(const Arguments& arguments) {
  std::string lines;
  const harness::MethodPointer method = harness::make_method(arguments.method);
  harness::GraphStream::Setup setup = digest_setup(method, arguments.allowance());
  setup.pause = [&] { print(std::exchange(lines, {})); };
  setup.done = [&](const InputGraph& named, const harness::Outcome& outcome) {
    if (outcome.status != harness::Status::ok) {
      print(std::exchange(lines, {}));
      throw Error(failure_text(named.name, arguments.method, outcome), ErrorKind::unfinished);
    }
    lines += outcome.finding.digest.hex() + '\t' + printable(named.name) + '\n';
  };
  const bool is_complete = method->traits().is_complete;
  harness::GraphStream(setup).read(
      arguments.names,
      arguments.read_options(is_complete ? OpenAttributes::refuse : OpenAttributes::ignore));
  return 0;
}

}  // namespace rsvp::cli
