#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

constexpr bool is_six_bits(char c) {
  return c >= '?' && c <= '~';
}

/// Fills an empty draft from a line of graph6, sparse6 or digraph6.
void decode_graph6_line(std::string_view line, Position& position, Draft& draft);

/// Whether a word has the characters of graph6, and the length that its order calls for.
bool is_graph6_word(std::string_view word);

}  // namespace rsvp::formats
