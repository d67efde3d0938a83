#include "harness/jobs/worker.hpp"

#include <malloc.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cassert>
#include <csignal>
#include <cstring>
#include <utility>

#include <fmt/format.h>

#include "harness/jobs/child.hpp"
#include "harness/jobs/pool.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/process.hpp"

namespace rsvp::harness {
namespace {

constexpr std::size_t chunk_bytes = 65536;

/// Free memory that is still resident slows a fork, and hides from the child's peak.
void trim_now_and_then() {
  static double trimmed = 0;
  if (seconds_on(CLOCK_MONOTONIC) - trimmed < 1) return;
  malloc_trim(0);
  trimmed = seconds_on(CLOCK_MONOTONIC);
}

}  // namespace

void Worker::assign(Batch batch) {
  assert(!is_busy());
  batch_ = std::move(batch);
  next_ = 0;
  if (is_busy()) begin_tasks();
}

pollfd Worker::interest() const {
  if (!is_busy()) return {.fd = -1};
  return {.fd = socket_, .events = static_cast<short>(POLLIN | (outgoing_.empty() ? 0 : POLLOUT))};
}

void Worker::exchange() {
  if (is_busy()) send();
  if (is_busy()) receive();
}

void Worker::enforce_limits(ProcessTable& table) {
  if (!is_busy()) return;
  const Limits limits = batch_.limits;
  meter_->sample(table, limits.bytes);
  const auto is_over_memory = [&] {
    return limits.bytes != 0 && meter_->peak_bytes() > limits.bytes;
  };
  const double untimed_seconds = std::max(limits.seconds, least_untimed_seconds);
  const auto is_over = [&] {
    const double last = untimed_from_ ? *untimed_from_ + untimed_seconds : limits.seconds;
    return is_over_memory() || meter_->seconds() >= last;
  };
  if (!is_over()) return;
  // It may have answered since the last look, and the meter then starts again.
  receive();
  if (!is_busy() || !incoming_.empty() || !is_over()) return;
  if (is_over_memory()) {
    conclude({.status = Status::oom,
              .reason = over_memory_reason(limits),
              .seconds = meter_->seconds()});
  } else if (untimed_from_) {
    conclude({.status = Status::timeout,
              .reason = fmt::format("it was not ready within {} s", untimed_seconds),
              .seconds = limits.seconds});
  } else {
    conclude({.status = Status::timeout,
              .reason = fmt::format("no answer within {} s", limits.seconds),
              .seconds = limits.seconds});
  }
}

void Worker::begin_tasks() {
  if (pid_ == 0) start();
  has_run_programs_ |= batch_.programs != Programs::none;
  sent_ = next_;
  start_meter();
  send();
}

void Worker::start_meter() {
  meter_->start_task(batch_.programs != Programs::none);
  untimed_from_.reset();
}

void Worker::start() {
  trim_now_and_then();
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  std::fflush(nullptr);
  const bool has_socket = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
  const pid_t child = has_socket ? fork() : -1;
  if (child < 0)
    throw Error(fmt::format("cannot start a job: {}; try fewer {}", std::strerror(errno),
                            setting("threads")));
  if (child == 0) work_as_child(serve_, ends[1], parent);
  setpgid(child, child);
  close(ends[1]);
  pid_ = child;
  socket_ = ends[0];
  meter_.emplace(child);
}

/// Ends the process and whatever it started, and returns its wait status.
int Worker::stop() {
  int status = 0;
  if (pid_ == 0) return status;
  if (std::exchange(has_run_programs_, false)) {
    for (const auto& [process, state] : ProcessTable().followers_of(pid_)) {
      if (state.group != pid_) kill(process, SIGKILL);
    }
  }
  kill(-pid_, SIGKILL);
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) continue;
  close(socket_);
  pid_ = 0;
  outgoing_.clear();
  incoming_.clear();
  return status;
}

/// A failure to send is left for `receive` to explain.
void Worker::send() {
  for (;;) {
    for (; sent_ < batch_.requests.size() && outgoing_.size() < chunk_bytes; ++sent_)
      outgoing_ += framed(pack(Order{batch_.limits, batch_.programs, batch_.requests[sent_]}));
    if (outgoing_.empty()) return;
    const ssize_t count =
        ::send(socket_, outgoing_.data(), outgoing_.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count <= 0) return;
    outgoing_.erase(0, count);
  }
}

void Worker::receive() {
  std::array<char, chunk_bytes> bytes;
  const ssize_t count = recv(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT);
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
  if (count <= 0) return conclude(death());
  incoming_.append(bytes.data(), count);

  std::vector<std::string> messages;
  std::string_view rest = incoming_;
  while (const auto message = take_frame(rest)) messages.emplace_back(*message);
  incoming_.erase(0, incoming_.size() - rest.size());
  // A worker ends at its first failure, so only the last of these can be one.
  for (const std::string& message : messages) handle(message);
}

void Worker::handle(std::string_view message) {
  TaskEvent event = TaskEvent::ended;
  unpack_from(message, event);
  if (event == TaskEvent::clock_restarted) return start_meter();
  if (event == TaskEvent::clock_stopped) {
    untimed_from_ = meter_->seconds();
    return;
  }
  auto outcome = unpack<PackedOutcome>(message);
  if (batch_.programs != Programs::none)
    outcome.seconds = meter_->without_suspensions(outcome.seconds);
  conclude(std::move(outcome));
}

void Worker::conclude(PackedOutcome outcome) {
  assert(is_busy());
  const bool has_failed = outcome.status != Status::ok;
  outcome.peak_bytes = std::max(outcome.peak_bytes, meter_->peak_bytes());
  if (has_failed) stop();
  is_second_try_ = outcome.is_cut_short && !is_second_try_;
  if (is_second_try_) return begin_tasks();
  if (outcome.is_cut_short) outcome.reason += ", from outside or for want of memory";

  const std::size_t task = next_;
  next_ = has_failed && batch_.stops_at_failure ? batch_.requests.size() : task + 1;
  if (!is_busy()) {
    if (batch_.programs == Programs::for_the_batch) stop();
  } else if (has_failed) {
    begin_tasks();
  } else {
    start_meter();
  }
  batch_.done(task, std::move(outcome));
}

/// The socket closes only once the exit status is settled, so stop() does not change it.
PackedOutcome Worker::death() {
  const double seconds = meter_->seconds();
  const int status = stop();
  if (WIFEXITED(status) && WEXITSTATUS(status) == out_of_memory_code)
    return {.status = Status::oom, .reason = no_memory_reason, .seconds = seconds};
  return {.status = Status::crashed,
          .reason = "it " + support::describe_exit(status),
          .seconds = seconds,
          .is_cut_short = support::is_kill(status)};
}

}  // namespace rsvp::harness
