#include "harness/run/graph_store.hpp"

#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

TEST(GraphStore, HoldsOneGroupAndGivesBackEachGraph) {
  const Folder folder;
  const GraphLists arcs{.order = 3,
                        .edges = {{0, 1}, {0, 1}, {2, 2}},
                        .is_directed = true,
                        .is_multigraph = true,
                        .edge_attributes = {{"bond", {"x", "y"}, {0, 1, 0}}}};
  const std::vector<LabelledGraph> graphs{
      cycles({50}), LabelledGraph(arcs), Graph(2, std::vector<Edge>{{1, 1}}, {4, 0}), cycles({60})};
  harness::GraphStore store(folder / "", 500, 2);
  for (const LabelledGraph& graph : graphs)
    store.add([&] { return datasets::Dataset{.instances = {{"one", graph}, {"two", graph}}}; });
  EXPECT_EQ(store.all()[0].instances[0].graph.order(), 0U);
  EXPECT_EQ(store.all()[0].instances[0].order(), 50U);
  for (const std::size_t family : {0, 3, 2, 0, 1})
    EXPECT_EQ(store.with_graphs(family).instances[1].graph, graphs[family]) << family;
  EXPECT_TRUE(store.holds(2));
  EXPECT_FALSE(store.holds(0) || store.holds(3));
  EXPECT_TRUE(std::filesystem::is_empty(folder / ""));
}

class LargeFamilies : public Program {};

TEST_F(LargeFamilies, WaitTheirTurn) {
  folder_.write("dense.json",
                R"({"pairing": "relabel", "construction": {"name": "complete", "sizes": [2100]}})");
  const Exit exit = shell(
      "rsvp run disconnected dense.json shrikhande-rook --offline --methods wl1 --out o "
      "--confirm-timeout 0.01 --cap x=100 --external-pair \"x=sh -c 'echo isomorphic'\" "
      "--external-stream \"y=sh -c 'while read -r a; do head -n 1 \\\"\\$a\\\"; done'\" --cap "
      "y=100");
  EXPECT_EQ(exit.code, 1) << exit.err;
  const Json families = json("o/summary.json")["families"];
  EXPECT_EQ(families[1]["methods"]["wl1"]["unfinished"], 0);
  EXPECT_EQ(families[2]["methods"]["y"]["unfinished"], 0);
  EXPECT_EQ(json("o/solvers.json")["methods"]["x"]["wrong"], 2);
  EXPECT_THAT(file("o/wrong-answers/x-a.dimacs"), HasSubstr("p edge 6 6"));
}

}  // namespace
}  // namespace rsvp::test
