#pragma once

#include <sys/wait.h>

#include "datasets/nauty_program.hpp"
#include "datasets/tests/support.hpp"
#include "harness/methods/registry.hpp"
#include "harness/run/experiment.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/process.hpp"

namespace rsvp::test {

using Words = std::vector<std::string>;

/// Checks a JSON file, or each line of a .jsonl file, against one of results/schemas.
bool follows(const std::string& schema_name, const std::string& path);

struct Exit {
  int code = 0;
  std::string out;
  std::string err;
};

/// Tests that run the program in a folder of their own, with an empty cache.
class Program : public testing::Test {
 protected:
  /// The script runs in bash, where `rsvp` is the program and $1 onwards are `arguments`.
  Exit shell(const std::string& script, const Words& arguments = {}) const {
    Words command{
        "bash",
        "-c",
        R"(cd "$1"; export XDG_CACHE_HOME="$1/cache" PATH="$(dirname "$2"):$PATH"; shift 2; ()" +
            script + "\n) 2> .err; echo $? > .code",
        "bash",
        folder_ / "",
        RSVP_PROGRAM};
    command.insert(command.end(), arguments.begin(), arguments.end());
    support::Process process(command);
    process.close_input();
    Exit exit;
    while (const auto line = process.read_line()) exit.out += *line + '\n';
    process.wait();
    exit.err = file(".err");
    exit.code = std::stoi(file(".code"));
    return exit;
  }

  /// The output of a script that must succeed.
  std::string output(const std::string& script, const Words& arguments = {}) const {
    const Exit exit = shell(script, arguments);
    EXPECT_EQ(exit.code, 0) << script << '\n' << exit.err;
    return exit.out;
  }

  /// The message of a script that must exit 2.
  std::string error(const std::string& script) const {
    const Exit exit = shell(script);
    EXPECT_EQ(exit.code, 2) << script << '\n' << exit.err;
    return exit.err;
  }

  std::string file(const std::string& name) const { return contents(folder_ / name); }
  Json json(const std::string& name) const { return Json::parse(file(name)); }
  void save(const std::string& name, const Graph& graph) const {
    folder_.write(name, write_graph(graph, Format::dimacs));
  }

  Folder folder_;
  std::string geng_ = datasets::nauty_program("geng");
};

}  // namespace rsvp::test
