#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

Opening::Opening(std::string_view start, bool is_all)
    : text(is_all ? start : start.substr(0, start.find_last_of("\r\n"))),
      is_whole(is_all),
      rows(sample_rows(text)),
      lowered_(lower(trim(start.substr(0, 4096)))) {}

const Layout& Opening::layout() const {
  if (!layout_) layout_ = Layout::of(rows);
  return *layout_;
}

bool Opening::has_networkx_stamp() const {
  const std::size_t end = lowered_.find('\n');
  return lowered_.starts_with('#') && end != std::string::npos &&
         lowered_.compare(end + 1, 6, "# gmt ") == 0;
}

void Reading::emit(Draft& draft) {
  if (is_trial()) return;
  InputGraph named = draft.finish();
  named.provenance.format = format_;
  visit_(std::move(named));
}

}  // namespace rsvp::formats
