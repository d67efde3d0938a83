#include "harness/results/diff.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/error.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;

bool has(const Names& names, const std::string& name) {
  return std::ranges::count(names, name) != 0;
}

bool is_matched(const Matches& matches, const std::string& name, bool is_of_first) {
  return std::ranges::any_of(
      matches, [&](const auto& one) { return (is_of_first ? one.first : one.second) == name; });
}

Names unmatched_models(const Run& run, const Matches& matches, bool is_first) {
  Names own = run.own_columns();
  std::erase_if(own, [&](const std::string& name) { return is_matched(matches, name, is_first); });
  return own;
}

/// Two models' columns for one seed match as the models do.
void add_match(const Run& a, const Run& b, const std::string& first, const std::string& second,
               Matches& matches) {
  matches[first] = second;
  if (!a.description.options.unions.contains(first)) return;
  for (const std::string& seed : a.description.options.unions.at(first)) {
    const std::string partner = second + seed.substr(first.size());
    if (has(b.columns(), partner)) matches.emplace(seed, partner);
  }
}

std::string match_text(const Matches::value_type& match) {
  return match.first == match.second ? match.first : match.first + " and " + match.second;
}

/// Compares the records of two runs.
struct Differ {
  const Matches& matches;
  const Names& columns_a;
  const Names& columns_b;
  Changes changes;

  void count(const Matches::value_type& match) {
    if (has(columns_a, match.first) && has(columns_b, match.second)) ++changes.compared;
  }

  void diff_pair(const PairRecord& a, const PairRecord& b);
  void diff_collection(const CollectionRecord& a, const CollectionRecord& b);
};

void Differ::diff_pair(const PairRecord& a, const PairRecord& b) {
  const std::string label = a.family + ": " + a.label();
  if (a.truth != b.truth) {
    const bool is_known = a.truth != Truth::unknown && b.truth != Truth::unknown;
    (is_known ? changes.verdicts : changes.statuses)
        .push_back(fmt::format("{}: truth: {} -> {}", label, name_of(a.truth), name_of(b.truth)));
  }
  for (const Cell& before : a.cells) {
    const auto match = matches.find(before.method);
    const Cell* const after = match == matches.end() ? nullptr : b.cell(match->second);
    if (after == nullptr) continue;
    if (before.verdict && after->verdict) count(*match);
    const auto note = [&](std::vector<std::string>& list, const std::string& from,
                          const std::string& to) {
      list.push_back(fmt::format("{}: {}: {} -> {}", label, match_text(*match), from, to));
    };
    const auto [faster, slower] = std::minmax(before.seconds, after->seconds);
    if (before.status != after->status) {
      note(changes.statuses, name_of(before.status), name_of(after->status));
    } else if (before.claim && after->claim && before.claim != after->claim) {
      note(changes.verdicts, name_of(*before.claim), name_of(*after->claim));
    } else if (before.verdict != after->verdict) {
      note(changes.verdicts, name_of(*before.verdict), name_of(*after->verdict));
    } else if (before.status == Status::ok && slower >= 2 * faster && slower >= faster + 0.1) {
      note(changes.times, fmt::format("{:.3g} s", before.seconds),
           fmt::format("{:.3g} s", after->seconds));
    }
  }
}

void Differ::diff_collection(const CollectionRecord& a, const CollectionRecord& b) {
  for (const ClassCount& before : a.counts) {
    const auto match = matches.find(before.method);
    const ClassCount* const after = match == matches.end() ? nullptr : b.count(match->second);
    if (after == nullptr) continue;
    const bool are_finished = before.unfinished + after->unfinished == 0;
    if (are_finished) count(*match);
    const auto note = [&](const char* what, std::size_t from, std::size_t to) {
      (are_finished ? changes.verdicts : changes.statuses)
          .push_back(fmt::format("{}: {}: {}: {} {} -> {}", a.family, a.name, match_text(*match),
                                 from, what, to));
    };
    if (before.classes != after->classes || before.unfinished != after->unfinished) {
      note("classes", before.classes, after->classes);
    } else if (before.unseparated_pairs != after->unseparated_pairs) {
      note("unseparated pairs", before.unseparated_pairs, after->unseparated_pairs);
    }
  }
}

void note_coverage(const Run& run, const Matches& matches, bool is_first, Changes& changes) {
  const char* const which = is_first ? "first" : "second";
  if (run.pairs.size() > changes.shared_pairs) {
    changes.coverage.push_back(fmt::format("{} pairs are only in the {} run",
                                           run.pairs.size() - changes.shared_pairs, which));
  }
  for (const std::string& method : run.columns()) {
    if (!is_matched(matches, method, is_first))
      changes.coverage.push_back(fmt::format("{} is only in the {} run", method, which));
  }
}

}  // namespace

Matches match_methods(const Run& a, const Run& b, const Names& given) {
  Matches matches;
  for (const std::string& text : given) {
    const std::size_t equals = std::min(text.find('='), text.size());
    const std::string first = text.substr(0, equals);
    const std::string second = text.substr(std::min(equals + 1, text.size()));
    if (!has(a.columns(), first) || !has(b.columns(), second) || matches.contains(first)) {
      throw Error(
          fmt::format("--match takes A=B, once for each A, with A among {} and B among {}, not {}",
                      fmt::join(a.columns(), ", "), fmt::join(b.columns(), ", "), quote(text)));
    }
    add_match(a, b, first, second, matches);
  }
  const Names of_b = b.shown_methods();
  for (const std::string& method : a.shown_methods()) {
    if (has(of_b, method) && !is_matched(matches, method, false)) matches.emplace(method, method);
  }
  const Names left_in_a = unmatched_models(a, matches, true);
  const Names left_in_b = unmatched_models(b, matches, false);
  if (left_in_a.size() == 1 && left_in_b.size() == 1)
    add_match(a, b, left_in_a[0], left_in_b[0], matches);
  return matches;
}

bool leaves_own_columns(const Run& a, const Run& b, const Matches& matches) {
  return !unmatched_models(a, matches, true).empty() &&
         !unmatched_models(b, matches, false).empty();
}

Changes diff_runs(const Run& a, const Run& b, const Matches& matches) {
  Differ differ{matches, a.columns(), b.columns()};
  Changes& changes = differ.changes;
  std::map<PairRecord::Key, const PairRecord*> later;
  for (const PairRecord& pair : b.pairs) later[pair.key()] = &pair;
  for (const PairRecord& pair : a.pairs) {
    const auto found = later.find(pair.key());
    // Constructed graphs have the names of the published ones.
    if (found == later.end() || found->second->origin != pair.origin) continue;
    ++changes.shared_pairs;
    differ.diff_pair(pair, *found->second);
  }
  for (const CollectionRecord& before : a.collections) {
    for (const CollectionRecord& after : b.collections) {
      if (before.family == after.family && before.name == after.name)
        differ.diff_collection(before, after);
    }
  }
  note_coverage(a, matches, true, changes);
  note_coverage(b, matches, false, changes);
  if (a.description.seed != b.description.seed)
    changes.coverage.emplace_back("the seeds differ, and so do random graphs of one name");
  return changes;
}

}  // namespace rsvp::harness
