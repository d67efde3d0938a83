// `families` and `methods`.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/catalog.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/methods/registry.hpp"
#include "harness/report/grid.hpp"
#include "harness/results/paper.hpp"

namespace rsvp::cli {
namespace {

Json family_json(const datasets::Family& family) {
  Json json{{"id", family.id},         {"title", family.title},
            {"table", nullptr},        {"pairing", datasets::pairing_name(family.pairing)},
            {"credit", family.credit}, {"sources", Json::array()},
            {"construction", nullptr}};
  for (const int table : {1, 2}) {
    if (std::ranges::count(harness::paper_rows(table), family.id, &harness::PaperRow::id) != 0)
      json["table"] = table;
  }
  for (const datasets::Source& source : family.sources) {
    json["sources"].push_back({{"file", source.file},
                               {"urls", source.urls},
                               {"index_pages", source.index_pages},
                               {"bundles", source.bundles}});
  }
  if (family.construction) {
    const datasets::Construction& construction =
        datasets::find_construction(family.construction->name);
    json["construction"] = {{"name", construction.name},
                            {"origin", construction.is_analogue ? "analogue" : "constructed"},
                            {"size", construction.size_meaning},
                            {"sizes", family.construction->sizes}};
  }
  return json;
}

}  // namespace

int families(const Arguments& arguments) {
  Json list = Json::array();
  harness::Grid grid{"",
                     {{"", "id", true},
                      {"", "table"},
                      {"", "title", true},
                      {"", "published", true},
                      {"", "built in", true},
                      {"", "what --sizes means", true}}};
  for (const datasets::Family& family : datasets::catalog()) {
    const Json& json = list.emplace_back(family_json(family));
    grid.rows.push_back(
        {family.id, json["table"].is_null() ? "" : json_words(json["table"]), family.title,
         family.sources.empty() ? "no" : "yes",
         family.construction ? json["construction"]["origin"].get<std::string>() : "no",
         family.construction ? json["construction"]["size"].get<std::string>() : ""});
  }
  grid.notes = {"tu:NAME is any TU data set, such as tu:MUTAG."};
  print(arguments.json ? json_text(list, 2) : harness::as_terminal(grid));
  return 0;
}

int methods(const Arguments& arguments) {
  Json list = Json::array();
  harness::Grid grid{"", {{"", "name", true}, {"", "description", true}}};
  for (const auto& [name, kind, description] : harness::method_list()) {
    list.push_back({{"name", name},
                    {"title", harness::title_of(name)},
                    {"kind", kind},
                    {"ours", harness::traits_of(name).is_ours},
                    {"description", description}});
    grid.rows.push_back({name, description});
  }
  for (const char* const group : {"ablation", "ladder", "rounds", "solvers"}) {
    grid.notes.push_back(fmt::format("In --methods, {} stands for {}.", group,
                                     fmt::join(harness::with_groups_expanded({group}), ", ")));
  }
  print(arguments.json ? json_text(list, 2) : harness::as_terminal(grid));
  return 0;
}

}  // namespace rsvp::cli
