#pragma once

#include "rsvp/support/embedded.hpp"

namespace rsvp::harness {

/// The paper's claims and the report's style sheets.
support::EmbeddedFiles embedded_files();

}  // namespace rsvp::harness
