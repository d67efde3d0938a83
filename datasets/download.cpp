// When to try again. A slow host and a missing network look alike at first, so patience depends on
// whether any host has answered: until one has, a host gets one short wait, and after two such
// hosts the network counts as absent.
#include "datasets/download.hpp"

#include <unistd.h>

#include <algorithm>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include "rsvp/support/text.hpp"

namespace rsvp::datasets {
namespace {

using namespace std::chrono_literals;

/// The resolver repeats a lost query after 5 s.
constexpr std::chrono::seconds first_wait_to_connect = 8s;
constexpr std::chrono::seconds later_wait_to_connect = 20s;
/// For each attempt so far.
constexpr std::chrono::seconds wait_to_reply = 30s;
constexpr std::chrono::seconds longest_retry_after = 120s;

int attempts_after(Transfer::End end, bool has_network) {
  switch (end) {
    case Transfer::End::interrupted:
      return 4;
    case Transfer::End::stalled:
      return 2;
    case Transfer::End::no_host:
      return has_network ? 4 : 2;
    case Transfer::End::silence:
      return has_network ? 2 : 1;
    default:
      return 1;
  }
}

Unavailable out_of_reach(const std::string& host, const std::string& cause) {
  return Unavailable(fmt::format("{} cannot be reached: {}", host, cause));
}

}  // namespace

Download Downloader::get(const std::string& url, const std::string& shown) {
  using End = Transfer::End;
  if (const auto obstacle = obstacle_to(url)) throw out_of_reach(host_of(url), *obstacle);
  for (int attempt = 1;; ++attempt) {
    Transfer result = try_once(url, attempt);
    if (result.end == End::complete) return std::move(result.download);
    if (result.retry_after > longest_retry_after) {
      result.cause += fmt::format(", and it asks for a wait of {} s", result.retry_after.count());
      give_up(result);
    }
    if (attempt >= attempts_after(result.end, has_network_)) {
      const bool is_hosts_fault = result.end != End::rejected && result.end != End::interrupted;
      if (is_hosts_fault) give_up(result);
      notify_(fmt::format("cannot download {}: {}", shown, result.cause));
      throw Unavailable(result.cause);
    }
    if (result.retry_after > 0s) {
      notify_(fmt::format("waiting {} s, as {} asks", result.retry_after.count(), host_of(url)));
    } else if (result.end == End::stalled) {
      notify_(host_of(url) + " is slow to reply; trying again");
    }
    const std::chrono::milliseconds back_off = 100ms * (1 << attempt);
    std::this_thread::sleep_for(std::max<std::chrono::milliseconds>(back_off, result.retry_after));
  }
}

std::optional<std::string> Downloader::obstacle_to(const std::string& url) {
  const std::lock_guard lock(mutex_);
  const auto given_up = unreachable_.find(host_of(url));
  if (given_up != unreachable_.end()) return given_up->second;
  if (is_cut_off()) return "no host answers";
  return std::nullopt;
}

Transfer Downloader::try_once(const std::string& url, int attempt) {
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  std::size_t counted = 0;
  const auto may_continue = [&](std::size_t bytes) {
    if (bytes <= counted) return !is_cut_off();
    has_network_ = true;
    received_ += bytes - std::exchange(counted, bytes);
    if (is_terminal) {
      const double megabytes = static_cast<double>(received_) / 1e6;
      std::fputs(fmt::format("\x1b[K{:.1f} MB\r", megabytes).c_str(), stderr);
    }
    return true;
  };
  Transfer result =
      transfer(url, {.to_connect = attempt == 1 ? first_wait_to_connect : later_wait_to_connect,
                     .to_reply = wait_to_reply * attempt,
                     .may_continue = may_continue});
  if (is_terminal) std::fputs("\x1b[K", stderr);
  if (result.end == Transfer::End::silence) {
    ++silences_;
  } else if (result.end != Transfer::End::no_host) {
    has_network_ = true;
  }
  return result;
}

void Downloader::give_up(const Transfer& last) {
  const std::string host = host_of(last.download.url);
  const std::lock_guard lock(mutex_);
  if (unreachable_.emplace(host, last.cause).second)
    notify_(fmt::format("giving up on {}: {}", host, last.cause));
  throw out_of_reach(host, last.cause);
}

std::optional<std::string> find_archive_link(const Download& page, const std::string& stem) {
  const std::string text = lower(page.body);
  for (std::size_t at = 0; (at = text.find("href", at)) != std::string::npos;) {
    at = text.find_first_not_of(" \t\r\n=\"'", at + 4);
    if (at == std::string::npos) break;
    const std::string link = page.body.substr(at, text.find_first_of(" \t\r\n\"'>", at) - at);
    const std::string name = link.substr(link.rfind('/') + 1);
    if (name.starts_with(stem) &&
        is_one_of(name.substr(stem.size()), {".zip", ".tar.gz", ".tgz", ".tar.bz2", ".tar"})) {
      return resolve_link(page.url, link);
    }
  }
  return std::nullopt;
}

}  // namespace rsvp::datasets
