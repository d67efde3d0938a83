#include "harness/results/records.hpp"

#include <algorithm>
#include <cmath>

#include "harness/jobs/message.hpp"
#include "harness/methods/registry.hpp"
#include "harness/results/json_fields.hpp"
#include "harness/results/summary.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

void put_text(Json& json, const char* key, const std::string& text) {
  if (!text.empty()) json[key] = text;
}

double in_microseconds(double seconds) {
  return std::round(seconds * 1e6) / 1e6;
}

Json cell_json(const Cell& cell, Truth truth) {
  Json json{{"status", name_of(cell.status)},
            {"verdict", cell.verdict ? Json(name_of(*cell.verdict)) : Json()},
            {"seconds", in_microseconds(cell.seconds)},
            {"peak_bytes", cell.peak_bytes}};
  put_text(json, "reason", cell.reason);
  put_text(json, "stage", cell.stage);
  if (cell.candidate_is_isomorphism)
    json["candidate_is_isomorphism"] = *cell.candidate_is_isomorphism;
  if (cell.is_unconfirmed) json["unconfirmed"] = true;
  if (cell.is_cut_short) json["cut_short"] = true;
  if (cell.is_near_miss) json["near_miss"] = true;
  if (cell.doubt != Doubt::none && truth != Truth::isomorphic)
    json[cell.doubt == Doubt::slight ? "single_precision" : "undecided"] = true;
  if (cell.claim) json["claim"] = name_of(*cell.claim);
  if (const auto is_correct = is_claim_correct(cell, truth)) json["correct"] = *is_correct;
  if (cell.has_false_mapping) json["false_mapping"] = true;
  for (const Cell& trial : cell.numberings) json["numberings"].push_back(cell_json(trial, truth));
  return json;
}

Cell parse_cell(const std::string& method, const Json& json) {
  Cell cell{method,
            status_named(json.at("status")),
            std::nullopt,
            json.at("seconds"),
            json.at("peak_bytes"),
            json.value("reason", ""),
            json.value("stage", "")};
  if (cell.status == Status::ok) cell.verdict = verdict_named(json.at("verdict"));
  if (json.contains("candidate_is_isomorphism"))
    cell.candidate_is_isomorphism = json["candidate_is_isomorphism"].get<bool>();
  cell.is_unconfirmed = json.value("unconfirmed", false);
  cell.is_near_miss = json.value("near_miss", false);
  if (json.value("single_precision", false)) cell.doubt = Doubt::slight;
  if (json.value("undecided", cell.is_near_miss)) cell.doubt = Doubt::undecided;
  if (json.contains("claim")) cell.claim = datasets::truth_named(json["claim"]);
  cell.has_false_mapping = json.value("false_mapping", false);
  for (const Json& trial : json.value("numberings", Json::array()))
    cell.numberings.push_back(parse_cell(method, trial));
  // A record without the key shows a kill only by its reason.
  const auto died_of = [&](const std::string& signal) {
    return cell.status == Status::crashed &&
           cell.reason.find(" died of signal " + signal + " (") != std::string::npos;
  };
  cell.is_cut_short = json.value("cut_short", died_of("9") || died_of("15"));
  return cell;
}

template <class Record>
std::size_t keep_last_of_each(std::vector<Record>& records) {
  std::set<decltype(records[0].key())> seen;
  std::ranges::reverse(records);
  const std::size_t dropped = std::erase_if(
      records, [&](const Record& record) { return !seen.insert(record.key()).second; });
  std::ranges::reverse(records);
  return dropped;
}

}  // namespace

std::optional<bool> is_claim_correct(const Cell& cell, Truth truth) {
  Truth expected = truth;
  for (const Cell& trial : cell.trials()) {
    if (!trial.claim || !trial.is_decided()) continue;
    if (expected == Truth::unknown) expected = *trial.claim;
    if (trial.claim != expected || trial.has_false_mapping) return false;
  }
  if (!cell.claim || !cell.is_decided() || truth == Truth::unknown) return std::nullopt;
  return true;
}

std::size_t PairRecord::results_cut_short() const {
  return std::ranges::count(cells, true, &Cell::is_cut_short);
}

const Cell* PairRecord::cell(const std::string& method) const {
  const auto found = std::ranges::find(cells, method, &Cell::method);
  return found == cells.end() ? nullptr : &*found;
}

bool PairRecord::is_undecided_by(const std::string& method) const {
  const Cell* const own = cell(method);
  return truth != Truth::isomorphic && own != nullptr && own->doubt == Doubt::undecided;
}

