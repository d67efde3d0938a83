#include "harness/tests/support.hpp"
#include "rsvp/plus.hpp"
#include "rsvp/reference.hpp"

namespace rsvp::test {
namespace {

TEST(Methods, NeverSeparateARelabelling) {
  std::vector<Built> instances = small_instances(40);
  for (Word seed = 0; seed < 40; ++seed)
    instances.push_back({"random", random_graph(seed % 14, 5 * (seed % 20), seed, 1 + seed % 3)});
  for (const harness::MethodInfo& info : harness::method_list()) {
    const harness::MethodPointer method = harness::make_method(info.name);
    for (Word seed = 0; seed < instances.size(); ++seed) {
      const Graph& graph = instances[seed].graph;
      if (method->refusal(graph, 1 << 30)) continue;
      const Graph copy = relabelled(graph, seed);
      const harness::Finding finding = method->compare(graph, copy);
      ASSERT_NE(finding.verdict, Verdict::different) << info.name << " on " << instances[seed].name;
      ASSERT_TRUE(finding.verdict != Verdict::isomorphic ||
                  is_isomorphism(graph, copy, finding.mapping));
    }
  }
}

TEST(Methods, RsvpMatchesTheReferenceOnAllGraphsUpTo7Vertices) {
  for (std::size_t order = 1; order <= 7; ++order) {
    for (const Built& instance : built("all-graphs", order))
      ASSERT_EQ(digest(instance.graph), reference::digest(instance.graph)) << instance.name;
  }
}

TEST(Methods, RsvpMissesAPairThatColourRefinementSeparates) {
  std::vector<Graph> pair;
  parse_graphs("K?`@`b_{?^@u\nK?`D@`o{?^@u\n", "pair.g6", {},
               [&](NamedGraph&& named) { pair.push_back(std::move(named.graph)); });
  const auto verdict = [&](const char* method) {
    return harness::make_method(method)->compare(pair[0], pair[1]).verdict;
  };
  EXPECT_EQ(verdict("rsvp-reference"), Verdict::indistinguishable);
  EXPECT_EQ(verdict("wl1"), Verdict::different);
}

TEST(Jobs, ReportARaceAsItsTasksEnd) {
  const auto work = [](std::size_t task) { return task == 0 ? pause() : 0; };
  std::vector<std::size_t> ended;
  harness::run_job({.tasks = 2, .allowance = {{.seconds = 1}, 2}, .is_race = true}, work,
                   [&](std::size_t task, const auto& /*outcome*/) { ended.push_back(task); });
  EXPECT_THAT(ended, testing::ElementsAre(1, 0));
}

TEST(Methods, ExactEndsWithARace) {
  const harness::MethodPointer exact = harness::make_method("exact");
  const std::size_t last = exact->steps() - 1;
  const Graph hard = built("chh", 49)[0].graph;
  const Graph copy = relabelled(hard, 1);
  EXPECT_TRUE(exact->starts_processes(last));
  EXPECT_TRUE(is_isomorphism(hard, copy, exact->decide(last, {hard, {}}, {copy, {}}).mapping));
  EXPECT_EQ(exact->decide(last, {cycles({6}), {}}, {cycles({3, 3}), {}}).verdict,
            Verdict::different);
}

TEST(Methods, RefuseWhatWouldNotFit) {
  EXPECT_THAT(harness::make_method("fwl5")->refusal(cycles({100}), 1 << 30).value_or(""),
              HasSubstr("--memory"));
  EXPECT_FALSE(harness::make_method("wl1")->refusal(cycles({100}), 1));
  for (const char* const name : {"wl0", "fwl", "wl02", "rsvp-pluss"})
    EXPECT_THAT(error_of([&] { harness::make_method(name); }), HasSubstr("unknown method"));
}

TEST(Methods, RunTheStagesOfPlusInOrder) {
  for (const auto& [name, size] :
       {std::pair{"miyazaki", 5}, {"pp", 9}, {"z2", 24}, {"usr", 5}, {"had-sw", 32}}) {
    const std::vector<Built> graphs = built(name, size, 2);
    const Graph& a = graphs[0].graph;
    const Graph& b = graphs[1].graph;
    const harness::MethodPointer method = harness::make_method("rsvp-plus");
    harness::Finding of_a;
    harness::Finding of_b;
    harness::Finding finding;
    for (std::size_t step = 0; !finding.verdict; ++step) {
      if (!method->is_pair_step(step)) {
        of_a = method->summarise(a, step, of_a);
        of_b = method->summarise(b, step, of_b);
      }
      finding = method->decide(step, {a, of_a}, {b, of_b});
    }
    EXPECT_EQ(finding.stage, plus::compare(a, b).stage) << name;
  }
}

}  // namespace
}  // namespace rsvp::test
