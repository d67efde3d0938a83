#pragma once

#include "harness/workers/batches.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::harness {

/// Does the same work on graphs as they are read, and holds only some thousands at a time.
class GraphStream {
 public:
  struct Setup {
    /// `is_alone` says that no other graph is at work, so this one may have all threads.
    std::function<Finding(const InputGraph&, bool is_alone)> work;
    std::function<void(InputGraph&, const Outcome&)> done;  ///< Called in order.
    Allowance allowance;
    /// The work is done in child processes. Otherwise it is done in threads, without limits.
    bool is_isolated = true;
    Programs programs = Programs::none;
    /// Graphs for which `work` is sure to be too brief to need either.
    std::function<bool(const LabelledGraph&)> is_instant;
    /// Why a graph must be skipped, if it must.
    std::function<std::optional<std::string>(const LabelledGraph&)> refusal;
    std::function<void()> pause;  ///< Called now and then, and when all graphs so far are done.
  };

  explicit GraphStream(Setup setup) : setup_(std::move(setup)) {}

  void add(InputGraph&& named);
  void flush();

  /// Adds the graphs of these files, archives or folders, and flushes. Those before a fault in a
  /// file are done all the same.
  void read(const std::vector<std::string>& paths, ReadOptions options);

 private:
  Setup setup_;
  std::vector<InputGraph> waiting_;
  std::size_t weight_ = 0;
};

/// The work of a method that has digests. It lacks `done`.
GraphStream::Setup digest_setup(const MethodPointer& method, const Allowance& allowance);

/// The same work on graphs that are in memory. The setup's `done` is not called.
std::vector<Outcome> outcomes_of(std::span<const InputGraph> graphs,
                                 const GraphStream::Setup& setup);

}  // namespace rsvp::harness
