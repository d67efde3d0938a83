#include "harness/methods/registry.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "baselines/ladder.hpp"
#include "baselines/pair_values.hpp"
#include "baselines/solvers.hpp"
#include "baselines/weisfeiler_leman.hpp"
#include "harness/methods/adapters.hpp"
#include "harness/methods/staged.hpp"
#include "rsvp/error.hpp"
#include "rsvp/reference.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using baselines::Colours;
using Setup = const MethodSetup&;

/// The K of wlK or fwlK, and 0 for any other name.
std::uint64_t dimension_of(const std::string& name) {
  constexpr unsigned largest_k = 64;
  const bool is_folklore = name.starts_with("fwl");
  if (!is_folklore && !name.starts_with("wl")) return 0;
  const std::string digits = name.substr(is_folklore ? 3 : 2);
  const std::uint64_t k = parse_count(digits).value_or(0);
  return k <= largest_k && digits == std::to_string(k) ? k : 0;
}

/// For a name such as wl3 or fwl2.
MethodPointer weisfeiler_leman(Setup setup) {
  const bool is_folklore = setup.name.starts_with("fwl");
  const std::uint64_t k = dimension_of(setup.name);
  if (k == 0) return nullptr;
  return make_invariant(
      setup,
      [=](const LabelledGraph& graph, Colours* kept) {
        return (is_folklore ? baselines::folklore_wl : baselines::oblivious_wl)(graph, k, kept)
            .digest;
      },
      [=](const LabelledGraph& graph) {
        return k == 1 ? 0 : baselines::wl_bytes(graph.order(), k, is_folklore);
      });
}

/// For a name such as wl1-r3.
MethodPointer limited_refinement(Setup setup) {
  const std::optional<unsigned> rounds = rounds_of(setup.name);
  if (!rounds) return nullptr;
  return make_invariant(setup, [rounds = *rounds](const LabelledGraph& graph, Colours* kept) {
    return baselines::limited_refinement(graph, rounds, kept);
  });
}

MethodPointer exact_with_solvers(Setup setup) {
  std::vector<MethodPointer> solvers;
  for (const std::string& name : judge_names()) solvers.push_back(make_method(name));
  return make_exact(setup, std::move(solvers));
}

struct Entry {
  std::string name;
  std::string description;  ///< For `rsvp methods`.
  Traits traits;            ///< See method.hpp. The defaults suit a plain invariant.
  std::function<MethodPointer(Setup)> make;  ///< Usually by a function of adapters.hpp.
  std::string title;                         ///< In tables, if `title_of` cannot work it out.
};

constexpr Traits on_labels{.reads_labels = true, .has_colours = true};

Traits ablated(Ablation ablation) {
  return {.has_colours = true, .signature = Options{.ablation = ablation}};
}

