#include "datasets/pair_list.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/io/encoding.hpp"
#include "rsvp/io/fields.hpp"
#include "rsvp/io/lines.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::datasets {
namespace {

using Row = std::vector<std::string_view>;

/// Finds a graph by its name in the tables, by a longer path to it, or without its ending.
class GraphNames {
 public:
  explicit GraphNames(const Instances& instances) : instances_(instances) {
    for (std::size_t i = 0; i < instances.size(); ++i) {
      whole_.emplace(instances[i].name, i);
      stems_.emplace(std::filesystem::path(instances[i].name).replace_extension(), i);
    }
  }

  [[nodiscard]] std::size_t find(std::string_view name) const {
    for (std::string rest(name);; rest.erase(0, rest.find('/') + 1)) {
      if (whole_.contains(rest)) return whole_.at(rest);
      if (stems_.count(rest) == 1) return stems_.find(rest)->second;
      if (stems_.contains(rest)) {
        throw Error(fmt::format("{} could be several graphs, such as {}", quote(name),
                                quote(instances_[stems_.find(rest)->second].name)));
      }
      if (rest.find('/') == std::string::npos) break;
    }
    const std::string example =
        instances_.empty() ? "" : "; the family has names such as " + quote(instances_[0].name);
    throw Error(fmt::format("there is no graph {}{}", quote(name), example));
  }

 private:
  const Instances& instances_;
  std::map<std::string, std::size_t> whole_;
  std::multimap<std::string, std::size_t> stems_;
};

/// Other columns are the user's own.
class PairColumns {
 public:
  explicit PairColumns(const Row& headings) {
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const std::string name = lower(headings[column]);
      if (is_one_of(name, {"a", "b", "truth"}) && !places_.emplace(name, column).second)
        throw Error("two columns are called " + name);
    }
    if (!places_.contains("a") || !places_.contains("b"))
      throw Error("the first row must name the columns a and b, and may name truth");
  }

  [[nodiscard]] std::string_view field(const Row& row, const std::string& name) const {
    const auto found = places_.find(name);
    return found == places_.end() || found->second >= row.size() ? "" : row[found->second];
  }

 private:
  std::map<std::string, std::size_t> places_;
};

Truth stated_truth(std::string_view field) {
  const std::string word = lower(field);
  if (word.empty()) return Truth::unknown;
  if (is_one_of(word, {"different", "isomorphic", "unknown"})) return truth_named(word);
  throw Error("the truth must be different, isomorphic or empty, not " + quote(field));
}

void add_listed_pair(Pair pair, ListedPair listed, const Instances& instances, PairList& list) {
  const std::string& a = instances[pair.a].name;
  const std::string& b = instances[pair.b].name;
  if (pair.a == pair.b) throw Error(quote(a) + " is paired with itself");
  for (const auto& key : {std::pair(a, b), std::pair(b, a)}) {
    if (list.rows.contains(key))
      throw Error(fmt::format("this pair is in row {} too", list.rows.at(key).row));
  }
  list.pairs.push_back(pair);
  list.rows[{a, b}] = listed;
}

}  // namespace

PairList read_pair_list(const std::filesystem::path& path, const Instances& instances,
                        const ReadOptions& options) {
  input::Bytes bytes = input::Bytes::open(path);
  input::Decoder decoder(bytes, "");
  input::Lines lines(decoder.text(), options);
  const GraphNames names(instances);
  input::FieldSplitter splitter(',');
  std::optional<PairColumns> columns;
  PairList list;
  while (const std::optional<std::string_view> line = lines.next_raw()) {
    if (trim(*line).empty() || line->starts_with("# ")) continue;
    try {
      if (!columns) splitter = input::FieldSplitter::for_rows({*line});
      if (!splitter.split(*line)) throw Error("a quotation is not closed");
      const Row& row = splitter.fields();
      if (row.empty()) continue;
      if (!columns) {
        columns.emplace(row);
        continue;
      }
      const Pair pair{names.find(columns->field(row, "a")), names.find(columns->field(row, "b"))};
      add_listed_pair(pair, {lines.line(), stated_truth(columns->field(row, "truth"))}, instances,
                      list);
    } catch (const Error& fault) {
      throw Error(fmt::format("{}, row {}: {}", path.string(), lines.line(), fault.what()));
    }
  }
  if (list.pairs.empty()) throw Error(path.string() + " lists no pair");
  return list;
}

}  // namespace rsvp::datasets
