#pragma once

#include <regex>

#include "datasets/tests/server.hpp"
#include "datasets/tests/support.hpp"
#include "rsvp/tests/archives.hpp"

namespace rsvp::test {

inline constexpr const char* triangle = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";
inline constexpr const char* kef_path = "/library/undirected_dim/kef.zip";

inline std::string kef_archive(const char* name = "kef/kef10") {
  return packed({{name, "p edge 2 1\nn 1 4\ne 1 2\n"}, {"__MACOSX/kef/._kef10", "?"}}, "zip");
}

/// A loopback server that stands in for every site, under the catalog's own paths.
class Downloads : public testing::Test, protected Server {
 protected:
  datasets::Family local_family(const std::string& id) const {
    datasets::Family family = datasets::find_family(id);
    for (datasets::Source& source : family.sources) {
      // The server has only tiny graphs.
      source.orders.clear();
      source.edges.clear();
      source.sha256.clear();
      for (auto* const urls : {&source.urls, &source.index_pages, &source.bundles}) {
        for (std::string& url : *urls)
          url = std::regex_replace(url, std::regex("^https?://[^/]+"), address());
      }
    }
    return family;
  }

  datasets::Dataset load(const datasets::Family& family, const std::string& mirror = "",
                         bool offline = false) {
    datasets::Cache cache({folder_ / "cache", mirror, offline},
                          [this](const std::string& message) { messages_.push_back(message); });
    return load_dataset(family, cache, {.max_vertices = 60, .classify = canonical});
  }
  datasets::Dataset load(const char* id, const std::string& mirror = "", bool offline = false) {
    return load(local_family(id), mirror, offline);
  }

  void expect_unavailable(const std::string& cause) {
    const datasets::Dataset dataset = load("kef");
    EXPECT_EQ(dataset.origin, "unavailable");
    EXPECT_THAT(dataset.reason, HasSubstr(cause));
    EXPECT_THAT(messages_, testing::Contains(HasSubstr(cause)));
    EXPECT_FALSE(fs::exists(folder_ / "cache"));
  }

  Folder folder_;
  std::vector<std::string> messages_;
};

}  // namespace rsvp::test
