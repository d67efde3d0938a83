// The file is a series of frames, each a checksum and a message. The first message identifies the
// build. Each other has a request's digest, its limits and its outcome.
#include "harness/run/journal.hpp"

#include "harness/jobs/machine.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {

Journal::Journal(const std::filesystem::path& path) : path_(path), file_(path) {
  const std::string bytes = std::filesystem::exists(path) ? support::read_file(path) : "";
  std::string_view rest = bytes;
  if (take_checked_frame(rest) != build_identity()) return;
  while (auto message = take_checked_frame(rest)) {
    Digest key;
    unpack_from(*message, key.high);
    unpack_from(*message, key.low);
    Limits limits;
    unpack_from(*message, limits);
    earlier_[key] = {limits, unpack<Outcome>(*message)};
  }
  sound_bytes_ = bytes.size() - rest.size();
}

void Journal::open() {
  support::create_folder(path_.parent_path());
  if (std::filesystem::exists(path_)) std::filesystem::resize_file(path_, sound_bytes_);
  if (sound_bytes_ == 0) file_.append(checked_frame(build_identity()));
}

std::optional<Outcome> Journal::take(const std::string& request, const Limits& limits) {
  const auto found = earlier_.empty() ? earlier_.end() : earlier_.find(hash_bytes(request));
  if (found == earlier_.end()) return std::nullopt;
  const auto& [earlier_limits, outcome] = found->second;
  if (outcome.status == Status::ok) return std::move(earlier_.extract(found).mapped().second);
  const bool had_as_much =
      earlier_limits.seconds >= limits.seconds && earlier_limits.bytes >= limits.bytes;
  return had_as_much ? std::optional(outcome) : std::nullopt;
}

void Journal::add(const std::string& request, const Limits& limits, const Outcome& outcome) {
  if (outcome.is_cut_short) return;
  const Digest key = hash_bytes(request);
  file_.append(checked_frame(pack(key.high, key.low, limits, outcome)));
}

}  // namespace rsvp::harness