double GraphCell::seconds() const {
  return times.empty() ? 0 : median_of(times);
}

const GraphCell* GraphRecord::cell(const std::string& method) const {
  const auto found = std::ranges::find(cells, method, &GraphCell::method);
  return found == cells.end() ? nullptr : &*found;
}

const ClassCount* CollectionRecord::count(const std::string& method) const {
  const auto found = std::ranges::find(counts, method, &ClassCount::method);
  return found == counts.end() ? nullptr : &*found;
}

std::vector<std::string> Run::external_columns() const {
  std::vector<std::string> names(description.options.external.size());
  std::ranges::transform(description.options.external, names.begin(), external_name);
  return names;
}

std::vector<std::string> Run::own_columns() const {
  std::vector<std::string> names = external_columns();
  std::erase_if(names, [&](const std::string& name) { return is_seed(name); });
  return names;
}

std::vector<std::string> Run::own_invariants() const {
  std::vector<std::string> names = own_columns();
  std::erase_if(names, [&](const std::string& name) {
    return has_task() || std::ranges::count(description.options.pair_solvers, name) != 0;
  });
  return names;
}

std::vector<std::string> Run::reading_order() const {
  std::vector<std::string> order;
  for (const std::string& own : own_columns()) {
    order.push_back(own);
    const auto seeds = description.options.unions.find(own);
    if (seeds != description.options.unions.end())
      order.insert(order.end(), seeds->second.begin(), seeds->second.end());
  }
  for (const std::string& column : columns()) {
    if (std::ranges::count(order, column) == 0) order.push_back(column);
  }
  return order;
}

std::vector<std::string> Run::main_columns() const {
  std::vector<std::string> order = reading_order();
  std::erase_if(order, [&](const std::string& column) { return is_seed(column); });
  return order;
}

bool Run::is_seed(const std::string& column) const {
  return std::ranges::any_of(description.options.unions, [&](const auto& one) {
    return std::ranges::count(one.second, column) != 0;
  });
}

std::vector<std::string> Run::shown_methods() const {
  std::vector<std::string> shown = reading_order();
  for (const std::string& judge : judge_names()) {
    const bool is_recorded =
        std::ranges::any_of(pairs, [&](const auto& one) { return one.cell(judge) != nullptr; }) ||
        std::ranges::any_of(collections, [&](const auto& one) { return one.count(judge); });
    if (is_recorded && std::ranges::count(shown, judge) == 0) shown.push_back(judge);
  }
  return shown;
}

std::set<std::string> Run::our_columns() const {
  std::set<std::string> ours;
  for (const std::string& method : columns()) {
    if (traits_of(method).is_ours) ours.insert(method);
  }
  for (const std::string& method : external_columns()) ours.erase(method);
  return ours;
}

void Run::stamp() {
  Json identity{description.plan, description.seed};
  for (const auto& [method, program] : description.programs.value_or(Fingerprints()))
    identity.push_back(program.files);
  if (description.id.empty()) description.id = hash_bytes(json_text(identity)).hex().substr(0, 8);
  for_each_kind_of_record(is_of_single_graphs(), [&](auto list) {
    for (auto& record : this->*list) record.run = description.id;
  });
}

std::size_t Run::records() const {
  std::size_t count = 0;
  for_each_kind_of_record(is_of_single_graphs(), [&](auto list) { count += (this->*list).size(); });
  return count;
}

std::size_t Run::drop_superseded() {
  std::size_t dropped = 0;
  for_each_kind_of_record(is_of_single_graphs(),
                          [&](auto list) { dropped += keep_last_of_each(this->*list); });
  return dropped;
}

void Run::sort() {
  std::map<std::string, std::size_t> place;
  for (const FamilyRecord& family : families()) place.emplace(family.id, place.size());
  std::ranges::sort(pairs, [&](const PairRecord& x, const PairRecord& y) {
    if (x.family != y.family) return place[x.family] < place[y.family];
    if (x.category != y.category) return support::natural_less(x.category, y.category);
    if (x.vertices != y.vertices) return x.vertices < y.vertices;
    return x.a != y.a ? support::natural_less(x.a, y.a) : support::natural_less(x.b, y.b);
  });
  std::ranges::sort(collections, [&](const CollectionRecord& x, const CollectionRecord& y) {
    return x.family != y.family ? place[x.family] < place[y.family]
                                : support::natural_less(x.name, y.name);
  });
  std::ranges::sort(graphs, {}, [&](const GraphRecord& graph) {
    return std::pair(place[graph.family], graph.place);
  });
}

