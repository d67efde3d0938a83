#include "harness/outside/python_channel.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>

#include "harness/jobs/message.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {

PythonChannel::PythonChannel()
    : input_(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)),
      output_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const int nothing = open("/dev/null", O_RDONLY);
  dup2(nothing, STDIN_FILENO);
  close(nothing);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

void PythonChannel::send(const Message& message) const {
  if (!support::write_fully(output_, pack(json_text(message.head), message.body)))
    throw Error("Python no longer listens");
}

std::optional<Message> PythonChannel::receive() const {
  const std::optional<std::string> head = read_frame();
  std::optional<std::string> body = read_frame();
  if (!head || !body) return std::nullopt;
  return Message{.head = parse_json(*head), .body = std::move(*body)};
}

Message PythonChannel::ask(const Message& message) const {
  send(message);
  return reply();
}

Message PythonChannel::reply() const {
  std::optional<Message> message = receive();
  if (!message) throw Error("Python did not answer");
  return std::move(*message);
}

std::optional<std::string> PythonChannel::read_exactly(std::size_t count) const {
  std::string bytes(count, '\0');
  for (std::size_t done = 0; done < count;) {
    const ssize_t got = read(input_, bytes.data() + done, count - done);
    if (got == 0 || (got < 0 && errno != EINTR)) return std::nullopt;
    done += std::max<ssize_t>(got, 0);
  }
  return bytes;
}

std::optional<std::string> PythonChannel::read_frame() const {
  const std::optional<std::string> length = read_exactly(sizeof(std::uint64_t));
  return length ? read_exactly(unpack<std::uint64_t>(*length)) : std::nullopt;
}

}  // namespace rsvp::harness
