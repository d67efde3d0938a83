#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "datasets/transfer.hpp"
#include "rsvp/error.hpp"

namespace rsvp::datasets {

/// Receives messages for the user.
using Notify = std::function<void(const std::string&)>;

/// A file cannot be had from where it was sought. Another source may do.
class Unavailable : public Error {
 public:
  explicit Unavailable(const std::string& message) : Error(message, ErrorKind::unavailable) {}
};

/// Fetches over HTTP and HTTPS, and retries what may pass. Thread-safe if `notify` is.
class Downloader {
 public:
  explicit Downloader(Notify notify) : notify_(std::move(notify)) {}

  /// Throws Unavailable. A host that cannot be reached is reported once and not tried again.
  /// Messages call the file `shown`, since its address may hold a secret.
  Download get(const std::string& url, const std::string& shown);

  /// False once the address's host, or the whole network, has been given up.
  [[nodiscard]] bool may_reach(const std::string& url) { return !obstacle_to(url); }

 private:
  [[nodiscard]] bool is_cut_off() const { return !has_network_ && silences_ >= 2; }
  [[nodiscard]] std::optional<std::string> obstacle_to(const std::string& url);
  Transfer try_once(const std::string& url, int attempt);
  [[noreturn]] void give_up(const Transfer& last);

  Notify notify_;
  std::atomic<bool> has_network_ = false;  ///< Some host has answered.
  std::atomic<int> silences_ = 0;
  std::atomic<std::size_t> received_ = 0;  ///< Bytes, from all hosts.
  std::mutex mutex_;
  std::map<std::string, std::string> unreachable_;  ///< Each host that was given up, and why.
};

/// The address of the first link on a web page to an archive called `stem`, such as STEM.tar.gz.
std::optional<std::string> find_archive_link(const Download& page, const std::string& stem);

}  // namespace rsvp::datasets
