#pragma once

namespace rsvp::harness {

/// Whether precision may be why two embeddings are not apart. A greater value is a graver doubt.
enum class Doubt {
  none,
  /// In single precision, but equal to the last bit under every numbering. That is a miss, unless
  /// the method leaves other pairs undecided, which shows that its gaps can be lost in rounding.
  slight,
  undecided,
};

}  // namespace rsvp::harness
