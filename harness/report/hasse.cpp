#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/report/layers.hpp"
#include "harness/report/views.hpp"

namespace rsvp::harness {
namespace {

/// A group of equal methods.
struct Box {
  std::vector<std::string> names;
  std::string count;
  bool is_partial = false;  ///< It has unfinished pairs.

  static constexpr double line_height = 15;

  [[nodiscard]] double height() const {
    return line_height * static_cast<double>(names.size() + 1) + 8;
  }

  [[nodiscard]] double width() const {
    double widest = 6.2 * static_cast<double>(count.size());
    for (const std::string& name : names)
      widest = std::max(widest, 7.6 * static_cast<double>(name.size()));
    return widest + 14;
  }
};

std::vector<Box> boxes_of(const Placement& placement, const Hierarchy& hierarchy) {
  std::vector<Box> boxes;
  for (const std::vector<std::size_t>& group : hierarchy.groups) {
    const Comparison& own = placement.table[group[0]][group[0]];
    Box box{.count = fmt::format("misses {}", own.neither), .is_partial = own.is_partial()};
    if (box.is_partial) box.count += fmt::format(", {} unfinished", own.all_pairs - own.pairs);
    for (const std::size_t method : group)
      box.names.push_back(shortened(title_of(placement.methods[method]), 24));
    boxes.push_back(std::move(box));
  }
  return boxes;
}

class HassePainter {
 public:
  HassePainter(std::vector<Box> boxes, const std::vector<Hierarchy::Link>& links)
      : boxes_(std::move(boxes)) {
    std::vector<double> widths(boxes_.size());
    std::ranges::transform(boxes_, widths.begin(), &Box::width);
    layers_ = lay_out(widths, links);
    width_ = std::max(least_width, std::ceil(layers_.width) + 16);
    for (Layers::Spot& spot : layers_.spots) spot.x += (width_ - layers_.width) / 2;
    for (std::size_t box = 0; box < boxes_.size(); ++box) {
      const std::size_t layer = layers_.spots[box].layer;
      bands_.resize(std::max(bands_.size(), layer + 1));
      bands_[layer].height = std::max(bands_[layer].height, boxes_[box].height());
    }
    for (std::size_t layer = bands_.size(); layer-- > 0;) {
      bands_[layer].top = height_;
      height_ += bands_[layer].height + band_gap;
    }
  }

  [[nodiscard]] std::string paint() const {
    std::string body;
    for (const std::vector<std::size_t>& line : layers_.lines) body += paint_line(line);
    for (std::size_t box = 0; box < boxes_.size(); ++box) body += paint_box(box);
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" class="plot hasse" viewBox="0 0 {0} {1}" width="{0}" role="img" aria-label="Hasse diagram of the methods">)"
        R"(<rect class="back" width="{0}" height="{1}"/><text class="title" x="8" y="18">Each line rises to more pairs separated</text>{2}</svg>)"
        "\n",
        width_, height_ - band_gap + 8, body);
  }

 private:
  struct Band {
    double top = 0;
    double height = 0;
  };

  static constexpr double least_width = 330;
  static constexpr double band_gap = 40;

  /// It runs straight down through each band, behind its own two boxes, and slants only between
  /// bands.
  [[nodiscard]] std::string paint_line(const std::vector<std::size_t>& line) const {
    std::string path;
    for (const std::size_t index : line) {
      const Layers::Spot& spot = layers_.spots[index];
      const Band& band = bands_[spot.layer];
      const double middle = band.top + band.height / 2;
      const bool is_first = index == line.front();
      path +=
          fmt::format("{}{:.1f} {}V{}", is_first ? 'M' : 'L', spot.x, is_first ? middle : band.top,
                      index == line.back() ? middle : band.top + band.height);
    }
    return fmt::format(R"(<path class="link" d="{}"/>)", path);
  }

  [[nodiscard]] std::string paint_box(std::size_t index) const {
    const Box& box = boxes_[index];
    const Layers::Spot& spot = layers_.spots[index];
    const Band& band = bands_[spot.layer];
    double y = band.top + (band.height - box.height()) / 2;
    std::string svg = fmt::format(
        R"(<rect class="box{}" x="{:.1f}" y="{}" width="{:.1f}" height="{}" rx="5"/>)",
        box.is_partial ? " partial" : "", spot.x - spot.width / 2, y, spot.width, box.height());
    const auto add_line = [&](const char* style, const std::string& words) {
      y += Box::line_height;
      svg += fmt::format(R"(<text class="mid {}" x="{:.1f}" y="{}">{}</text>)", style, spot.x,
                         y + 1, escape_html(words));
    };
    for (const std::string& name : box.names) add_line("name", name);
    add_line("soft small", box.count);
    return svg;
  }

  std::vector<Box> boxes_;
  Layers layers_;
  std::vector<Band> bands_;  ///< By layer.
  double width_ = 0;
  double height_ = 34;
};

}  // namespace

std::string hasse_diagram(const Placement& placement) {
  if (!placement.has_evidence()) return "";
  const Hierarchy hierarchy = hierarchy_of(placement);
  return HassePainter(boxes_of(placement, hierarchy), hierarchy.covers).paint();
}

}  // namespace rsvp::harness
