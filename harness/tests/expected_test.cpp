// Each folder of expected/ has a stored run, and every form of its report. `make expected` writes
// those again, so that a change to a report shows in the diff.
#include "harness/report/levels.hpp"
#include "harness/report/report.hpp"
#include "harness/tests/support.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::test {
namespace {

class Expected : public Program, public testing::WithParamInterface<const char*> {
 protected:
  static fs::path folder_of(const std::string& name) {
    return fs::path(RSVP_SOURCE_DIR "/harness/tests/expected") / name;
  }

  static harness::Files files_below(const fs::path& folder) {
    harness::Files files;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      if (!entry.is_directory()) files[entry.path().lexically_relative(folder)] = contents(entry);
    }
    return files;
  }

  static void expect_forms(const std::string& name, const harness::Files& forms) {
    const fs::path folder = folder_of(name) / "forms";
    if (std::getenv("RSVP_REFRESH") != nullptr) {
      fs::remove_all(folder);
      for (const auto& [form, text] : forms) support::write_file(folder / form, text);
    }
    const harness::Files expected = files_below(folder);
    ASSERT_EQ(harness::names_in(forms), harness::names_in(expected));
    for (const auto& [form, text] : forms) {
      EXPECT_TRUE(text == expected.at(form))
          << name << '/' << form << " has changed; `make expected` and `git diff` show how";
    }
  }

  static std::string notebook_of(const fs::path& run) {
    if (exists(run / "levels.json"))
      return harness::notebook_level_html(Json::parse(contents(run / "levels.json")));
    return harness::notebook_html(harness::PlacedRun(harness::load_run(run)));
  }
};

TEST_P(Expected, FormsOfAStoredRun) {
  const fs::path stored = folder_of(GetParam()) / "stored";
  fs::copy(stored, folder_ / "o");
  const std::string terminal = shell("rsvp report o").out;
  harness::Files forms = files_below(folder_ / "o");
  std::erase_if(forms, [&](const auto& form) {
    return form.first.starts_with('.') || exists(stored / form.first);
  });
  forms["terminal.txt"] = terminal;
  forms["verbose.txt"] = shell("rsvp report o --verbose --placement").out;
  forms["notebook.html"] = notebook_of(stored);
  expect_forms(GetParam(), forms);
}

INSTANTIATE_TEST_SUITE_P(Runs, Expected,
                         testing::Values("paper", "solvers", "placed", "shard", "models",
                                         "vertices", "pairs"),
                         [](const auto& test) { return std::string(test.param); });

TEST_F(Expected, FormsOfACounterexample) {
  const std::string terminal = output("rsvp counterexample wl1 --census --max-vertices 6 --out o");
  harness::Files forms{{"terminal.txt", terminal}};
  for (const std::string name : {"pair.g6", "pair.svg", "pair.tex"})
    forms[name] = file("o/" + name);
  Json report = json("o/counterexample.json");
  for (const char* const of_this_run : {"seconds", "version", "commit", "solvers"})
    report.erase(of_this_run);
  forms["counterexample.json"] = json_text(report, 2);
  expect_forms("counterexample", forms);
}

}  // namespace
}  // namespace rsvp::test
