#pragma once

#include "harness/results/records.hpp"

namespace rsvp::harness {

inline constexpr const char* wrong_answers_folder = "wrong-answers";

/// A graph that shows a wrong answer.
struct Counterevidence {
  std::string family;
  std::string name;
  std::size_t numbering = 0;  ///< Under which the solver saw it.
  std::string file;           ///< Within the run's folder.
};

/// A solver with wrong answers: an outside one, or on a task any.
struct WrongSolver {
  std::string method;
  std::vector<Counterevidence> graphs;  ///< Of the smallest.
  std::string sentence;
};

std::vector<WrongSolver> wrong_solvers(const Run& run);

}  // namespace rsvp::harness
