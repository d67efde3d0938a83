// Slow hosts, busy hosts and lost packets.
#include <dlfcn.h>
#include <netdb.h>

#include "datasets/tests/downloads.hpp"

using namespace std::chrono_literals;

/// Stands in for the resolver on names under .test, which all lead to the loopback address.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int getaddrinfo(const char* name, const char* service, const addrinfo* hints,
                           addrinfo** found) {
  static std::atomic<int> flaky_lookups = 0;
  const std::string_view asked = name == nullptr ? "" : name;
  if (asked == "lost-packet.test") std::this_thread::sleep_for(5100ms);
  if (asked.ends_with("silent.test")) std::this_thread::sleep_for(9s);
  if (asked == "flaky.test" && flaky_lookups++ == 0) return EAI_AGAIN;
  const auto real = reinterpret_cast<decltype(&getaddrinfo)>(dlsym(RTLD_NEXT, "getaddrinfo"));
  return real(asked.ends_with(".test") ? "127.0.0.1" : name, service, hints, found);
}

namespace rsvp::test {
namespace {

using namespace datasets;

TEST_F(Downloads, WaitForASlowReply) {
  route(kef_path, [](httplib::Response& response) {
    std::this_thread::sleep_for(10s);
    response.set_content(kef_archive(), "application/zip");
  });
  EXPECT_EQ(load("kef").origin, "published");
}

TEST_F(Downloads, AllowForALostNameLookup) {
  serve("/pallini/kef.zip", kef_archive());
  EXPECT_EQ(load("kef", address("lost-packet.test")).origin, "published");
  EXPECT_EQ(load("kef", address("flaky.test")).origin, "published");
}

TEST_F(Downloads, WaitAsLongAsTheHostAsks) {
  std::optional<std::chrono::steady_clock::time_point> opens;
  route(kef_path, [&](httplib::Response& response) {
    const auto now = std::chrono::steady_clock::now();
    if (!opens) opens = now + 3s;
    if (now >= *opens) return response.set_content(kef_archive(), "application/zip");
    response.status = 429;
    response.set_header("Retry-After", "3");
  });
  EXPECT_EQ(load("kef").origin, "published");
  EXPECT_EQ(requests(), 2);
}

TEST_F(Downloads, DoNotWaitForHours) {
  route(kef_path, [](httplib::Response& response) {
    response.status = 503;
    response.set_header("Retry-After", "7200");
  });
  EXPECT_EQ(load("kef").origin, "unavailable");
  EXPECT_THAT(messages_, testing::Contains(HasSubstr("a wait of 7200 s")));
  EXPECT_EQ(requests(), 1);
}

TEST_F(Downloads, TakeTwoSilentHostsForAMissingNetwork) {
  Downloader downloader([](const std::string& /*message*/) {});
  std::thread other(
      [&] { EXPECT_THROW(downloader.get(address("a.silent.test"), "a file"), Unavailable); });
  EXPECT_THROW(downloader.get(address("b.silent.test"), "a file"), Unavailable);
  other.join();
  EXPECT_THROW(downloader.get(address(), "a file"), Unavailable);
  EXPECT_EQ(requests(), 0);
}

}  // namespace
}  // namespace rsvp::test
