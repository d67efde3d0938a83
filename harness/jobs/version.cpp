#include "harness/jobs/machine.hpp"

namespace rsvp::harness {

std::string version() {
  return RSVP_VERSION;
}

std::string commit_name() {
  return RSVP_COMMIT;
}

std::string compiler_name() {
  return RSVP_COMPILER;
}

}  // namespace rsvp::harness
