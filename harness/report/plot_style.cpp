#include "harness/report/plot_style.hpp"

#include <array>

namespace rsvp::harness {
namespace {

/// The lists' lengths have no common factor, so two styles are alike only if far apart.
template <class List>
auto in_turn(const List& list, std::size_t number) {
  return list[number % list.size()];
}

}  // namespace

std::string_view Style::colour() const {
  constexpr std::array own{"E0202A", "D0107A", "F4581C"};
  constexpr std::array others{"7D8590", "B8860B", "1F7FD0", "009E73", "8E6BD8", "7A9A01", "A0714F",
                              "4A5FE0", "E69F00", "00A3A3", "C162A8", "56B4E9", "5F9E6E"};
  return stands_out ? in_turn(own, number) : in_turn(others, number);
}

std::string_view Style::dashes() const {
  constexpr std::array patterns{"2 3", "7 3", "", "9 3 2 3", "4 4"};
  return stands_out ? "" : in_turn(patterns, number);
}

Style::Marker Style::marker() const {
  constexpr std::array markers{
      Marker{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "mark=*"},
      Marker{"m-3-3h6v6h-6z", "mark=square*"},
      Marker{"m0-4l4 7h-8z", "mark=triangle*"},
      Marker{"m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z", "mark=diamond*"},
      Marker{"m0 4l4-7h-8z", "mark=triangle*, every mark/.append style={rotate=180}"},
      Marker{"m0-4.2l4 2.9l-1.5 4.7h-5l-1.5-4.7z", "mark=pentagon*"}};
  return in_turn(markers, number);
}

}  // namespace rsvp::harness