std::vector<Entry> all_entries() {
  std::vector<Entry> entries{
      {"rsvp",
       "The paper's test, bit-parallel",
       {.has_colours = true, .prover = "rsvp-plus", .signature = Options()},
       make_rsvp},
      {"rsvp-reference",
       "The paper's test in exact rationals: slow, with the same digest",
       {.signature = Options()},
       [](Setup setup) {
         return make_invariant(setup, [](const LabelledGraph& graph, Colours* /*kept*/) {
           return reference::digest(graph.coloured());
         });
       }},
      {"rsvp-parents",
       "RSVP with the exponent counting parents, as the paper's prose has it",
       {.has_colours = true, .signature = Options{.exponent = Exponent::parents}},
       make_rsvp},
      {"rsvp-no-avpd", "RSVP without the mean distance between parents", ablated(Ablation::no_avpd),
       make_rsvp},
      {"rsvp-no-revisits", "RSVP with plain BFS in place of the paper's modified one",
       ablated(Ablation::no_revisits), make_rsvp},
      {"rsvp-no-counts", "RSVP with every exponent 1", ablated(Ablation::no_counts), make_rsvp},
      {"rsvp-refined",
       "Ours: colour refinement over RSVP's values",
       {.is_ours = true, .has_colours = true},
       make_refined_rsvp},
      {"rsvp-plus",
       "Ours: a staged polynomial test of a pair, with mappings and proofs",
       {.kind = MethodKind::pairwise, .is_ours = true, .prover = "rsvp-plus"},
       make_plus},
      {"exact",
       "Ours: the complete engine and last the solvers, for an answer on every pair",
       {.kind = MethodKind::pairwise,
        .is_ours = true,
        .is_complete = true,
        .solves_tasks = true,
        .prover = "exact"},
       exact_with_solvers},
      {"wl1", "Colour refinement: the paper's WL and 2-WL", on_labels, weisfeiler_leman},
      {"wl1-r2",
       "wl1 for 2 rounds, which bounds 2 layers; wl1-rK exists for any K",
       {.reads_labels = true, .has_colours = true},
       limited_refinement},
      {"wl2", "Oblivious 2-WL, as strong as wl1; wlK exists for any K", on_labels,
       weisfeiler_leman},
      {"wl3", "Oblivious 3-WL, as strong as fwl2", on_labels, weisfeiler_leman},
      {"fwl2", "Folklore 2-WL: the paper's 3-WL; fwlK exists for any K", on_labels,
       weisfeiler_leman},
      {"fwl3", "Folklore 3-WL: the paper's 4-WL", on_labels, weisfeiler_leman},
      {"gdwl", "Generalised distance WL on shortest-path and resistance distance", on_labels,
       [](Setup setup) {
         return make_invariant(
             setup, baselines::generalised_distance_wl,
             [](const LabelledGraph& graph) { return 16 * std::pow(graph.order(), 2); });
       },
       "GD-WL"},
  };
  for (const baselines::Solver& solver : baselines::solvers()) {
    entries.push_back({solver.name,
                       solver.description,
                       {.kind = MethodKind::solver,
                        .is_reserve_judge = solver.is_in_reserve,
                        .is_complete = true,
                        .solves_tasks = true},
                       [&solver](Setup setup) { return make_solver(setup, solver); },
                       solver.title});
  }
  for (const baselines::Rung& rung : baselines::ladder()) {
    entries.push_back(
        {rung.name,
         rung.description,
         {.reads_labels = true, .has_colours = rung.has_colours},
         [&rung](Setup setup) { return make_invariant(setup, rung.digest, rung.bytes); },
         rung.title});
  }
  return entries;
}

const std::vector<Entry>& registry() {
  static const std::vector<Entry> entries = all_entries();
  return entries;
}

const Entry* find_entry(const std::string& name) {
  const auto found = std::ranges::find(registry(), name, &Entry::name);
  return found == registry().end() ? nullptr : &*found;
}

/// The methods that a name such as `ladder` stands for. None for any other name.
std::vector<std::string> members_of(const std::string& group) {
  constexpr unsigned most_listed_rounds = 6;
  std::vector<std::string> members;
  if (group == "ladder") {
    members.emplace_back("wl1");
    for (const baselines::Rung& rung : baselines::ladder()) members.emplace_back(rung.name);
    members.insert(members.end(), {"fwl2", "rsvp"});
  } else if (group == "rounds") {
    for (unsigned rounds = 0; rounds <= most_listed_rounds; ++rounds)
      members.push_back(fmt::format("wl1-r{}", rounds));
    members.emplace_back("wl1");
  } else if (group == "ablation") {
    members = names_of_methods([](const Traits& traits) {
      return traits.signature && traits.signature->ablation != Ablation::none;
    });
    members.insert(members.begin(), "rsvp");
  } else if (group == "solvers") {
    members = names_of_methods([](const Traits& traits) { return traits.is_complete; });
  }
  return members;
}

}  // namespace

