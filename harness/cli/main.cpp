#include <csignal>

#include "harness/cli/arguments.hpp"

int main(int count, char** words) {
  constexpr int error_code = 2;
  std::signal(SIGXFSZ, SIG_IGN);  // A write past a size limit then fails like one to a full disk.
  std::signal(SIGPIPE, [](int /*signal*/) {});  // A run outlives the reader of its messages.
  try {
    return rsvp::cli::dispatch(count, words);
  } catch (const rsvp::harness::Interrupted& interrupt) {
    if (interrupt.signal != SIGPIPE) rsvp::cli::notify("interrupted");
    std::signal(interrupt.signal, SIG_DFL);
    std::raise(interrupt.signal);
  } catch (const std::bad_alloc&) {
    std::fputs("rsvp: there is not enough memory\n", stderr);
  } catch (const std::exception& fault) {
    rsvp::cli::notify(fault.what());
  }
  return error_code;
}
