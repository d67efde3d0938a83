#include "harness/outside/command.hpp"
#include "harness/tests/support.hpp"
#include "rsvp/signature/kernels/lanes.hpp"

namespace rsvp::test {
namespace {

using Commands = Program;
using External = Program;
using testing::AllOf;
using testing::StartsWith;

TEST_F(Commands, SignaturePrintsExactValues) {
  save("g", paper_graph());
  EXPECT_THAT(output("rsvp signature g"), StartsWith("1: 0 147 12100 1274 1210 3822\n"));
  EXPECT_EQ(Json::parse(output("rsvp signature g --json --method rsvp-parents"))["rows"][2][0],
            "205700");
}

TEST_F(Commands, HashLoadsNoLibraryForArchivesOrDownloads) {
  save("g", paper_graph());
  const std::string loaded = output("LD_DEBUG=files rsvp hash g 2>&1");
  EXPECT_THAT(loaded, HasSubstr("libc.so"));
  EXPECT_THAT(loaded, testing::Not(testing::ContainsRegex("libarchive|libcurl|libcrypto")));
}

TEST_F(Commands, UseTheWidestVectorsThatHighwayFinds) {
  output("rsvp run shrikhande-rook --methods wl1 --out run");
  EXPECT_EQ(json("run/run.json")["vector_bits"], 8 * kernels::lane_bytes());
}

TEST_F(Commands, HashStreamsAllGraphsOfOrder8) {
  EXPECT_EQ(output(geng_ + " -q 8 | rsvp hash - | cut -f1 | sort -u | wc -l"), "12346\n");
  EXPECT_EQ(output(geng_ + " -q 8 | rsvp hash - --method wl1 | cut -f1 | sort -u | wc -l"),
            "12095\n");
  EXPECT_EQ(output(geng_ + " -q 6 | rsvp hash - --threads 1"),
            output(geng_ + " -q 6 | rsvp hash - --threads 3 --timeout 60"));
  EXPECT_THAT(shell("printf 'Bw\\nBw\\nD?\\n' | rsvp hash -").out, HasSubstr(":2\n"));
}

TEST_F(Commands, CompareGivesAnExitCodeAndNamedMappings) {
  folder_.write("a.csv", "source,target\nOslo,Rome\nRome,Bern\n");
  folder_.write("b.txt", "7 8\n7 9\n");
  save("c", cycles({3}));
  EXPECT_THAT(output("rsvp compare a.csv b.txt --method bliss"),
              AllOf(StartsWith("isomorphic"), HasSubstr("Rome -> 7")));
  EXPECT_EQ(Json::parse(output("rsvp compare a.csv b.txt --method nauty --json"))["mapping"][1], 0);
  const Json candidate = Json::parse(output("rsvp compare a.csv b.txt --method rsvp --json"));
  EXPECT_EQ(candidate["verdict"], "indistinguishable");
  EXPECT_FALSE(candidate.contains("mapping"));
  EXPECT_EQ(shell("rsvp compare a.csv c").code, 1);
}

TEST_F(Commands, LabelsThatDoNotCountAreReported) {
  folder_.write("g/a.csv", "source,target,bond\nx,y,single\ny,z,double\n");
  folder_.write("g/b.csv", "source,target,bond\np,q,double\nr,q,single\n");
  const std::string compare = "rsvp compare g/a.csv g/b.csv --json -m nauty ";
  EXPECT_THAT(Json::parse(output(compare))["ignored"].dump(),
              HasSubstr("g/b.csv: the edge attribute 'bond' is ignored"));
  const Json labelled = Json::parse(output(compare + "--edge-label bond"));
  EXPECT_EQ(labelled["named_mapping"].dump(), R"([["x","r"],["y","q"],["z","p"]])");
  EXPECT_EQ(labelled["ignored"].size(), 0U);
  EXPECT_EQ(shell(compare + "--directed").code, 1);

  output("rsvp run g --out plain; rsvp run g --directed --edge-label bond --out both");
  EXPECT_THAT(json("plain/run.json")["families"][0]["ignored"].dump(),
              HasSubstr("the edge attribute 'bond' is ignored"));
  EXPECT_THAT(file("plain/report.html"), HasSubstr("bond&#39; is ignored"));
  EXPECT_EQ(json("plain/pairs.jsonl")["truth"], "isomorphic");
  EXPECT_EQ(json("both/pairs.jsonl")["truth"], "different");
  EXPECT_EQ(json("both/pairs.jsonl")["vertices"], 3);
}

TEST_F(Commands, InfoSaysHowAFileIsRead) {
  folder_.write("g", "2\n2 0\n5 1 1\n6 1 0\n1 1\n5 0\n");
  EXPECT_THAT(output("rsvp info g"),
              AllOf(HasSubstr("format:        gin\n"), HasSubstr("3 (1 to 2 in each)"),
                    HasSubstr("label (label counts)")));
  EXPECT_THAT(output("rsvp info g --structure-only"), HasSubstr("'label' is ignored"));
  const Json facts = Json::parse(output("rsvp info g --json --vertex-label label"));
  EXPECT_EQ(facts["graphs"], 2);
  EXPECT_EQ(facts["classes"], 2);
  EXPECT_EQ(facts["ignored"].size(), 0U);
}

TEST_F(Commands, ErrorsExit2WithTheCause) {
  save("g", cycles({200}));
  const std::vector<std::pair<const char*, const char*>> cases{
      {"rsvp", "a command is needed"},
      {"rsvp comapre", "did you mean 'compare'?"},
      {"rsvp hash absent", "absent"},
      {"rsvp compare g", "--help"},
      {"rsvp hash g -m rsvb", "did you mean 'rsvp'?"},
      {"rsvp hash g -m rsvp-plus", "has no digest"},
      {"rsvp compare g g -m fwl9", "skipped"},
      {"rsvp run chh --offline --threads 0", "--threads"},
      {"rsvp run chh --offline --timeout -1", "--timeout"},
      {"rsvp run chh --offline --shard 3/2 --out o", "--shard"},
      {"rsvp run chh --mirror absent", "no such folder"},
      {"rsvp run kef --offline", "unavailable"},
      {"rsvp run g", "nothing to compare"},
      {"rsvp fetch chh --offline", "not in the cache"},
      {"rsvp generate pg --size 6 --out o", "prime power"},
      {"rsvp report .", "does not hold a run"},
      {"rsvp hash g > /dev/full", "cannot write"}};
  for (const auto& [script, cause] : cases) EXPECT_THAT(error(script), HasSubstr(cause));
}

TEST_F(Commands, GenerateWritesWhatTheSolversOwnProgramsRead) {
  output(
      "for f in dimacs graph6 sparse6; do rsvp generate paley --size 13,81 --format $f --out p; "
      "done");
  EXPECT_THAT(output("bliss p/paley-13.dimacs"), testing::ContainsRegex("Aut.: +78\n"));
  const std::string copyg = datasets::nauty_program("copyg");
  EXPECT_EQ(output(copyg + " -q -s p/paley-81.g6"), file("p/paley-81.s6"));
  EXPECT_EQ(output(copyg + " -q -g p/paley-81.s6"), file("p/paley-81.g6"));
  EXPECT_THAT(
      error("rsvp generate cfi --size 8 --out c && rsvp generate cfi --size 8 --out c --seed 2"),
      HasSubstr("--overwrite"));
}

TEST_F(Commands, ConvertLosesNothingSilently) {
  save("g", paper_graph({0, 1, 0, 0, 0, 0}));
  EXPECT_THAT(error("rsvp convert g out.g6"), HasSubstr("--drop-colours"));
  EXPECT_FALSE(fs::exists(folder_ / "out.g6"));
  output("rsvp convert g out.g6 --drop-colours && rsvp convert out.g6 out.csv");
  EXPECT_THAT(output("rsvp convert out.csv --to dimacs | rsvp hash -"),
              StartsWith("7d6d9646713db9631284bf7991436398"));
}

TEST_F(Commands, VerifyChecksAProof) {
  output("rsvp generate z2 --size 12 --count 1 --out . && mv *-1.dimacs a && mv *-2.dimacs b");
  EXPECT_EQ(shell("rsvp compare a b --proof p").code, 1);
  EXPECT_THAT(shell("rsvp compare a b --method rsvp --proof p").err, HasSubstr("runs rsvp-plus"));
  EXPECT_EQ(output("rsvp verify a b p"), "verified: different\n");
  EXPECT_EQ(shell("rsvp verify a a p").code, 1);
  EXPECT_EQ(output("rsvp compare a a --proof q > /dev/null; rsvp verify a a q"),
            "verified: isomorphic\n");
}

TEST_F(Commands, PointToExactWhichDecides) {
  save("a", cycles({6}));
  save("b", cycles({3, 3}));
  EXPECT_THAT(shell("rsvp compare a b --method wl1").err, HasSubstr("--method exact"));
  const Exit different = shell("rsvp compare a b --method exact --json");
  EXPECT_EQ(different.code, 1);
  EXPECT_EQ(Json::parse(different.out)["stage"], "search");
  EXPECT_THAT(output("rsvp compare a a --method exact"), StartsWith("isomorphic"));
  EXPECT_THAT(error("rsvp generate s2 --size 252 --count 1 --out g; rsvp compare g/* -m exact "
                    "--timeout 0.01"),
              HasSubstr("timeout"));
}

TEST_F(Commands, ListAndComplete) {
  EXPECT_EQ(Json::parse(output("rsvp families --json")).size(), datasets::catalog().size());
  EXPECT_EQ(Json::parse(output("rsvp methods --json"))[0]["name"], "rsvp");
  EXPECT_THAT(output("rsvp --version"), StartsWith("rsvp 0."));
  EXPECT_THAT(output("rsvp --help"), HasSubstr("Check the paper:\n  reproduce "));
  const std::string complete =
      R"(source <(rsvp completion); COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _rsvp; echo "${COMPREPLY[@]}")";
  EXPECT_EQ(output(complete, {"rsvp", "run", "paul"}), "paulus\n");
  EXPECT_EQ(output(complete, {"rsvp", "run", "--methods", "wl1,gd"}), "wl1,gdwl\n");
  EXPECT_EQ(output(complete, {"rsvp", "merge", "--ov"}), "--overwrite\n");
}

TEST_F(Commands, RunTheDocumentedFamilyFile) {
  const std::string example = RSVP_SOURCE_DIR "/docs/examples/family/cubic.json";
  EXPECT_THAT(contents(RSVP_SOURCE_DIR "/docs/adding-families.md"), HasSubstr(contents(example)));
  output(R"(rsvp run "$1" --out o)", {example});
  const Json family = json("o/summary.json")["families"][0];
  EXPECT_EQ(family["pairs"], 11);
  EXPECT_EQ(family["methods"]["wl1"]["separated"], 0);
  EXPECT_EQ(family["methods"]["rsvp"]["separated"], 11);
}

TEST_F(External, RunsTheNetworkxExampleBothWays) {
  output(R"(python=/usr/bin/python3; $python -c 'import networkx' || python=python3
            rsvp run sat-cfi disconnected --offline --max-vertices 30 --methods wl1 --out o \
              --external "once=$python '$1'" --external-stream "stream=$python '$1'")",
         {RSVP_SOURCE_DIR "/docs/examples/networkx_wl.py"});
  const Json families = json("o/summary.json")["families"];
  for (const char* const method : {"wl1", "once", "stream"}) {
    EXPECT_EQ(families[0]["methods"][method]["separated"], 3) << method;
    EXPECT_EQ(families[1]["methods"][method]["separated"], 0) << method;
    EXPECT_EQ(families[1]["methods"][method]["unfinished"], 0) << method;
  }
}

TEST_F(External, StreamsManyGraphsToOneProcess) {
  folder_.write("s.sh", "echo >> starts; while read -r path; do head -n 1 \"$path\"; done\n");
  output(
      "rsvp run paley triang --offline --max-vertices 30 --methods wl1 --threads 1 "
      "--external-stream 's=sh s.sh' --out o");
  EXPECT_EQ(file("starts").size(), 2U);  // The check of invariance, and the run.
}

TEST_F(External, SaysWhenItIsNotAnInvariant) {
  EXPECT_THAT(error("rsvp run disconnected --offline --external raw=cat --out o"),
              HasSubstr("raw is not an invariant"));
  EXPECT_THAT(error("rsvp run disconnected --offline --external x=no-such-program --out o"),
              HasSubstr("no program"));
  EXPECT_THAT(error("rsvp run disconnected --offline --external wl7=cat --out o"),
              HasSubstr("built-in"));
}

TEST_F(External, RunsUnderTheLimitsAndWithoutAShell) {
  output(R"(rsvp run disconnected --offline --timeout 1 --solver-timeout 60 --out o "$@")",
         {"--external", "slow=sh -c 'sleep 60'", "--external", "broken=false", "--external",
          "text=printf %.1s '$(touch made)' ; touch made"});
  const Json results = json("o/pairs.jsonl")["results"];
  EXPECT_EQ(results["slow"]["status"], "timeout");
  EXPECT_EQ(results["broken"]["reason"], "false exited with code 1");
  EXPECT_EQ(results["text"]["verdict"], "indistinguishable");
  EXPECT_FALSE(fs::exists(folder_ / "made"));
  EXPECT_EQ(harness::split_command(R"(a 'b c' "d\"e" f\ g '' $h)"),
            (Words{"a", "b c", "d\"e", "f g", "", "$h"}));
}

}  // namespace
}  // namespace rsvp::test
