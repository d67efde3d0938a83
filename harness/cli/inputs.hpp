#pragma once

#include <array>

#include "harness/cli/arguments.hpp"

namespace rsvp::cli {

/// Whether one of a command's names stands for a family, and not for graph files.
bool is_family(const std::string& name, const Arguments& arguments);

/// The graphs that a command is given: those of files, and those of families that --graph picks.
class Inputs {
 public:
  /// Loads the families among the first `count` names. Throws Error if none has a graph that
  /// --graph names.
  Inputs(const Arguments& arguments, std::size_t count);
  explicit Inputs(const Arguments& arguments) : Inputs(arguments, arguments.names.size()) {}

  /// The graphs of one name.
  void read(std::size_t index, const ReadOptions& options, const InputVisitor& visit) const;

  /// Gives a GraphStream all the graphs. It is flushed at the end, or before a fault is thrown.
  template <class Stream>
  void feed(Stream& stream, const ReadOptions& options) const {
    read_all(
        options, [&](InputGraph&& named) { stream.add(std::move(named)); },
        [&] { stream.flush(); });
  }

  /// Throws Error unless the name has one graph.
  [[nodiscard]] InputGraph read_one(std::size_t index, const ReadOptions& options) const;

  /// One graph of each of two names, or two of one. Between them they must have each attribute that
  /// is named.
  [[nodiscard]] std::array<InputGraph, 2> read_pair(ReadOptions options) const;

 private:
  void read_all(ReadOptions options, const InputVisitor& take,
                const std::function<void()>& flush) const;
  [[nodiscard]] std::vector<InputGraph> read_exactly(std::size_t count, std::size_t index,
                                                     const ReadOptions& options) const;

  std::vector<std::string> names_;
  std::map<std::size_t, std::vector<InputGraph>> of_families_;  ///< By place among the names.
};

}  // namespace rsvp::cli
