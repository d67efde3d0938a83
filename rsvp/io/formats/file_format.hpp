#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "rsvp/io/draft.hpp"
#include "rsvp/io/rows.hpp"
#include "rsvp/support/text.hpp"

/// What a format must provide. choice.cpp explains how one is chosen.
namespace rsvp::formats {

using namespace input;

/// The start of a text.
class Opening {
 public:
  /// `start` must outlive this.
  Opening(std::string_view start, bool is_all);

  std::string_view text;  ///< Whole lines, unless the first is very long.
  bool is_whole;
  std::vector<std::string_view> rows;  ///< The lines that are neither blank nor comments.

  [[nodiscard]] const Layout& layout() const;
  /// networkx dates its adjacency lists in their second line, and none of its other files.
  [[nodiscard]] bool has_networkx_stamp() const;
  /// The first few thousand bytes, trimmed and in lower case.
  [[nodiscard]] const std::string& lowered() const { return lowered_; }

 private:
  std::string lowered_;
  mutable std::optional<Layout> layout_;
};

/// How well a reading accounts for a file, in rising order.
enum class Evidence {
  none,
  resemblance,  ///< It failed, but may be the best at saying why.
  fair,         ///< It fits, but little in the file confirms it.
  damage,       ///< It failed, after the file had shown itself to be in this format.
  strong,       ///< It fits and explains everything, or the file's redundancy confirms it.
};

/// One pass of one reader over a file.
class Reading : public Lines {
 public:
  Reading(Bytes& bytes, const ReadOptions& options, const Opening& start, Format format,
          const InputVisitor& visit)
      : Lines(bytes, options), opening(start), format_(format), visit_(visit) {}

  /// Whether `--format` asks for this format.
  [[nodiscard]] bool is_forced() const { return options().format != Format::automatic; }
  /// Whether that or the file's ending does.
  [[nodiscard]] bool is_expected() const {
    return is_forced() || format_of_ending(file()) == format_;
  }
  /// Whether other formats compete with this one.
  [[nodiscard]] bool is_contested() const { return is_trial() && !is_forced(); }

  /// Says what a failure from here on amounts to: resemblance or damage.
  void claim(Evidence evidence) { claimed_ = std::max(claimed_, evidence); }
  [[nodiscard]] Evidence claimed() const { return claimed_; }

  /// Finishes a graph and passes it on, unless this is a trial.
  void emit(Draft& draft);

  const Opening& opening;

 private:
  Format format_;
  const InputVisitor& visit_;
  Evidence claimed_ = Evidence::none;
};

/// Reads a whole file and says how well it fits. Throws Error if it does not.
using Reader = Evidence (*)(Reading&);

/// The contents of the files that make up a data set, by their roles in it.
struct FileSet {
  std::string name;
  std::map<std::string, std::string> files;
};

/// A file's place in a set, by its path alone.
struct SetMember {
  std::string set;
  std::string role;
};

struct FileFormat {
  Format id;
  std::string_view name;     ///< For `--format`.
  std::string_view title;    ///< Completes "this may be ...".
  std::string_view endings;  ///< Between spaces. One breaks a tie.

  /// Whether a file starts as only this format does. Its first reader then needs no trial.
  bool (*is_marked)(const Opening&) = nullptr;
  /// One for each dialect.
  std::array<Reader, 4> readers{};
  /// Whether files without the mark are tried.
  bool is_tried = false;

  /// For a format of several files: the set that a path may belong to, whether the roles that
  /// are present make a set, and its reader.
  std::optional<SetMember> (*membership)(const std::string& path) = nullptr;
  bool (*is_set)(const FileSet&) = nullptr;
  void (*read_set)(const FileSet&, const ReadOptions&, const InputVisitor&) = nullptr;
};

#define RSVP_DECLARATION(name) extern const FileFormat name##_format;
RSVP_FORMATS(RSVP_DECLARATION)
#undef RSVP_DECLARATION

std::span<const FileFormat* const> all_formats();
const FileFormat& file_format(Format format);

}  // namespace rsvp::formats
