// Near copies have nearly one sum of their numbers, so sorting by it leaves small groups. Within a
// group, numbers that agree to rounding are given one name, and the graphs are then classified.
#include "harness/classes/near_copies.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include <fmt/format.h>

#include "harness/classes/classifier.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

/// A label's numbers, or none if it is not a list of numbers.
std::vector<double> numbers_in(const std::string& label) {
  std::vector<double> numbers;
  for (std::size_t start = 0, end = 0; start <= label.size(); start = end + 1) {
    end = std::min(label.find(',', start), label.size());
    const auto number = parse_real(std::string_view(label).substr(start, end - start));
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

bool is_fraction(double number) {
  return number != std::floor(number);
}

/// An attribute's key, with the vertices' before the edges', and a place in its lists of numbers.
using Coordinate = std::tuple<bool, std::string, std::size_t>;

/// A graph's numbers in each coordinate, in increasing order.
class Features {
 public:
  explicit Features(const LabelledGraph& graph) {
    for (const Attribute& one : graph.lists()->vertex_attributes) add(one, /*is_of_edges=*/false);
    for (const Attribute& one : graph.lists()->edge_attributes) add(one, /*is_of_edges=*/true);
    for (auto& [coordinate, numbers] : columns_) std::ranges::sort(numbers);
  }

  [[nodiscard]] const std::map<Coordinate, std::vector<double>>& columns() const {
    return columns_;
  }

  /// How far rounding may have moved a number. Sums lose digits, so small ones get more room.
  [[nodiscard]] double tolerance(double number) const {
    const bool is_single = static_cast<float>(number) == number;
    return (is_single ? 2e-6 : 1e-12) * std::abs(number) + 1e-6 * std::min(1.0, largest_);
  }

  [[nodiscard]] bool are_close(double a, double b) const {
    if (!is_fraction(a) && !is_fraction(b)) return a == b;
    return std::abs(a - b) <= std::min(tolerance(a), tolerance(b));
  }

  [[nodiscard]] bool agree_with(const Features& other) const {
    return std::ranges::equal(columns_, other.columns_, [&](const auto& own, const auto& others) {
      return std::ranges::equal(own.second, others.second,
                                [&](double a, double b) { return are_close(a, b); });
    });
  }

 private:
  void add(const Attribute& attribute, bool is_of_edges) {
    std::vector<std::vector<double>> rows(attribute.values.size());
    std::ranges::transform(attribute.values, rows.begin(), numbers_in);
    std::vector<std::vector<double>*> columns;
    for (const std::uint32_t index : attribute.indices) {
      for (std::size_t place = 0; place < rows[index].size(); ++place) {
        if (place == columns.size())
          columns.push_back(&columns_[{is_of_edges, attribute.key, place}]);
        columns[place]->push_back(rows[index][place]);
        largest_ = std::max(largest_, std::abs(rows[index][place]));
      }
    }
  }

  std::map<Coordinate, std::vector<double>> columns_;
  double largest_ = 0;
};

/// Where the sum of a near copy of a graph may lie.
struct SumRange {
  std::pair<Vertex, std::size_t> counts;
  double low = 0;
  double high = 0;
  std::size_t graph = 0;
};

SumRange sum_range(const LabelledGraph& graph, std::size_t index) {
  SumRange range{.counts = {graph.order(), graph.size()}, .graph = index};
  const Features features(graph);
  double weight = 1;
  for (const auto& [coordinate, numbers] : features.columns()) {
    weight = 1 + std::fmod(weight + std::numbers::phi, 1);
    for (const double number : numbers) {
      range.low += weight * (std::abs(number) - features.tolerance(number));
      range.high += weight * (std::abs(number) + features.tolerance(number));
    }
  }
  return range;
}

/// The groups of two or more graphs whose ranges overlap, each in increasing order.
std::vector<std::vector<std::size_t>> candidate_groups(std::span<const LabelledGraph> graphs) {
  std::vector<SumRange> ranges;
  for (std::size_t index = 0; index < graphs.size(); ++index) {
    if (graphs[index].lists() != nullptr) ranges.push_back(sum_range(graphs[index], index));
  }
  std::ranges::sort(ranges, {}, [](const SumRange& one) { return std::pair(one.counts, one.low); });
  std::vector<std::vector<std::size_t>> groups;
  double reach = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    if (i == 0 || ranges[i].counts != ranges[i - 1].counts || ranges[i].low > reach) {
      groups.emplace_back();
      reach = ranges[i].high;
    }
    groups.back().push_back(ranges[i].graph);
    reach = std::max(reach, ranges[i].high);
  }
  std::erase_if(groups, [](const auto& group) { return group.size() < 2; });
  for (std::vector<std::size_t>& group : groups) std::ranges::sort(group);
  return groups;
}

/// Gives the numbers of some graphs one name wherever a chain of close ones joins them.
class Rounding {
 public:
  void add(const Features& features) {
    for (const auto& [coordinate, numbers] : features.columns()) {
      for (const double number : numbers) {
        double& tolerance = tolerances_[coordinate][number];
        tolerance = std::max(tolerance, features.tolerance(number));
      }
    }
  }

  /// Returns whether any two numbers got one name.
  bool join_close_numbers() {
    bool has_joined = false;
    for (const auto& [coordinate, numbers] : tolerances_) {
      std::map<double, double>& names = names_[coordinate];
      for (const auto& [number, tolerance] : numbers) {
        const auto lower = names.rbegin();
        const bool joins = !names.empty() && number - lower->first <= tolerance &&
                           (is_fraction(number) || is_fraction(lower->first));
        names.emplace(number, joins ? lower->second : number);
        has_joined |= joins;
      }
    }
    return has_joined;
  }

  [[nodiscard]] LabelledGraph rounded(const LabelledGraph& graph) const {
    GraphLists lists = *graph.lists();
    for (Attribute& one : lists.vertex_attributes) round(one, /*is_of_edges=*/false);
    for (Attribute& one : lists.edge_attributes) round(one, /*is_of_edges=*/true);
    return LabelledGraph(std::move(lists));
  }

 private:
  void round(Attribute& attribute, bool is_of_edges) const {
    std::vector<std::string> rounded = attribute.values;
    for (std::string& label : rounded) {
      const std::vector<double> numbers = numbers_in(label);
      std::string names;
      for (std::size_t place = 0; place < numbers.size(); ++place)
        names += fmt::format(
            "{},", names_.at({is_of_edges, attribute.key, place}).at(numbers[place]) + 0.0);
      // A double does not hold every digit of a long whole number.
      const auto is_long = [](double number) { return std::abs(number) >= 0x1p53; };
      if (!numbers.empty() && std::ranges::none_of(numbers, is_long)) label = names;
    }
    std::map<std::string, std::uint32_t> places;
    attribute.values.clear();
    for (std::uint32_t& index : attribute.indices) {
      const auto [place, is_new] = places.try_emplace(rounded[index], places.size());
      if (is_new) attribute.values.push_back(place->first);
      index = place->second;
    }
  }

  std::map<Coordinate, std::map<double, double>> tolerances_;
  std::map<Coordinate, std::map<double, double>> names_;
};

}  // namespace

