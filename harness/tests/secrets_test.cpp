// What a run records or prints may be shared.
#include "datasets/address.hpp"
#include "datasets/tests/server.hpp"
#include "harness/outside/recorded_command.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class Secrets : public Program {
 protected:
  /// The script's output, and every file and name that it leaves in o/ and the cache.
  void expect_no_trace(const std::string& script, const Words& arguments = {}) const {
    const Exit exit =
        shell(script + "\nfind o cache; find o cache -type f -exec cat {} +", arguments);
    EXPECT_THAT(exit.out + exit.err, testing::Not(HasSubstr("s3cret"))) << script;
  }
};

TEST(Addresses, KeepOnlyWhatNamesTheFile) {
  for (const auto& [address, shown] : std::map<std::string, std::string>{
           {"https://host/graph-data/v2/a.zip", "https://host/graph-data/v2/a.zip"},
           {"https://me:p@ss@host:81/a.zip?token=x/y#z", "https://host:81/a.zip"},
           {"https://host/s/Xk29fLq0/download;id=1", "https://host/s/…/download"},
           {"https://me:pa/ss@host/a.zip", "https://…"},
           {"http://[::1]:80?key", "http://[::1]:80"},
           {"mirror", "mirror"}}) {
    EXPECT_EQ(datasets::without_secrets(address), shown);
    EXPECT_EQ(datasets::without_secrets(shown), shown);
  }
}

TEST(RecordedCommands, KeepOnlyWhatIsKnownToBeHarmless) {
  for (const auto& [command, recorded] : std::map<std::string, std::string>{
           {"sh  /dev/null --layers 3 --seed={seed}", "sh  /dev/null --layers 3 --seed={seed}"},
           {"env KEY=x9 sh --token x9 --key=x9 -px9 x9", "env KEY=… sh --token … --key=… … …"},
           {"sh -c 'KEY=x9 true' --pin 1234 JBSWY3DP==", "sh -c KEY=… --pin … …"}})
    EXPECT_EQ(harness::recorded_command(command), recorded);
}

TEST_F(Secrets, InAnAddressReachNoFileAndNoMessage) {
  Server server;
  server.serve("/d/s3cret1/g.g6?token=s3cret2", "Bw\nBw\n");
  const std::string address = server.address("me:s3cret3@127.0.0.1");
  folder_.write("f.json", json_text({{"sources",
                                      {{{"url",
                                         {address + "/gone/g.g6?token=s3cret4",
                                          address + "/d/s3cret1/g.g6?token=s3cret2"}}}}}}));
  expect_no_trace("rsvp run f.json --out o; rsvp fetch f.json");
  EXPECT_EQ(json("o/run.json")["files"][0]["source"], server.address() + "/d/…/g.g6");
  EXPECT_THAT(file("o/pairs.jsonl"), HasSubstr("\"g.g6:1\""));
  expect_no_trace(R"(rsvp run csl chh --max-vertices 50 --mirror "$1" --out o --overwrite
                     rsvp fetch chh --mirror "ftp${1#http}"; rsvp run "$1/g.g6")",
                  {address});
}

TEST_F(Secrets, InACommandAreLeftOutButStillTellRunsApart) {
  folder_.write("p.sh", "echo \"error the key $KEY has expired\"\n");
  const std::string run =
      R"(rsvp run shrikhande-rook --out o --resume )"
      R"(--external "a=env KEY=$1 sh p.sh" --external-pair "b=env KEY=$1 sh p.sh")";
  expect_no_trace(run, {"s3cret1"});
  EXPECT_EQ(json("o/run.json")["options"]["external"][0], "a=env KEY=… sh p.sh");
  EXPECT_EQ(shell(run, {"s3cret1"}).code, 0);
  EXPECT_THAT(shell(run, {"s3cret2"}).err, HasSubstr("cannot resume"));
  expect_no_trace(run, {"s3cret2"});
}

}  // namespace
}  // namespace rsvp::test