std::vector<std::string> record_files(bool is_of_single_graphs) {
  std::vector<std::string> files;
  for_each_kind_of_record(
      is_of_single_graphs,
      [&]<class Record>(std::vector<Record> Run::* /*list*/) { files.emplace_back(Record::file); });
  return files;
}

void spread_doubts(Run& run) {
  for (const std::string& method : run.description.options.vectors) {
    const auto is_undecided = [&](const PairRecord& pair) { return pair.is_undecided_by(method); };
    if (std::ranges::none_of(run.pairs, is_undecided)) continue;
    for (PairRecord& pair : run.pairs) {
      const auto cell = std::ranges::find(pair.cells, method, &Cell::method);
      // A collection has counted its own.
      if (cell != pair.cells.end() && cell->doubt == Doubt::slight && pair.collection.empty())
        cell->doubt = Doubt::undecided;
    }
  }
}

void to_json(Json& json, const PairRecord& record) {
  json = {{"family", record.family},
          {"a", record.a},
          {"b", record.b},
          {"vertices", record.vertices},
          {"edges", record.edges}};
  if (!record.has_equal_counts())
    json.update({{"vertices_b", record.vertices_b}, {"edges_b", record.edges_b}});
  if (record.number) json["number"] = *record.number;
  if (record.row != 0) json["row"] = record.row;
  if (record.listed_truth != Truth::unknown) json["listed_truth"] = name_of(record.listed_truth);
  put_text(json, "category", record.category);
  put_text(json, "collection", record.collection);
  json["origin"] = record.origin;
  json["truth"] = name_of(record.truth);
  json["truth_source"] =
      record.truth_source == TruthSource::none ? Json() : Json(name_of(record.truth_source));
  if (record.is_withdrawn) json["withdrawn"] = true;
  put_text(json, "proof", record.proof);
  if (record.fault)
    json.update({{"fault", record.fault->text}, {"fault_kind", name_of(record.fault->kind)}});
  for (const Cell& cell : record.cells)
    json["results"][cell.method] = cell_json(cell, record.truth);
  put_text(json, "run", record.run);
}

void from_json(const Json& json, PairRecord& record) {
  record = {json.at("family"),
            json.value("category", ""),
            json.value("collection", ""),
            json.at("a"),
            json.at("b"),
            json.at("vertices"),
            json.at("edges")};
  record.vertices_b = json.value("vertices_b", record.vertices);
  record.edges_b = json.value("edges_b", record.edges);
  if (json.contains("number")) record.number = json["number"].get<std::size_t>();
  record.row = json.value("row", std::size_t{0});
  record.listed_truth = datasets::truth_named(json.value("listed_truth", "unknown"));
  record.origin = json.at("origin");
  record.truth = datasets::truth_named(json.at("truth"));
  if (!json.at("truth_source").is_null())
    record.truth_source = datasets::truth_source_named(json["truth_source"]);
  record.is_withdrawn = json.value("withdrawn", false);
  record.proof = json.value("proof", "");
  record.run = json.value("run", "");
  if (json.contains("fault"))
    record.fault = stored_fault(json["fault"], json.value("fault_kind", ""));
  for (const auto& item : json.at("results").items())
    record.cells.push_back(parse_cell(item.key(), item.value()));
}

void json_fields(Like<GraphCell> auto& cell, auto& keys) {
  keys.if_set("times", cell.times);
  keys.if_set("peak_bytes", cell.peak_bytes);
  keys.if_set("group_order", cell.group_order);
  keys.if_set("orbits", cell.orbits);
  keys.if_set("form", cell.form);
  keys.if_set("flaw", cell.flaw);
  keys.if_set("flawed_numbering", cell.flawed_numbering);
  keys.if_set("correct", cell.check.is_correct);
  keys.if_set("error", cell.check.error);
  keys.if_set("classes", cell.classes);
  keys.if_set("confused", cell.confused);
  keys.if_set("undecided", cell.is_undecided);
  keys.if_set("near_miss", cell.is_near_miss);
  keys.if_set("reason", cell.failure);
  keys.if_set("not_equivariant", cell.is_not_equivariant);
}

void json_fields(Like<GraphRecord> auto& graph, auto& keys) {
  keys.always("family", graph.family);
  keys.always("graph", graph.name);
  keys.always("place", graph.place);
  keys.always("vertices", graph.vertices);
  keys.always("edges", graph.edges);
  keys.if_set("group_order", graph.group_order);
  keys.if_set("group_source", graph.group_source);
  keys.if_set("orbits", graph.orbits);
  keys.if_set("left_out", graph.left_out);
  keys.if_set("cut_short", graph.is_cut_short);
  keys.if_set("run", graph.run);
}