bool has_fractions(const LabelledGraph& graph) {
  if (graph.lists() == nullptr) return false;
  for (const auto* const attributes :
       {&graph.lists()->vertex_attributes, &graph.lists()->edge_attributes}) {
    for (const Attribute& attribute : *attributes) {
      for (const std::string& label : attribute.values) {
        if (label.find_first_of(".e") != std::string::npos && !numbers_in(label).empty())
          return true;
      }
    }
  }
  return false;
}

std::vector<NearCopy> near_copies(std::span<const LabelledGraph> graphs,
                                  const Allowance& allowance) {
  if (std::ranges::none_of(graphs, has_fractions)) return {};
  Classifier classifier("exact", allowance);
  std::vector<std::size_t> classified;
  for (const std::vector<std::size_t>& group : candidate_groups(graphs)) {
    Rounding rounding;
    for (const std::size_t graph : group) rounding.add(Features(graphs[graph]));
    if (!rounding.join_close_numbers()) continue;
    for (const std::size_t graph : group) {
      classifier.add({.graph = rounding.rounded(graphs[graph])});
      classified.push_back(graph);
    }
  }
  const Classification found = classifier.finish();
  if (!found.failures.empty()) {
    throw Error("the limits are too low to tell which graphs are copies up to rounding",
                ErrorKind::unfinished);
  }
  const auto exact_digest = [&](std::size_t graph) {
    return stable_colouring(graphs[graph].coloured()).digest;
  };
  std::vector<NearCopy> copies;
  std::vector<std::vector<std::pair<std::size_t, Features>>> originals(found.classes);
  for (std::size_t i = 0; i < classified.size(); ++i) {
    const std::size_t graph = classified[i];
    Features features(graphs[graph]);
    // A long chain of close numbers may have joined some that are far apart.
    auto& of_class = originals[found.class_of[i]];
    const auto original = std::ranges::find_if(
        of_class, [&](const auto& one) { return features.agree_with(one.second); });
    if (original == of_class.end()) {
      of_class.emplace_back(graph, std::move(features));
    } else if (exact_digest(graph) != exact_digest(original->first)) {
      copies.push_back({.copy = graph, .original = original->first});
    }
  }
  return copies;
}

}  // namespace rsvp::harness
