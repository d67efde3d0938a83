// The linear stage needs small classes. In a multipede or a CFI graph all vertices of a kind look
// alike to colour refinement, but a few lie near a short cycle of the base graph. Their balls are
// smaller than the others', and once they stand out, refinement locates all the rest. So balls grow
// only until the classes are small, and the work stays local.
#include <atomic>
#include <utility>

#include "rsvp/engine/classes.hpp"
#include "rsvp/engine/summary.hpp"
#include "rsvp/support/parallel.hpp"

namespace rsvp::engine {
namespace {

/// What one ball holds, and what it cost. Neither depends on how the vertices are numbered.
struct Ball {
  Word profile = 0;  ///< A hash of the colours at each distance.
  std::size_t vertices = 0;
  std::size_t steps = 0;
};

class BallSearch {
 public:
  explicit BallSearch(Side side)
      : side_(side), last_centre_(side.graph.order()), queue_(side.graph.order() + 1) {}

  Ball around(Vertex centre, std::size_t radius) {
    const Graph& graph = side_.graph;
    Vertex* const queue = queue_.data();
    Vertex* const last_centre = last_centre_.data();
    Ball ball{.profile = mix(side_.colours[centre]), .vertices = 1};
    queue[0] = centre;
    last_centre[centre] = centre + 1;
    for (std::size_t distance = 0, head = 0;
         distance < radius && head < ball.vertices && ball.vertices < graph.order(); ++distance) {
      const std::size_t inner = ball.vertices;
      std::size_t tail = inner;
      for (; head < inner; ++head) {
        ball.steps += 2 + graph.degree(queue[head]);
        if (tail == graph.order()) continue;
        for (const Vertex v : graph.neighbours(queue[head])) {
          queue[tail] = v;
          tail += last_centre[v] != centre + 1 ? 1 : 0;
          last_centre[v] = centre + 1;
        }
      }
      Word sphere = 0;
      for (std::size_t i = inner; i < tail; ++i) sphere += side_.colours[queue[i]];
      ball.profile = mix(ball.profile + sphere);
      ball.vertices = tail;
    }
    return ball;
  }

 private:
  Side side_;
  std::vector<Vertex> last_centre_;  ///< One more than the latest centre that reached each vertex.
  std::vector<Vertex> queue_;
};

struct BallRound {
  Colouring profiles;
  std::size_t vertices = 0;  ///< In all balls together.
  std::size_t steps = 0;
};

/// Nothing if the balls cost more than `most_steps`.
std::optional<BallRound> measure_balls(Side side, std::size_t radius, std::size_t most_steps,
                                       const Context& context) {
  constexpr Vertex least_shared_order = 2048;
  const Vertex order = side.graph.order();
  Colouring profiles(order);
  std::atomic<std::size_t> vertices = 0;
  std::atomic<std::size_t> steps = 0;
  constexpr Vertex batch = 16;
  Context sharing = context;
  if (order < least_shared_order) sharing.threads = 1;
  share_work((order + batch - 1) / batch, sharing, [&](WorkQueue& queue) {
    BallSearch search(side);
    for (auto index = queue.take(); index && steps <= most_steps; index = queue.take()) {
      Ball sum;
      for (Vertex v = *index * batch; v < std::min<std::size_t>(order, (*index + 1) * batch); ++v) {
        const Ball ball = search.around(v, radius);
        profiles[v] = ball.profile;
        sum.vertices += ball.vertices;
        sum.steps += ball.steps;
        if (ball.steps > Budget::base_steps / 1024) context.check();
      }
      vertices += sum.vertices;
      steps += sum.steps;
    }
  });
  if (steps > most_steps) return std::nullopt;
  return BallRound{std::move(profiles), vertices, steps};
}

}  // namespace

std::optional<Summary> summary_by_balls(const Graph& graph, const Summary& previous,
                                        Budget& budget) {
  const Graph& core = previous.side(graph).graph;
  const std::size_t order = core.order();
  std::optional<Summary> summary;
  const auto latest = [&]() -> const Summary& { return summary ? *summary : previous; };
  std::size_t steps_left = Budget::base_steps + 2048 * pass_steps(core);
  std::size_t reached = 0;
  for (Vertex radius = 2; !Classes(latest().colours).are_small(); radius += radius / 2) {
    const auto round = measure_balls(latest().side(graph), radius,
                                     std::min(steps_left, budget.left()), budget.context());
    budget.spend(round ? round->steps : steps_left);
    if (!round) break;
    steps_left -= round->steps;
    summary = recoloured_summary(graph, latest(), round->profiles,
                                 {.rule = Rule::balls, .radius = radius}, budget);
    // Larger balls would hold little more.
    if (round->vertices == std::exchange(reached, round->vertices) ||
        4 * reached > 3 * order * order)
      break;
  }
  return summary;
}

}  // namespace rsvp::engine