void to_json(Json& json, const GraphRecord& record) {
  write_fields(json, record);
  for (GraphCell cell : record.cells) {
    std::ranges::transform(cell.times, cell.times.begin(), in_microseconds);
    Json& own = json["results"][cell.method] = Json::object();
    if (cell.status)
      own = {{"status", name_of(*cell.status)}, {"seconds", in_microseconds(cell.seconds())}};
    write_fields(own, cell);
  }
}

void from_json(const Json& json, GraphRecord& record) {
  read_fields(json, record);
  if (!json.contains("results")) return;
  for (const auto& item : json["results"].items()) {
    GraphCell& cell = record.cells.emplace_back(GraphCell{.method = item.key()});
    read_fields(item.value(), cell);
    if (item.value().contains("status")) cell.status = status_named(item.value()["status"]);
  }
}

void json_fields(Like<Leak> auto& leak, auto& keys) {
  keys.always("split", leak.split);
  keys.always("other", leak.other);
  keys.always("graphs", leak.graphs);
  keys.always("leaked", leak.leaked);
  keys.always("conflicting", leak.conflicting);
}

void to_json(Json& json, const Overlap& overlap) {
  json = {{"a", overlap.a},           {"b", overlap.b},           {"pairs", overlap.pairs},
          {"only_a", overlap.only_a}, {"only_b", overlap.only_b}, {"neither", overlap.neither}};
}

void to_json(Json& json, const CollectionRecord& record) {
  json = {{"family", record.family},
          {"collection", record.name},
          {"graphs", record.graphs},
          {"recorded_pairs", record.recorded_pairs}};
  for (const ClassCount& count : record.counts) {
    json["results"][count.method] = {{"classes", count.classes},
                                     {"unseparated_pairs", count.unseparated_pairs},
                                     {"unfinished", count.unfinished},
                                     {"seconds", in_microseconds(count.seconds)}};
    if (count.undecided_pairs != 0)
      json["results"][count.method]["undecided_pairs"] = count.undecided_pairs;
    if (!count.most_correct) continue;
    json["results"][count.method].update(
        {{"most_correct", *count.most_correct},
         {"best_accuracy",
          static_cast<double>(*count.most_correct) / static_cast<double>(record.graphs)}});
  }
  if (record.class_labels != 0) json["class_labels"] = record.class_labels;
  if (record.duplicates) {
    json["duplicates"] = {{"repeats", record.duplicates->repeats},
                          {"involved", record.duplicates->involved},
                          {"conflicting", record.duplicates->conflicting}};
  }
  if (!record.overlaps.empty()) json["overlaps"] = record.overlaps;
  if (!record.leaks.empty()) json["leakage"] = record.leaks;
  if (record.is_cut_short) json["cut_short"] = true;
  put_text(json, "run", record.run);
}

void from_json(const Json& json, CollectionRecord& record) {
  record = {json.at("family"), json.at("collection"), json.at("graphs"), json.at("recorded_pairs")};
  record.is_cut_short = json.value("cut_short", false);
  record.run = json.value("run", "");
  for (const auto& item : json.at("results").items()) {
    const Json& count = item.value();
    record.counts.push_back({item.key(), count.at("classes"), count.at("unseparated_pairs"),
                             count.at("unfinished"), count.at("seconds")});
    record.counts.back().undecided_pairs = count.value("undecided_pairs", std::size_t{0});
    if (count.contains("most_correct"))
      record.counts.back().most_correct = count["most_correct"].get<std::size_t>();
  }
  record.class_labels = json.value("class_labels", std::size_t{0});
  if (json.contains("duplicates")) {
    const Json& duplicates = json["duplicates"];
    record.duplicates = {.repeats = duplicates.at("repeats"),
                         .involved = duplicates.at("involved"),
                         .conflicting = duplicates.at("conflicting")};
  }
  record.leaks = json.value("leakage", std::vector<Leak>());
  for (const Json& one : json.value("overlaps", Json::array())) {
    record.overlaps.push_back({.a = one.at("a"),
                               .b = one.at("b"),
                               .pairs = one.at("pairs"),
                               .only_a = one.at("only_a"),
                               .only_b = one.at("only_b"),
                               .neither = one.at("neither")});
  }
}

}  // namespace rsvp::harness
