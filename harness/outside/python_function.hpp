#pragma once

#include <functional>

#include "harness/methods/embedding.hpp"
#include "harness/outside/python_channel.hpp"
#include "rsvp/digest.hpp"

namespace rsvp::harness {

/// What Python's function made of one graph: a digest, an embedding, or else a failure.
struct Reply {
  std::optional<Digest> digest;
  Embedding embedding;
  std::string failure;
  double seconds = 0;
};

/// Some graphs of one family, which are made as they are needed.
struct Question {
  std::string family;
  std::size_t count = 0;
  std::function<std::string(std::size_t)> graph_at;  ///< As bytes.
  bool is_one_by_one = false;                        ///< Even if the function takes batches.
};

/// A function that runs in Python.
class PythonFunction {
 public:
  /// `batch` is the most graphs that it takes at once, or 0 if it does not take batches.
  PythonFunction(const PythonChannel& channel, std::string model, std::optional<Word> seed,
                 std::size_t batch)
      : channel_(channel), model_(std::move(model)), seed_(seed), batch_(batch) {}

  [[nodiscard]] std::size_t batch() const { return batch_; }

  /// The graphs are sent in a random order and in batches whose bounds shift, so a model that lets
  /// the graphs of a batch affect each other shows that as noise.
  std::vector<Reply> call(const Question& question);

  /// Lets Python train on the relabellings of two graphs. Returns why it failed, or nothing.
  [[nodiscard]] std::string train(const Question& a_then_b) const;

  /// Python hears of it with the next call, and of the end at once.
  void set_progress(double part);

 private:
  [[nodiscard]] Message message(const char* kind, const Question& question,
                                std::span<const std::size_t> graphs) const;

  const PythonChannel& channel_;
  std::string model_;
  std::optional<Word> seed_;
  std::size_t batch_;
  Word calls_ = 0;
  double progress_ = 0;
};

}  // namespace rsvp::harness
