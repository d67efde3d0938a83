#include "rsvp/io/unpack.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "rsvp/io/archive.hpp"
#include "rsvp/io/gunzip.hpp"
#include "rsvp/io/lines.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = 65536;
constexpr int deepest_nesting = 6;

enum class Packing { plain, gzip, other_compression, zip, tar };

Packing packing_of(Bytes& bytes) {
  const std::string_view start = bytes.peek(262);
  if (start.starts_with("\x1f\x8b")) return Packing::gzip;
  if (start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06")) return Packing::zip;
  const bool is_bzip2 = start.starts_with("BZh") && start.size() >= 10 &&
                        (start.substr(4, 6) == "1AY&SY" || start.substr(4, 2) == "\x17\x72");
  if (is_bzip2 || start.starts_with("\xfd\x37zXZ\0"sv) || start.starts_with("\x28\xb5\x2f\xfd")) {
    return Packing::other_compression;
  }
  const bool is_tar = start.ends_with("ustar") && start.size() == 262 && start[256] == '\0';
  return is_tar ? Packing::tar : Packing::plain;
}

/// A link's target has passed by the time the link is known, so links are read in a second pass.
class Unpacker {
 public:
  Unpacker(const ReadOptions& options, const BytesVisitor& visit)
      : options_(options), visit_(visit) {}

  void run(Bytes& bytes) {
    unpack(bytes, 0);
    if (chosen_links_.empty()) return;
    if (!bytes.stored())
      bytes.fail("the archive has links, which cannot be followed in a pipe; give it as a file");
    for (const std::string& link : chosen_links_) links_to_[final_target(link)].push_back(link);
    is_second_pass_ = true;
    unpacked_ = 0;
    Bytes again(bytes.name(), *bytes.stored());
    unpack(again, 0);
    for (const auto& [target, links] : links_to_) {
      for (const std::string& link : links)
        Position(link, options_).warn("this link is ignored: it leads to no file in the archive");
    }
  }

 private:
  [[nodiscard]] std::string final_target(std::string name) const {
    constexpr int longest_chain = 16;
    for (int step = 0; step < longest_chain && links_.contains(name); ++step)
      name = links_.at(name);
    return name;
  }

  void unpack(Bytes& bytes, int depth) {
    const Packing packing = packing_of(bytes);
    if (packing == Packing::plain) {
      if (!is_second_pass_ || is_following_) visit_(bytes);
      return;
    }
    if (depth == deepest_nesting) bytes.fail("archives are nested too deeply");
    if (packing == Packing::gzip) {
      Gunzip gunzip(bytes);
      descend(bytes.name(), gunzip, depth, true);
    } else if (packing == Packing::other_compression) {
      Archive archive(bytes, Archive::Kind::compressed);
      if (!archive.next()) bytes.fail("the file is empty");
      descend(bytes.name(), archive, depth, true);
    } else if (packing == Packing::zip && !bytes.stored()) {
      const std::string whole = take_within_limit(bytes);
      Bytes held = Bytes::view(bytes.name(), whole);
      read_members(held, Archive::Kind::zip, depth);
    } else {
      read_members(bytes, packing == Packing::zip ? Archive::Kind::zip : Archive::Kind::tar, depth);
    }
  }

  void read_members(Bytes& bytes, Archive::Kind kind, int depth) {
    Archive archive(bytes, kind);
    while (const auto member = archive.next()) {
      const std::string name = bytes.name() + '/' + member->path;
      const bool is_chosen = !is_litter(member->path) &&
                             (!options_.member_filter || options_.member_filter(member->path));
      if (member->link_target) {
        if (is_following_) bytes.fail("a link leads to an archive that has links itself");
        if (is_second_pass_) continue;
        links_[name] = bytes.name() + '/' + *member->link_target;
        if (is_chosen) chosen_links_.push_back(name);
      } else if (auto links = links_to_.extract(name)) {
        read_links(links.mapped(), archive, depth);
      } else if (is_chosen) {
        descend(name, archive, depth, kind == Archive::Kind::zip);
      }
    }
  }

  void read_links(const std::vector<std::string>& links, Archive& target, int depth) {
    Bytes stream(links[0],
                 [&](char* out, std::size_t capacity) { return target.read(out, capacity); });
    const std::string contents = take_within_limit(stream);
    is_following_ = true;
    for (const std::string& link : links) {
      Bytes copy = Bytes::view(link, contents);
      descend(link, copy, depth, true);
    }
    is_following_ = false;
  }

  void check_size(std::size_t size, const Bytes& bytes) const {
    if (size <= options_.limits.unpacked_bytes) return;
    bytes.fail(fmt::format("it unpacks to more than {} bytes; raise {} to read it",
                           options_.limits.unpacked_bytes, setting("limit-bytes")));
  }

  std::string take_within_limit(Bytes& bytes) const {
    std::string whole;
    for (std::string part; !(part = bytes.take(chunk_bytes)).empty();
         check_size(whole.size(), bytes))
      whole += part;
    return whole;
  }

  /// `expands` is false for tar, whose members have been counted by the layer outside it.
  template <class Source>
  void descend(const std::string& name, Source& source, int depth, bool expands) {
    Bytes inner(name, [&](char* out, std::size_t capacity) {
      const std::size_t count = source.read(out, capacity);
      unpacked_ += expands ? count : 0;
      check_size(unpacked_, inner);
      return count;
    });
    unpack(inner, depth + 1);
    // Checksums are at the end, which a tar reader stops short of.
    while (!inner.take(chunk_bytes).empty()) {
    }
  }

  const ReadOptions& options_;
  const BytesVisitor& visit_;
  std::size_t unpacked_ = 0;
  std::map<std::string, std::string> links_;  ///< Each one's target.
  std::vector<std::string> chosen_links_;
  std::map<std::string, std::vector<std::string>> links_to_;  ///< By target, until it is found.
  bool is_second_pass_ = false;
  bool is_following_ = false;
};

}  // namespace

void unpack(Bytes& bytes, const ReadOptions& options, const BytesVisitor& visit) {
  Unpacker(options, visit).run(bytes);
}

bool is_litter(std::string_view path) {
  const std::filesystem::path parts(path);
  const std::string stem = lower(parts.stem().string());
  const std::string file = lower(parts.filename().string());
  return is_one_of(stem, {"readme", "license", "licence"}) ||
         is_one_of(ending_of(file), {".html", ".htm", ".shtml"}) ||
         is_one_of(file, {"thumbs.db", "desktop.ini"}) ||
         std::any_of(parts.begin(), parts.end(), [](const std::filesystem::path& part) {
           return part == "__MACOSX" || (part.string().starts_with('.') && part != "..");
         });
}

}  // namespace rsvp::input