std::vector<MethodInfo> method_list() {
  constexpr const char* kinds[] = {"invariant", "solver", "pairwise"};
  std::vector<MethodInfo> list;
  for (const Entry& entry : registry())
    list.push_back({entry.name, kinds[static_cast<int>(entry.traits.kind)], entry.description});
  return list;
}

std::vector<std::string> names_of_methods(const std::function<bool(const Traits&)>& is_wanted) {
  std::vector<std::string> names;
  for (const Entry& entry : registry()) {
    if (is_wanted(entry.traits)) names.push_back(entry.name);
  }
  return names;
}

MethodPointer make_method(const std::string& name, unsigned threads) {
  if (const Entry* const entry = find_entry(name))
    return entry->make({name, entry->traits, threads});
  if (MethodPointer method = weisfeiler_leman({name, on_labels})) return method;
  if (MethodPointer method = limited_refinement({name, on_labels})) return method;
  if (!members_of(name).empty())
    throw Error(name + " stands for several methods, so only " + setting("methods") + " takes it");
  throw Error(support::unknown_name("method", name,
                                    names_of_methods([](const Traits& /*any*/) { return true; })));
}

Traits traits_of(const std::string& name) {
  const Entry* const entry = find_entry(name);
  return entry != nullptr ? entry->traits : Traits();
}

std::vector<std::string> with_groups_expanded(const std::vector<std::string>& names) {
  std::vector<std::string> expanded;
  for (const std::string& name : names) {
    const std::vector<std::string> members = members_of(name);
    if (members.empty()) expanded.push_back(name);
    for (const std::string& member : members) {
      if (std::ranges::count(names, member) + std::ranges::count(expanded, member) == 0)
        expanded.push_back(member);
    }
  }
  return expanded;
}

std::string title_of(const std::string& name) {
  if (const std::optional<unsigned> rounds = rounds_of(name))
    return fmt::format("1-WL, {}", counted(*rounds, "round"));
  if (name == "wl1") return "1-WL";
  // Papers on graph networks count as the oblivious test does, and run the folklore one.
  if (const std::uint64_t k = dimension_of(name))
    return name.starts_with("fwl") ? fmt::format("{}-WL", k + 1)
                                   : fmt::format("oblivious {}-WL", k);
  const Entry* const entry = find_entry(name);
  if (entry == nullptr) return name;
  constexpr std::string_view stem = "rsvp";
  if (name.starts_with(stem)) return "RSVP" + name.substr(stem.size());
  return entry->title.empty() ? name : entry->title;
}

std::optional<unsigned> rounds_of(const std::string& name) {
  constexpr std::string_view prefix = "wl1-r";
  constexpr unsigned most_rounds = 1'000'000;
  if (!name.starts_with(prefix)) return std::nullopt;
  const std::string digits = name.substr(prefix.size());
  const std::optional<std::uint64_t> rounds = parse_count(digits);
  if (!rounds || *rounds > most_rounds || digits != std::to_string(*rounds)) return std::nullopt;
  return *rounds;
}

void require_free_name(const std::string& name) {
  if (find_entry(name) != nullptr || dimension_of(name) != 0)
    throw Error("the name " + name + " belongs to a built-in method");
}

void require_distinct_names(const std::vector<MethodPointer>& methods) {
  for (const MethodPointer& method : methods) {
    if (std::ranges::count(methods, method->name(), &Method::name) > 1)
      throw Error("the method " + method->name() + " is given twice");
  }
}

std::string external_name(const std::string& definition) {
  return definition.substr(0, definition.find('='));
}

const std::vector<std::string>& judge_names() {
  static const std::vector<std::string> names =
      names_of_methods([](const Traits& traits) { return traits.kind == MethodKind::solver; });
  return names;
}

bool is_judge(const std::string& name) {
  return std::ranges::count(judge_names(), name) != 0;
}

}  // namespace rsvp::harness
