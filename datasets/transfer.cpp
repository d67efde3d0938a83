#include "datasets/transfer.hpp"

#include <cstdlib>
#include <filesystem>
#include <memory>

#include <curl/curl.h>
#include <fmt/format.h>

#include "rsvp/support/lazy_library.hpp"

#define LIBCURL(function) RSVP_LAZY(RSVP_LIBCURL, function)

namespace rsvp::datasets {
namespace {

constexpr std::size_t most_bytes = std::size_t{4} << 30;

void set_option(CURL* curl, CURLoption option, auto value) {
  LIBCURL(curl_easy_setopt)(curl, option, value);
}

/// One part of `url`, or of `relative` taken from there. Empty if either is malformed.
std::string url_part(const std::string& url, CURLUPart part, const std::string& relative = "") {
  const std::unique_ptr<CURLU, void (*)(CURLU*)> parsed(LIBCURL(curl_url)(),
                                                        LIBCURL(curl_url_cleanup));
  char* text = nullptr;
  if (LIBCURL(curl_url_set)(parsed.get(), CURLUPART_URL, url.c_str(), 0) != CURLUE_OK ||
      (!relative.empty() &&
       LIBCURL(curl_url_set)(parsed.get(), CURLUPART_URL, relative.c_str(), 0) != CURLUE_OK) ||
      LIBCURL(curl_url_get)(parsed.get(), part, &text, 0) != CURLUE_OK) {
    return "";
  }
  return std::unique_ptr<char, void (*)(void*)>(text, LIBCURL(curl_free)).get();
}

std::size_t append_to_body(char* bytes, std::size_t /*one*/, std::size_t count,
                           void* target) noexcept {
  auto& body = *static_cast<std::string*>(target);
  try {
    if (body.size() + count > most_bytes) return 0;
    body.append(bytes, count);
  } catch (const std::exception&) {
    return 0;
  }
  return count;
}

/// The wheel's curl looks for certificates where it was built, so it is told where systems keep
/// them.
void find_certificates(CURL* curl) {
  const char* const chosen = std::getenv("SSL_CERT_FILE");
  if (chosen != nullptr && *chosen != '\0') {
    set_option(curl, CURLOPT_CAINFO, chosen);
    return;
  }
  for (const char* const bundle : {"/etc/ssl/certs/ca-certificates.crt",
                                   "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/ca-bundle.pem"}) {
    if (!std::filesystem::exists(bundle)) continue;
    set_option(curl, CURLOPT_CAINFO, bundle);
    return;
  }
}

int report_progress(void* options, curl_off_t /*total*/, curl_off_t done, curl_off_t /*sent_total*/,
                    curl_off_t /*sent*/) {
  return static_cast<const TransferOptions*>(options)->may_continue(done) ? 0 : 1;
}

Transfer::End end_of(CURLcode code, long status, bool has_connected) {
  using End = Transfer::End;
  if (status >= 500 || status == 408 || status == 429) return End::interrupted;
  if (status >= 400) return End::rejected;
  switch (code) {
    case CURLE_OK:
      return status == 200 || status == 203 ? End::complete : End::rejected;
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_CONNECT:
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
    case CURLE_SSL_CONNECT_ERROR:
      return End::no_host;
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_ABORTED_BY_CALLBACK:
      return has_connected ? End::stalled : End::silence;
    case CURLE_PARTIAL_FILE:
    case CURLE_RECV_ERROR:
    case CURLE_SEND_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
      return End::interrupted;
    default:
      return End::rejected;
  }
}

void configure(CURL* curl, const std::string& url, const TransferOptions& options) {
  set_option(curl, CURLOPT_URL, url.c_str());
#if LIBCURL_VERSION_NUM >= 0x075500
  set_option(curl, CURLOPT_PROTOCOLS_STR, "http,https");
#else
  set_option(curl, CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
#if LIBCURL_VERSION_NUM >= 0x075700
  set_option(curl, CURLOPT_QUICK_EXIT, 1L);  // Do not wait for a name lookup that hangs.
#endif
  find_certificates(curl);
  set_option(curl, CURLOPT_NOSIGNAL, 1L);
  set_option(curl, CURLOPT_USERAGENT, "rsvp");
  set_option(curl, CURLOPT_FOLLOWLOCATION, 1L);
  set_option(curl, CURLOPT_MAXREDIRS, 10L);
  set_option(curl, CURLOPT_CONNECTTIMEOUT, static_cast<long>(options.to_connect.count()));
  set_option(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
  set_option(curl, CURLOPT_LOW_SPEED_TIME, static_cast<long>(options.to_reply.count()));
  set_option(curl, CURLOPT_XFERINFOFUNCTION, report_progress);
  set_option(curl, CURLOPT_XFERINFODATA, &options);
  set_option(curl, CURLOPT_NOPROGRESS, 0L);
}

}  // namespace

Transfer transfer(const std::string& url, const TransferOptions& options) {
  // Before curl 7.84, two threads must not start the library at once.
  [[maybe_unused]] static const CURLcode started = LIBCURL(curl_global_init)(CURL_GLOBAL_DEFAULT);
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(LIBCURL(curl_easy_init)(),
                                                      LIBCURL(curl_easy_cleanup));
  CURL* const curl = handle.get();
  Transfer result;
  configure(curl, url, options);
  set_option(curl, CURLOPT_WRITEFUNCTION, append_to_body);
  set_option(curl, CURLOPT_WRITEDATA, &result.download.body);
  const CURLcode code = LIBCURL(curl_easy_perform)(curl);

  long status = 0;
  curl_off_t connected_after = 0;
  curl_off_t retry_after = 0;
  const char* final_url = nullptr;
  LIBCURL(curl_easy_getinfo)(curl, CURLINFO_RESPONSE_CODE, &status);
  LIBCURL(curl_easy_getinfo)(curl, CURLINFO_CONNECT_TIME_T, &connected_after);
  LIBCURL(curl_easy_getinfo)(curl, CURLINFO_RETRY_AFTER, &retry_after);
  LIBCURL(curl_easy_getinfo)(curl, CURLINFO_EFFECTIVE_URL, &final_url);
  result.end = end_of(code, status, connected_after > 0);
  result.cause = LIBCURL(curl_easy_strerror)(code);
  if (result.end == Transfer::End::silence) result.cause = "it does not answer";
  if (code == CURLE_PEER_FAILED_VERIFICATION || code == CURLE_SSL_CACERT_BADFILE)
    result.cause += "; set SSL_CERT_FILE to a file of the certificates that you trust";
  if (status >= 400 || code == CURLE_OK) result.cause = fmt::format("HTTP {}", status);
  result.retry_after = std::chrono::seconds(retry_after);
  result.download.url = final_url != nullptr ? final_url : url;
  return result;
}

std::string host_of(const std::string& url) {
  const std::string port = url_part(url, CURLUPART_PORT);
  return url_part(url, CURLUPART_HOST) + (port.empty() ? "" : ':' + port);
}

std::string resolve_link(const std::string& url, const std::string& link) {
  return url_part(url, CURLUPART_URL, link);
}

}  // namespace rsvp::datasets
