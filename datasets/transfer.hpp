#pragma once

#include <chrono>
#include <functional>
#include <string>

/// The libcurl adapter: one request, with redirects, proxies and TLS checks.
namespace rsvp::datasets {

struct Download {
  std::string url;  ///< After redirects.
  std::string body;
};

struct TransferOptions {
  std::chrono::seconds to_connect;  ///< The name lookup included.
  std::chrono::seconds to_reply;    ///< The longest silence after that.
  /// Told of the bytes so far about once a second, or more often. False ends the transfer.
  std::function<bool(std::size_t)> may_continue;
};

struct Transfer {
  enum class End {
    complete,
    rejected,     ///< Asking again would get the same answer.
    interrupted,  ///< A passing fault, such as HTTP 503 or a broken connection.
    stalled,      ///< The host was reached, and fell silent.
    no_host,      ///< The name is unknown, or no connection could be made or trusted.
    silence,      ///< Nothing at all came back.
  };

  End end = End::complete;
  std::string cause;
  std::chrono::seconds retry_after{0};  ///< What the host asked for, if anything.
  Download download;
};

/// Thread-safe.
Transfer transfer(const std::string& url, const TransferOptions& options);

/// With the port, if the address has one.
std::string host_of(const std::string& url);

/// Where a link on the page `url` leads. Empty if either is malformed.
std::string resolve_link(const std::string& url, const std::string& link);

}  // namespace rsvp::datasets
