#include "datasets/checksum.hpp"
#include "datasets/tests/downloads.hpp"

namespace rsvp::test {
namespace {

using namespace datasets;

TEST_F(Downloads, ReadEachSitesLayout) {
  serve(kef_path, kef_archive());
  serve("/library/here_dim/f-lex.zip", packed({{"f-lex/f-lex-reg-10-1", triangle},
                                               {"f-lex/f-lex-reg-10-2", triangle},
                                               {"f-lex/f-lex-srg-10-1", triangle}},
                                              "zip"));
  serve("/library/conauto_dim/usr.zip",
        packed({{"usr/usr(1)_29-1", triangle}, {"usr/usr(1)_29-2", triangle}}, "zip"));
  serve("/library/undirected_dim/sat_cfi.zip",
        packed({{"sat_cfi_dim/sat_cfi_base_1_a.dmc", triangle},
                {"sat_cfi_dim/sat_cfi_base_1_b.dmc", triangle}},
               "zip"));
  serve("/global/show_document.asp?id=aaaaaaaaabcgajq",
        packed({{"cfi-rigid-z2/cfi-rigid-z2-0088-01-1", triangle},
                {"cfi-rigid-z2/cfi-rigid-z2-0088-01-2", triangle},
                {"cfi-rigid-z2/cfi-rigid-z2-0088-02-1", triangle},
                {"cfi-rigid-z2/cfi-rigid-z2-0088-02-2", "p edge 0 0\n"}},
               "pax", "gzip"));
  serve("/~es/SRGs/25-12-5-6", "Two graphs\n011\n101\n110\n\n011\n101\n110\nTotal = 2\n");
  serve("/~es/SRGs/26-10-3-4", packed({{"x", "011\n101\n110\n"}}, "raw", "bzip2"));
  for (const char* const id : {"kef", "f-lex", "usr", "sat-cfi", "z2", "paulus"}) {
    const Dataset dataset = load(id);
    EXPECT_EQ(dataset.origin, "published") << id << ": " << dataset.reason;
    EXPECT_EQ(dataset.pairs.size(), 1U) << id;
  }
  EXPECT_THAT(load("z2").notes, testing::ElementsAre(HasSubstr("0088-02-2 is an empty graph")));
  EXPECT_EQ(load("kef").instances.at(0).name, "kef10");
  EXPECT_EQ(requests(), 7);
}

TEST_F(Downloads, FallBackToTheBlissIndexPage) {
  serve("/~tjunttil/bliss/benchmarks/index.shtml",
        R"(<html><a href="grid-w.tar.gz">no</a> <A HREF='files/grid.tar.gz'>yes</A></html>)");
  serve("/~tjunttil/bliss/benchmarks/files/grid.tar.gz",
        packed({{"grid/grid-2-5", triangle}}, "pax", "gzip"));
  EXPECT_EQ(load("grid").files.at(0).source,
            address() + "/~tjunttil/bliss/benchmarks/files/grid.tar.gz");
}

TEST_F(Downloads, FollowARedirect) {
  const std::string archive = kef_archive();
  route(kef_path, [](httplib::Response& response) { response.set_redirect("/moved.zip"); });
  serve("/moved.zip", archive);
  EXPECT_EQ(load("kef").files.at(0).sha256, sha256(archive));
  EXPECT_EQ(contents(folder_ / "cache/pallini/kef.zip"), archive);
}

TEST_F(Downloads, RetryAPassingFault) {
  route(kef_path, [this](httplib::Response& response) {
    response.status = requests() < 3 ? 503 : 200;
    response.set_content(kef_archive(), "application/zip");
  });
  EXPECT_EQ(load("kef").origin, "published");
  EXPECT_EQ(requests(), 3);
}

TEST_F(Downloads, KeepNothingFromAMissingFile) {
  expect_unavailable("HTTP 404");
  EXPECT_EQ(load("grid").origin, "constructed");
}

TEST_F(Downloads, KeepNothingFromACutOffBody) {
  route(kef_path, [](httplib::Response& response) {
    response.set_content_provider(
        5000, "application/zip",
        [](std::size_t /*at*/, std::size_t /*size*/, httplib::DataSink& sink) {
          sink.write(kef_archive().data(), 40);
          return false;
        });
  });
  expect_unavailable("partial");
  serve(kef_path, kef_archive().substr(0, 50));
  expect_unavailable("kef.zip");
}

TEST_F(Downloads, KeepNothingFromAWebPage) {
  serve(kef_path, "<!DOCTYPE html><html><body>We have moved</body></html>");
  expect_unavailable("web page");
}

TEST_F(Downloads, RefuseAChangedChecksum) {
  serve(kef_path, kef_archive());
  Family pinned = local_family("kef");
  pinned.sources[0].sha256 = std::string(64, '0');
  EXPECT_THAT(error_of([&] { load(pinned); }), HasSubstr("the family file gives"));
  EXPECT_FALSE(fs::exists(folder_ / "cache"));

  load("kef");
  fs::remove(folder_ / "cache/pallini/kef.zip");
  serve(kef_path, kef_archive("kef/kef11"));
  EXPECT_THAT(error_of([&] { load("kef"); }), HasSubstr("has changed"));
  EXPECT_FALSE(fs::exists(folder_ / "cache/pallini/kef.zip"));
}

TEST_F(Downloads, NoticeADamagedCache) {
  serve(kef_path, kef_archive());
  load("kef");
  folder_.write("cache/pallini/kef.zip", kef_archive("kef/kef12"));
  EXPECT_THAT(error_of([&] { load("kef", "", true); }), HasSubstr("does not match"));
  EXPECT_EQ(load("kef").instances.at(0).name, "kef10");
}

TEST_F(Downloads, KeepMirrorsApartFromTheSites) {
  serve(kef_path, kef_archive());
  serve("/copy/pallini/kef.zip", kef_archive("kef/kef21"));
  folder_.write("mirror/pallini/kef.zip", kef_archive("kef/kef22"));
  EXPECT_EQ(load("kef", folder_ / "mirror").instances.at(0).name, "kef22");
  EXPECT_EQ(load("grid", folder_ / "mirror").origin, "constructed");
  EXPECT_EQ(load("kef", "", true).files.at(0).source, "mirror");
  EXPECT_EQ(requests(), 0);
  EXPECT_EQ(load("kef", address() + "/copy/").instances.at(0).name, "kef21");
  EXPECT_EQ(load("kef").instances.at(0).name, "kef10");
  EXPECT_EQ(load("kef", address() + "/copy", true).instances.at(0).name, "kef21");
  EXPECT_EQ(requests(), 2);
}

TEST_F(Downloads, GiveUpOnAHostOnce) {
  stop();
  Cache cache({folder_ / "cache"},
              [this](const std::string& message) { messages_.push_back(message); });
  for (const char* const id : {"grid", "paley"})
    EXPECT_EQ(load_dataset(local_family(id), cache, {.max_vertices = 30}).origin, "constructed");
  EXPECT_THAT(messages_, testing::ElementsAre(HasSubstr("giving up on 127.0.0.1")));
}

TEST_F(Downloads, KeepTheCauseWhenCertificatesAreMissing) {
  setenv("SSL_CERT_FILE", (folder_ / "missing.pem").c_str(), 1);
  const std::string mirror = std::regex_replace(address(), std::regex("^http"), "https");
  Cache cache({folder_ / "cache", mirror},
              [this](const std::string& message) { messages_.push_back(message); });
  for (const char* const id : {"grid", "paley"}) {
    EXPECT_THAT(load_dataset(local_family(id), cache, {.max_vertices = 30}).reason,
                HasSubstr("set SSL_CERT_FILE"));
  }
  EXPECT_THAT(messages_, testing::ElementsAre(HasSubstr("set SSL_CERT_FILE")));
  unsetenv("SSL_CERT_FILE");
}

}  // namespace
}  // namespace rsvp::test
