#include <utility>

#include "harness/classes/graph_stream.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/cli/inputs.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {

int hash(const Arguments& arguments) {
  std::string lines;
  const harness::MethodPointer method = harness::make_method(arguments.method);
  harness::StreamPlan plan = plan_for(method, arguments.allowance());
  plan.pause = [&] { print(std::exchange(lines, {})); };
  const auto done = [&](const InputGraph& named, const harness::Outcome& outcome) {
    if (outcome.status != harness::Status::ok) {
      print(std::exchange(lines, {}));
      throw Error(failure_text(named.name, arguments.method, outcome), ErrorKind::unfinished);
    }
    lines += method->text_of(outcome.result.digest) + '\t' + printable(named.name) + '\n';
  };
  const bool is_complete = method->traits().is_complete;
  harness::GraphStream<harness::Finding> stream(plan, value_by(method, plan.allowance.processes),
                                                done);
  Inputs(arguments).feed(stream, arguments.read_options(is_complete ? OpenAttributes::refuse
                                                                    : OpenAttributes::ignore));
  return 0;
}

}  // namespace rsvp::cli
