#pragma once

#include <poll.h>

#include "harness/jobs/meter.hpp"
#include "harness/jobs/pool.hpp"

namespace rsvp::harness {

/// The parent's side of one worker. Its process lasts from batch to batch, and is replaced when a
/// task fails. A task that is killed from outside gets a second try.
class Worker {
 public:
  explicit Worker(const Server& serve) : serve_(serve) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop(); }

  [[nodiscard]] bool is_busy() const { return next_ < batch_.requests.size(); }

  [[nodiscard]] std::size_t lane() const { return batch_.lane; }

  /// It must not be busy.
  void assign(Batch batch);

  /// What to wait for before calling `exchange`.
  [[nodiscard]] pollfd interest() const;

  /// Sends and receives what it can without waiting, and reports the tasks that have ended.
  void exchange();

  /// Ends the current task if it has passed a limit.
  void enforce_limits(ProcessTable& table);

 private:
  void begin_tasks();
  void start_meter();
  void start();
  int stop();
  void send();
  void receive();
  void handle(std::string_view message);
  void conclude(PackedOutcome outcome);
  [[nodiscard]] PackedOutcome death();

  const Server& serve_;
  Batch batch_;
  std::size_t next_ = 0;  ///< The first task without an outcome.
  std::size_t sent_ = 0;  ///< The first task that is not sent or in `outgoing_`.
  bool is_second_try_ = false;
  bool has_run_programs_ = false;
  pid_t pid_ = 0;
  int socket_ = -1;
  std::string outgoing_;
  std::string incoming_;
  std::optional<Meter> meter_;
  std::optional<double> untimed_from_;  ///< On the meter, while the task has stopped its clock.
};

}  // namespace rsvp::harness
