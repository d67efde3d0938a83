#pragma once

#include <optional>
#include <variant>

#include "harness/report/grid.hpp"

/// What a section of a report is made of. All text is plain, and only pictures are markup.
namespace rsvp::harness {

enum class Form { terminal, page, notebook };

/// The pairs behind a row of a table.
struct PairListing {
  Grid grid;  ///< Its exceptions come first, and are marked.
  std::size_t unlisted = 0;
};

struct TableBlock {
  Grid grid;
  bool is_folded = false;  ///< A page shows only its title, until that is clicked.
  /// If it has these, a click on one of the first rows of a page's table opens the row's own.
  std::optional<std::vector<PairListing>> listings;
};

struct Sentences {
  enum Style { notes, warnings };

  std::vector<std::string> lines;
  Style style = notes;
  bool stands_apart = false;  ///< A blank line follows on a terminal.
};

struct VerdictBlock {
  std::vector<std::string> lines;
  bool has_headline = false;  ///< The first line is one.
};

struct Heading {
  std::string text;
  std::string note;
};

struct Pictures {
  enum Layout {
    alone,
    wide,       ///< It scrolls on a narrow screen.
    small,      ///< They flow side by side.
    by_screen,  ///< The first is for a desktop, and the second for a phone.
  };

  std::vector<std::string> svgs;
  Layout layout = alone;
};

/// Drawings of graphs with a caption, whose first line goes on from its subject.
struct Exhibit {
  std::string svgs;
  std::string subject;
  std::vector<std::string> lines;
  std::vector<std::string> commands;
};

struct Gallery {
  std::string title;  ///< If it has no Heading before it.
  std::vector<Exhibit> exhibits;
  bool is_stacked = false;  ///< Each exhibit has the whole width.
};

using Block = std::variant<TableBlock, Sentences, VerdictBlock, Heading, Pictures, Gallery>;
using Blocks = std::vector<Block>;

/// Only tables and sentences show there.
std::string as_terminal(const Blocks& blocks);

/// A fragment, which needs the styles of report.css only if it is for a page.
std::string as_html(const Blocks& blocks, Form form);

/// One page that needs no other file and runs no script. It ends with the facts of its run, and
/// with the sources of its graphs.
std::string as_page(const std::string& title, const Blocks& blocks,
                    const std::vector<std::string>& facts, const std::vector<std::string>& sources);

}  // namespace rsvp::harness
