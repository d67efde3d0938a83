#include <sys/mman.h>

#include <csignal>
#include <cstring>

#include "harness/jobs/pool.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/tables.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using namespace harness;

#if defined(__SANITIZE_ADDRESS__)
constexpr bool is_sanitized = true;
#elif defined(__has_feature)
constexpr bool is_sanitized = __has_feature(address_sanitizer);
#else
constexpr bool is_sanitized = false;
#endif

class Custom : public Method {
 public:
  Custom(const char* name, std::function<Digest(const LabelledGraph&)> function)
      : Method(name, {}), function_(std::move(function)) {}

  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    return {function_(graph)};
  }

 private:
  std::function<Digest(const LabelledGraph&)> function_;
};

/// A method that misbehaves on graphs of order 9.
MethodPointer failing(const char* name, void (*misbehave)()) {
  return std::make_shared<Custom>(name, [=](const LabelledGraph& graph) {
    if (graph.order() == 9) misbehave();
    return Digest{};
  });
}

class Runner : public testing::Test {
 protected:
  harness::Run conduct_with(std::vector<MethodPointer> methods, const char* family = "paley",
                            Vertex most = 13) {
    return conduct({.options = {.timeout = 2, .judges = {60, 2, 60}, .memory_mb = 256},
                    .families = {datasets::find_family(family)},
                    .methods = std::move(methods),
                    .processes = 2,
                    .load = {.max_vertices = most, .classify = canonical},
                    .cache = {folder_ / "cache", "", true},
                    .out = folder_ / "out"});
  }

  Folder folder_;
};

TEST_F(Runner, LosesOneCellToAHangACrashOrExhaustedMemory) {
  const harness::Run run = conduct_with(
      {failing("hang", [] { pause(); }), failing("crash", [] { std::raise(SIGSEGV); }),
       failing("exit", [] { _exit(0); }), failing("throw", [] { throw Error("no"); }),
       failing(
           "greedy",
           [] { std::printf("%p", static_cast<void*>(std::vector<char>(1U << 30, 1).data())); }),
       failing("c-library", [] {
         void* volatile block = std::malloc(std::size_t{1} << 60);
         std::exit(block == nullptr ? 1 : 0);
       })});
  // AddressSanitizer ends a process whose allocation fails.
  const Status exhausted = is_sanitized ? Status::crashed : Status::oom;
  const std::map<std::string, Status> expected{
      {"hang", Status::timeout},  {"crash", Status::crashed}, {"exit", Status::crashed},
      {"throw", Status::crashed}, {"greedy", Status::oom},    {"c-library", exhausted}};
  ASSERT_EQ(run.pairs.size(), 3U);
  for (const PairRecord& pair : run.pairs) {
    EXPECT_EQ(pair.truth_source, TruthSource::solvers);
    for (const Cell& cell : pair.cells) {
      const bool fails = pair.vertices == 9 && expected.contains(cell.method);
      EXPECT_EQ(name_of(cell.status), name_of(fails ? expected.at(cell.method) : Status::ok))
          << cell.method << " on " << pair.a;
      EXPECT_EQ(cell.verdict.has_value(), !fails);
    }
  }
  EXPECT_THAT(audit(run).warnings(), testing::IsEmpty());
}

TEST_F(Runner, FailsWhenAMethodIsWrong) {
  const harness::Run run =
      conduct_with({std::make_shared<Custom>("wrong", [](const LabelledGraph& graph) {
        return hash_bytes(write_labelled_graph(graph, Format::graph6));
      })});
  EXPECT_THAT(error_of([&] { audit(run).require_sound(); }),
              HasSubstr("wrong separated a pair that is isomorphic"));
}

TEST_F(Runner, SummarisesEachGraphOnce) {
  const std::string log = folder_ / "calls";
  const auto logging = [&](const LabelledGraph& /*graph*/) {
    std::ofstream(log, std::ios::app) << '.';
    return Digest{};
  };
  EXPECT_EQ(conduct_with({std::make_shared<Custom>("logging", logging)}, "paulus", 25).pairs.size(),
            105U);
  EXPECT_EQ(contents(log).size(), 15U);
}

