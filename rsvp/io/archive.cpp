#include "rsvp/io/archive.hpp"

#include <algorithm>
#include <cassert>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include "rsvp/support/lazy_library.hpp"
#include "rsvp/support/text.hpp"

#define LIBARCHIVE(function) RSVP_LAZY(RSVP_LIBARCHIVE, function)

namespace rsvp::input {

Archive::Archive(Bytes& source, Kind kind)
    : source_(source),
      kind_(kind),
      buffer_(65536, '\0'),
      handle_(LIBARCHIVE(archive_read_new)(), LIBARCHIVE(archive_read_free)) {
  if (!handle_) throw std::bad_alloc();
  if (kind == Kind::zip) {
    assert(source.stored());
    LIBARCHIVE(archive_read_support_format_zip_seekable)(handle_.get());
    LIBARCHIVE(archive_read_set_seek_callback)
    (handle_.get(), [](archive* /*handle*/, void* context, la_int64_t offset, int whence) {
      auto& self = *static_cast<Archive*>(context);
      const auto size = static_cast<la_int64_t>(self.source_.stored()->size);
      offset = std::clamp(offset, -size, size);
      if (whence == SEEK_CUR) offset += static_cast<la_int64_t>(self.offset_);
      if (whence == SEEK_END) offset += size;
      self.offset_ = std::clamp<la_int64_t>(offset, 0, size);
      return static_cast<la_int64_t>(self.offset_);
    });
  } else if (kind == Kind::tar) {
    LIBARCHIVE(archive_read_support_format_tar)(handle_.get());
  } else {
    LIBARCHIVE(archive_read_support_filter_bzip2)(handle_.get());
    LIBARCHIVE(archive_read_support_filter_xz)(handle_.get());
    LIBARCHIVE(archive_read_support_filter_zstd)(handle_.get());
    LIBARCHIVE(archive_read_support_format_raw)(handle_.get());
    LIBARCHIVE(archive_read_support_format_empty)(handle_.get());
  }
  // Exceptions may not cross libarchive's C frames, so one is kept for fail().
  const auto supply = [](archive* /*handle*/, void* context, const void** block) -> la_ssize_t {
    auto& self = *static_cast<Archive*>(context);
    *block = self.buffer_.data();
    try {
      return static_cast<la_ssize_t>(self.pull());
    } catch (...) {
      self.fault_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  if (LIBARCHIVE(archive_read_open)(handle_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK)
    fail();
}

std::optional<Archive::Member> Archive::next() {
  for (archive_entry* entry = nullptr;;) {
    const int status = LIBARCHIVE(archive_read_next_header)(handle_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY) fail();
    const char* name = LIBARCHIVE(archive_entry_pathname)(entry);
    if (name == nullptr) name = LIBARCHIVE(archive_entry_pathname_utf8)(entry);
    Member member{.path = name != nullptr ? name
                                          : fmt::format("member-{}", LIBARCHIVE(archive_file_count)(
                                                                         handle_.get()))};
    if (member.path.starts_with("./")) member.path.erase(0, 2);
    if (const char* const target = LIBARCHIVE(archive_entry_hardlink)(entry)) {
      member.link_target = std::filesystem::path(target).lexically_normal().string();
    } else if (LIBARCHIVE(archive_entry_filetype)(entry) == AE_IFLNK) {
      const char* const relative = LIBARCHIVE(archive_entry_symlink)(entry);
      member.link_target =
          (std::filesystem::path(member.path).parent_path() / (relative != nullptr ? relative : ""))
              .lexically_normal()
              .string();
    } else if (LIBARCHIVE(archive_entry_filetype)(entry) != AE_IFREG) {
      continue;
    }
    return member;
  }
}

std::size_t Archive::read(char* out, std::size_t capacity) {
  const la_ssize_t count = LIBARCHIVE(archive_read_data)(handle_.get(), out, capacity);
  if (count < 0) fail();
  return static_cast<std::size_t>(count);
}

std::size_t Archive::pull() {
  if (kind_ != Kind::zip) return source_.read(buffer_.data(), buffer_.size());
  const std::size_t count = source_.stored()->read_at(offset_, buffer_.data(), buffer_.size());
  offset_ += count;
  return count;
}

void Archive::fail() const {
  if (fault_) std::rethrow_exception(fault_);
  const char* const cause = LIBARCHIVE(archive_error_string)(handle_.get());
  source_.fail(fmt::format("the archive is damaged or cut off ({})",
                           trim(cause == nullptr ? "no detail" : cause)));
}

}  // namespace rsvp::input
