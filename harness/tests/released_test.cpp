// released/ holds runs, a cache, a proof and family files that commit ee7b5c4 wrote or read, and
// more in a folder for each later release. They must never be written again by a later build.
#include "baselines/solvers.hpp"
#include "harness/results/folder.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class Released : public Program {
 protected:
  Released() {
    fs::copy(RSVP_SOURCE_DIR "/harness/tests/released", folder_ / "", fs::copy_options::recursive);
  }

  /// Each record without the id that a later build gives it.
  std::string records(const std::string& run) const {
    return output(R"(sed 's/,"run":"[0-9a-f]*"//' "$1"/[cp]*.jsonl)", {run});
  }

  const std::string unfinished_ =
      "rsvp run miyazaki-series --scale quick --offline --max-vertices 80 --methods wl1 "
      "--external 'x=sh method.sh' --out unfinished --resume";
};

TEST_F(Released, RunsOpenWhole) {
  output("rsvp report complete --out copy; rsvp diff complete copy");
  EXPECT_EQ(records("copy"), records("complete"));
  EXPECT_EQ(file("copy/summary.json"), file("complete/summary.json"));
  EXPECT_THAT(output("rsvp report unfinished"), HasSubstr("This run is unfinished"));
  EXPECT_THAT(error("sed -i 1d complete/pairs.jsonl; rsvp report complete"), HasSubstr("missing"));
}

TEST_F(Released, ShardsMerge) {
  output("rsvp merge shard-1 shard-2 --out whole");
  EXPECT_EQ(harness::load_run(folder_ / "whole").pairs.size(), 4U);
  EXPECT_THAT(error("sed -i 1d shard-1/pairs.jsonl; rsvp merge shard-? --out cut"),
              HasSubstr("missing"));
}

TEST_F(Released, FamilyFilesAndTheCacheGiveTheSamePlan) {
  const std::string before = records("complete");
  output(
      "rsvp run family.json six.json chh --offline --cache cache --methods wl1,rsvp-plus --out "
      "complete --resume");
  EXPECT_EQ(records("complete"), before);
  output("rsvp run remote.json --offline --cache cache --out o");
  EXPECT_EQ(harness::load_run(folder_ / "o").pairs.size(), 2U);
}

TEST_F(Released, ARunWithoutFingerprintsOfItsProgramsIsNotResumed) {
  const std::string before = records("unfinished");
  EXPECT_THAT(error(unfinished_), HasSubstr("no fingerprints"));
  EXPECT_EQ(records("unfinished"), before);
}

TEST_F(Released, WhatWasWrittenWithoutAListOfReportsOpensAndIsReplaced) {
  output("cd 28db852; echo mine > run/claims.md; echo '% mine' >> run/summary.tex");
  output("cd 28db852; rsvp report run; rsvp report levels; rsvp verify ../graphs/* run/proofs/*/*");
  EXPECT_THAT(file("28db852/run/summary.tex"), HasSubstr("% mine"));
  const std::string census = "rsvp counterexample wl1 --census --max-vertices 4 --out census ";
  // A census names its graphs by their places in geng's output, so it needs the same nauty.
  const auto resumed = shell("cd 28db852; " + census + "--resume");
  if (baselines::nauty_version() == "2.8.6 (64 bits)") {
    EXPECT_EQ(resumed.code, 1);
  } else {
    EXPECT_THAT(resumed.err, HasSubstr("its nauty differs"));
  }
  for (const std::string name : {"28db852/run", "28db852/levels", "28db852/census", "unfinished"}) {
    output("rsvp run csl --methods wl1 --overwrite --out " + name);
    EXPECT_EQ(output("ls $1 | grep -c '^levels\\|^census\\|^proofs'; true", {name}), "0\n") << name;
  }
  EXPECT_EQ(file("28db852/run/claims.md"), "mine\n");
  EXPECT_THAT(file("28db852/run/earlier-reports.1/summary.tex"), HasSubstr("% mine"));
}

TEST_F(Released, ACacheOpensAndLosesItsSecrets) {
  output("cd 28db852; rsvp run private.json --offline --cache cache --out o");
  EXPECT_EQ(harness::load_run(folder_ / "28db852/o").pairs.size(), 1U);
  EXPECT_THAT(output("cd 28db852; find cache o -type f -print -exec cat {} +"),
              testing::Not(HasSubstr("s3cret")));
}

TEST(ReleasedFaults, GetTheirKindsFromTheirWording) {
  using Kind = harness::Fault::Kind;
  for (const auto& [text, kind] : std::map<std::string, Kind>{
           {"x separated a pair that is isomorphic by its authors' word", Kind::against_authors},
           {"x separated a pair that is isomorphic by its construction", Kind::separation},
           {"x gave a proof that does not hold", Kind::false_evidence},
           {"x could not be checked on g: it gave a lot", Kind::unchecked},
           {"the method x changed while it was measured", Kind::bad_program}})
    EXPECT_EQ(harness::stored_fault(text, "").kind, kind) << text;
}

TEST_F(Released, AProofHolds) {
  EXPECT_EQ(output("rsvp verify graphs/* graphs.proof"), "verified: different\n");
}

}  // namespace
}  // namespace rsvp::test