TEST_F(Runner, CountsTheClassesOfACollection) {
  const harness::Run run = conduct_with(
      {make_method("wl1"), make_method("rsvp"), make_method("rsvp-plus")}, "all-graphs", 6);
  const CollectionRecord& six = run.collections.back();
  EXPECT_EQ(six.graphs, 156U);
  EXPECT_EQ(six.count("wl1")->classes, 152U);
  EXPECT_EQ(six.count("wl1")->unseparated_pairs, 4U);
  for (const char* const method : {"rsvp", "rsvp-plus", "nauty", "bliss"})
    EXPECT_EQ(six.count(method)->classes, 156U);
  EXPECT_EQ(run.pairs.size(), 4U);
}

TEST_F(Runner, KeepsItsWorkersFromJobToJob) {
  const std::string log = folder_ / "workers";
  const auto logging = [&](const LabelledGraph& /*graph*/) {
    std::ofstream(log, std::ios::app) << getpid() << '\n';
    return Digest{};
  };
  conduct_with({std::make_shared<Custom>("logging", logging)}, "complete", 30);
  std::istringstream lines(contents(log));
  const std::multiset<int> workers(std::istream_iterator<int>(lines), {});
  EXPECT_GT(workers.size(), 50U);
  EXPECT_LE(std::set(workers.begin(), workers.end()).size(), 2U);
}

TEST(Pool, GivesTheRestOfAJobToANewWorker) {
  std::vector<Status> statuses;
  run_job(
      {.tasks = 4, .programs = harness::Programs::for_the_batch},
      [](std::size_t i) { return i == 1 ? throw Error("no") : Finding{}; },
      [&](std::size_t /*i*/, const Outcome& outcome) { statuses.push_back(outcome.status); });
  EXPECT_THAT(statuses, testing::ElementsAre(Status::ok, Status::crashed, Status::ok, Status::ok));
}

TEST(Pool, CarriesLargeRequestsAndAnswers) {
  const std::string large(3 << 20, 'x');
  std::size_t answers = 0;
  std::optional<Batch> job = Batch{.requests = {large, "", large},
                                   .done = [&](std::size_t i, const PackedOutcome& outcome) {
                                     answers += outcome.result == (i == 1 ? "" : large) ? 1 : 0;
                                   }};
  run_batches(
      2, [](std::string_view request) { return std::string(request); },
      [&] { return std::exchange(job, std::nullopt); });
  EXPECT_EQ(answers, 3U);
}

TEST(Pool, LimitsTheMemoryThatIsTouchedAndNotThatReserved) {
  constexpr std::size_t megabyte = 1 << 20;
  const auto touching = [](std::size_t touched) {
    return run_task({.bytes = 64 * megabyte}, [=] {
      void* const block = mmap(nullptr, 8192 * megabyte, PROT_READ | PROT_WRITE,
                               MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
      std::memset(block, 1, touched);
      return Finding{};
    });
  };
  const Outcome modest = touching(32 * megabyte);
  EXPECT_EQ(modest.status, Status::ok) << modest.reason;
  EXPECT_GT(modest.peak_bytes, 30 * megabyte);
  EXPECT_THAT(touching(80 * megabyte).reason, HasSubstr("64 MB of memory"));
}

TEST(Shards, CoverThePlanOnceAndEvenly) {
  const Folder folder;
  datasets::Cache cache({folder / "cache", "", true}, nullptr);
  std::vector<datasets::Dataset> whole;
  for (const char* const id : {"paulus", "complete"})
    whole.push_back(load_dataset(datasets::find_family(id), cache, {.classify = canonical}));
  std::multiset<std::pair<std::size_t, datasets::Pair>> covered;
  for (std::size_t index = 1; index <= 4; ++index) {
    std::vector<datasets::Dataset> part = whole;
    keep_shard(part, {outline_of(whole[0]), outline_of(whole[1])}, {index, 4});
    std::set<std::pair<std::size_t, std::size_t>> graphs;
    for (std::size_t d = 0; d < part.size(); ++d) {
      for (const datasets::Pair& pair : part[d].pairs) {
        covered.emplace(d, pair);
        graphs.insert({{d, pair.a}, {d, pair.b}});
      }
    }
    EXPECT_NEAR(static_cast<double>(graphs.size()), (25 + 2 * 99) / 4.0, 6);
  }
  EXPECT_EQ(covered.size(), 150U + 99U);
  EXPECT_EQ(std::adjacent_find(covered.begin(), covered.end()), covered.end());
}

}  // namespace
}  // namespace rsvp::test
