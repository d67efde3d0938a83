// Families in place of files, and the way from a report to an exception's graphs.
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class FamilyInputs : public Program {};

TEST_F(FamilyInputs, ServeEveryCommandThatTakesFiles) {
  const std::string one = " paulus --constructed --graph paulus-25-3";
  const std::string two = one + " --graph paulus-25-1";
  output("rsvp generate paulus --out built");
  EXPECT_EQ(output("rsvp hash" + two + " | cut -f 2"), "paulus-25-3\npaulus-25-1\n");
  EXPECT_EQ(output("rsvp hash paulus --offline | wc -l"), "25\n");
  for (const std::string command : {"rsvp canonical", "rsvp convert --to graph6"})
    EXPECT_EQ(output(command + one), output(command + " built/paulus-25-3.dimacs"));
  EXPECT_THAT(output("rsvp symmetries" + one), HasSubstr("group order"));
  EXPECT_THAT(output("rsvp info" + two), HasSubstr("50 (25 in each)"));
  EXPECT_EQ(output("rsvp signature" + one + " | wc -l"), "25\n");
  EXPECT_EQ(output("rsvp classes" + two), "0\tpaulus-25-3\n1\tpaulus-25-1\n");
  EXPECT_EQ(shell("rsvp compare" + two + " --proof p").code, 1);
  EXPECT_EQ(output("rsvp verify" + two + " p"), "verified: different\n");
  output("rsvp compare built/paulus-25-3.dimacs" + one);
  output("rsvp compare" + one + " --graph 'paulus-25-3 relabelled'");
}

TEST_F(FamilyInputs, NameWhatIsMissing) {
  EXPECT_THAT(error("rsvp hash paulus --offline --graph 3"), HasSubstr("there is no graph '3'"));
  EXPECT_THAT(error("rsvp compare paulus --offline"), HasSubstr("expected two graphs"));
  EXPECT_THAT(error("rsvp run paulus --offline --graph paulus-25-1"), HasSubstr("no pair"));
  EXPECT_THAT(error("mkdir empty; rsvp hash paulus --mirror empty"), HasSubstr("--constructed"));
}

TEST_F(FamilyInputs, AreAlsoTheUsersOwnFolders) {
  folder_.write("mine/a.csv", "x,y\ny,z\nz,w\n");
  folder_.write("mine/b.csv", "p,q\nq,r\nr,s\n");
  folder_.write("a.csv", "another,file\n");
  folder_.write("mine.json", R"({"sources": [{"path": "mine"}]})");
  for (const std::string family : {"mine", "mine.json"})
    EXPECT_THAT(output("rsvp compare --graph b.csv --graph a.csv " + family), HasSubstr("\np -> "));
  EXPECT_THAT(output("rsvp classes mine.json --unique kept/ > /dev/null; cat kept/*"),
              Not(HasSubstr("another")));
}

TEST_F(FamilyInputs, KeepTheRuleOfWhatCounts) {
  folder_.write("mine/a.csv", "source,target,weight\n1,2,5\n");
  folder_.write("mine/b.csv", "source,target,weight\n1,2,7\n");
  for (const std::string command : {"compare", "classes", "canonical", "hash -m exact"})
    EXPECT_THAT(error("rsvp " + command + " mine --graph a.csv --graph b.csv"),
                HasSubstr("weight"));
}

TEST_F(FamilyInputs, AFileHidesTheFamilyOfItsName) {
  folder_.write("paulus", "Bw\n");
  EXPECT_EQ(output("rsvp hash paulus | cut -f 2"), "paulus\n");
}

TEST_F(FamilyInputs, TheReportsCommandsSaveAndConfirmAnException) {
  output("rsvp reproduce --offline --max-vertices 25 --methods rsvp --seed 3 --out o");
  const std::string said = output(
      R"(grep -o '<pre>rsvp [a-z]* paulus[^<]*' o/report.html | cut -c 6- | head -n 2 | sh)");
  EXPECT_THAT(said, testing::ContainsRegex("separated .1.\n[- ]+\nRSVP +0\n"));
  EXPECT_EQ(shell("rsvp compare pair-*/*").code, 1);
  EXPECT_THAT(output("rsvp compare pair-*/* --method rsvp"), HasSubstr("indistinguishable"));
}

TEST_F(FamilyInputs, ShowTheAblationsOnPaulusGraphs) {
  const auto buckets = [&](const std::string& method) {
    return output("rsvp hash paulus --constructed -m " + method +
                  " | grep -e -25- | cut -f 1 | sort -u | wc -l");
  };
  EXPECT_EQ(buckets("rsvp"), "13\n");
  EXPECT_EQ(buckets("rsvp-no-avpd"), "1\n");
  EXPECT_EQ(buckets("rsvp-no-revisits"), "15\n");
  EXPECT_EQ(buckets("rsvp-no-counts"), "13\n");
}

}  // namespace
}  // namespace rsvp::test
