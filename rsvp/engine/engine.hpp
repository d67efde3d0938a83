#pragma once

#include <mutex>
#include <span>
#include <string_view>

#include "rsvp/engine/summary.hpp"

namespace rsvp::engine {

/// A graph stage has `summarise`, and decides if the digests differ. A pair stage has `decide`.
struct Stage {
  std::string_view name;
  /// Nothing leaves the summary as it is.
  std::optional<Summary> (*summarise)(const Graph&, const Summary& previous, Budget&) = nullptr;
  Decision (*decide)(Side, Side, Means) = nullptr;
};

/// One graph with its summaries under one engine, each made when it is first needed. The graph must
/// outlive this. Thread-safe.
class Profile {
 public:
  /// With the graph's own colours and loops, or with others.
  explicit Profile(const Graph& graph);
  Profile(const Graph& graph, Colouring colours);

 private:
  friend class Engine;

  const Graph& graph_;
  std::mutex mutex_;
  std::vector<std::shared_ptr<const Summary>> summaries_;  ///< Before each stage that was reached.
};

/// Runs a list of stages in order, and stops at the first that decides.
class Engine {
 public:
  explicit Engine(std::vector<Stage> stages) : stages_(std::move(stages)) {}

  [[nodiscard]] std::span<const Stage> stages() const { return stages_; }

  /// An engine with these stages after this one's.
  [[nodiscard]] Engine with(std::initializer_list<Stage> more) const;

  /// The verdict is `indistinguishable` if no stage decides, or if the context stops the work.
  [[nodiscard]] Decision compare(const Graph& a, const Graph& b, const Context& context) const;
  [[nodiscard]] Decision compare(Profile& a, Profile& b, const Context& context) const;
  /// The same inside a stage, by the stages from `first` up to `end`. Its proof has no header.
  /// Throws OverBudget and Context::Stopped.
  [[nodiscard]] Decision compare(Profile& a, Profile& b, Budget& budget, std::size_t first = 0,
                                 std::size_t end = SIZE_MAX) const;

  /// The summary after a stage, for which the graph stages up to that one are run.
  const Summary& summary(Profile& profile, std::size_t stage, Budget& budget) const;

  /// The summary after a graph stage as words, for another process.
  [[nodiscard]] std::vector<Word> saved(Profile& profile, std::size_t stage, Budget& budget) const;
  /// What that stage makes of two graphs, from their words.
  [[nodiscard]] Decision compare_saved(std::span<const Word> a, std::span<const Word> b) const;
  /// Takes a new profile of the same graph to that state.
  void restore(Profile& profile, std::span<const Word> words, Budget& budget) const;

 private:
  /// What one stage makes of a pair that those before it passed on.
  [[nodiscard]] Decision conclude(std::size_t stage, Profile& a, Profile& b, Budget& budget) const;

  std::vector<Stage> stages_;
};

}  // namespace rsvp::engine
