#include <deque>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/classes/classifier.hpp"
#include "harness/classes/name_list.hpp"
#include "harness/cli/graph_output.hpp"
#include "harness/cli/inputs.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {
namespace {

using harness::Classification;

/// For --unique: the texts of the graphs that may turn out to be the first of their classes.
class FirstGraphs {
 public:
  explicit FirstGraphs(const Arguments& arguments) : output_(arguments.unique, arguments) {}

  void add(const InputGraph& named, bool is_repeat) {
    is_kept_.push_back(!is_repeat);
    if (is_repeat) return;
    const GraphText graph = output_.as_written(named);
    const std::string entry = graph.ending + '/' + graph.text;
    bytes_.insert(bytes_.end(), entry.begin(), entry.end());
    sizes_.push_back(entry.size());
  }

  /// A graph in no class may be the only one of its kind, so it is written too.
  void write(const Classification& found, const harness::NameList& names) {
    for (std::size_t graph = 0, next_class = 0; graph < is_kept_.size(); ++graph) {
      if (!is_kept_[graph]) continue;
      const std::string entry = take_entry();
      const bool is_first = found.class_of[graph] == next_class;
      next_class += is_first ? 1 : 0;
      const std::size_t slash = entry.find('/');
      if (is_first || found.failures.contains(graph))
        output_.add(names[graph], {entry.substr(slash + 1), entry.substr(0, slash)});
    }
    output_.close();
  }

 private:
  std::string take_entry() {
    const auto end = bytes_.begin() + static_cast<std::ptrdiff_t>(sizes_.front());
    std::string entry(bytes_.begin(), end);
    bytes_.erase(bytes_.begin(), end);
    sizes_.pop_front();
    return entry;
  }

  GraphOutput output_;
  std::vector<bool> is_kept_;
  std::deque<char> bytes_;  ///< For each kept graph: its ending, a slash and its text.
  std::deque<std::size_t> sizes_;
};

struct Sorted {
  Classification found;
  harness::NameList names;
  std::vector<std::size_t> file_ends;  ///< The graphs that had been read after each file.
  bool is_exact = false;

  [[nodiscard]] std::size_t graphs() const { return found.class_of.size(); }
  [[nodiscard]] std::size_t repeats() const {
    return graphs() - found.failures.size() - found.classes;
  }

  /// Classes are numbered as they appear, so a file shares those below its first new one.
  [[nodiscard]] std::vector<std::uint32_t> shared() const {
    std::vector<bool> is_shared(found.classes);
    std::size_t graph = 0;
    std::uint32_t classes = 0;
    for (const std::size_t end : file_ends) {
      for (const std::uint32_t earlier = classes; graph < end; ++graph) {
        const std::uint32_t number = found.class_of[graph];
        if (number < earlier) is_shared[number] = true;
        if (number == classes) ++classes;
      }
    }
    std::vector<std::uint32_t> numbers;
    for (std::uint32_t number = 0; number < classes; ++number) {
      if (is_shared[number]) numbers.push_back(number);
    }
    return numbers;
  }

