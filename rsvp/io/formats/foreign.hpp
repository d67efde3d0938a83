#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

/// Why the file is refused, if it is in a format that is known and not read.
std::optional<std::string> foreign_format(const Opening& opening, std::string_view file_name);

/// Whether an ending, such as `.dot`, is that of a format that is not read.
bool is_foreign_ending(std::string_view ending);

/// Whether each row could be a molecule. A short one, such as `CC`, is graph6 too.
bool may_be_smiles(const Opening& opening);

/// Throws Error if this is one of the files in which OGB keeps a data set. Its edges would read as
/// one graph.
void refuse_ogb(const std::filesystem::path& file);

bool is_web_page(std::string_view start);

}  // namespace rsvp::formats