  [[nodiscard]] std::string class_text(std::size_t graph, const char* none) const {
    const std::uint32_t number = found.class_of[graph];
    return number == Classification::no_class ? none : fmt::format_int(number).str();
  }
};

/// Prints a piece of text for each graph, without holding them all.
void print_each(const Sorted& sorted,
                const std::function<void(std::size_t, std::string&)>& append) {
  constexpr std::size_t enough_bytes = 1 << 16;
  std::string text;
  for (std::size_t graph = 0; graph < sorted.graphs(); ++graph) {
    append(graph, text);
    if (text.size() < enough_bytes) continue;
    print(text);
    text.clear();
  }
  print(text);
}

void print_lines(const Sorted& sorted) {
  print_each(sorted, [&](std::size_t graph, std::string& text) {
    text.append(sorted.class_text(graph, "-")).append(1, '\t');
    text.append(printable(sorted.names[graph])).append(1, '\n');
  });
}

void print_json(const Sorted& sorted, const std::string& method) {
  Json head{{"method", method},
            {"exact", sorted.is_exact},
            {"graphs", sorted.graphs()},
            {"classes", sorted.found.classes},
            {"duplicates", sorted.is_exact ? Json(sorted.repeats()) : Json()},
            {"shared", sorted.shared()},
            {"unfinished", Json::array()}};
  for (const auto& [graph, outcome] : sorted.found.failures) {
    head["unfinished"].push_back({{"graph", graph},
                                  {"name", sorted.names[graph]},
                                  {"status", name_of(outcome.status)},
                                  {"reason", outcome.reason}});
  }
  const std::string opening = json_text(head);
  print(opening.substr(0, opening.rfind('}')) + R"(,"class_of":[)");
  print_each(sorted, [&](std::size_t graph, std::string& text) {
    text += (graph == 0 ? "" : ",") + sorted.class_text(graph, "null");
  });
  print(R"(],"names":[)");
  print_each(sorted, [&](std::size_t graph, std::string& text) {
    text += (graph == 0 ? "" : ",") + json_text(sorted.names[graph]);
    text.pop_back();
  });
  print("]}\n");
}

std::string classes_text(std::size_t count) {
  return fmt::format("{} class{}", count, count == 1 ? "" : "es");
}

std::string sharing_text(std::vector<std::uint32_t> shared) {
  constexpr std::size_t most_listed = 20;
  if (shared.empty()) return "the files share no class";
  const std::size_t count = shared.size();
  shared.resize(std::min(count, most_listed));
  return fmt::format("the files share {}: {}{}", classes_text(count), fmt::join(shared, ", "),
                     count > most_listed ? " and more, which --json lists" : "");
}

std::string totals_text(const Sorted& sorted, const std::string& method) {
  const std::size_t failures = sorted.found.failures.size();
  const std::string repeats =
      sorted.is_exact
          ? counted(sorted.repeats(), "duplicate")
          : fmt::format("{} that {} cannot tell from an earlier one, which need not be duplicates",
                        sorted.repeats(), method);
  return fmt::format("{}, {}, {}{}", counted(sorted.graphs(), "graph"),
                     classes_text(sorted.found.classes), repeats,
                     failures == 0 ? "" : fmt::format(", and {} in no class", failures));
}

}  // namespace

int classes(const Arguments& arguments) {
  const std::string& method = arguments.method;
  if (arguments.unique == "-" && arguments.json)
    throw Error("--json and --unique - cannot share standard output");
  std::optional<FirstGraphs> firsts;
  if (!arguments.unique.empty()) firsts.emplace(arguments);
  Sorted sorted;
  harness::Classifier classifier(method, arguments.allowance(),
                                 [&](const InputGraph& named, bool is_repeat) {
                                   sorted.names.add(named.name);
                                   if (firsts) firsts->add(named, is_repeat);
                                 });
  // An invariant's buckets call no graphs the same, but --unique writes them again.
  ReadOptions options = arguments.read_options(
      classifier.is_exact() || firsts ? OpenAttributes::keep : OpenAttributes::ignore);
  options.allows_absent_labels = true;
  LabelSearch search;
  options.keeps_lines = firsts.has_value();
  std::size_t graphs = 0;
  const Inputs inputs(arguments);
  for (std::size_t index = 0; index < arguments.names.size(); ++index) {
    inputs.read(index, options, [&](InputGraph&& named) {
      ++graphs;
      search.add(named);
      classifier.add(std::move(named));
    });
    sorted.file_ends.push_back(graphs);
  }
  search.require_found();
  sorted.found = classifier.finish();
  sorted.is_exact = classifier.is_exact();

  if (firsts) firsts->write(sorted.found, sorted.names);
  if (arguments.json) print_json(sorted, method);
  if (!arguments.json && arguments.unique != "-") print_lines(sorted);
  for (const auto& [graph, outcome] : sorted.found.failures)
    notify(failure_text(sorted.names[graph], method, outcome));
  if (firsts && !sorted.found.failures.empty())
    notify("--unique also kept the graphs that are in no class, so some may be duplicates");
  if (arguments.names.size() > 1)
    notify((sorted.found.failures.empty() ? "" : "of the graphs that finished, ") +
           sharing_text(sorted.shared()));
  notify(totals_text(sorted, method));
  return sorted.found.failures.empty() ? 0 : 2;
}

}  // namespace rsvp::cli
