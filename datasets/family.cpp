#include "datasets/family.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "datasets/address.hpp"
#include "datasets/checksum.hpp"
#include "datasets/constructions/registry.hpp"
#include "datasets/json.hpp"
#include "datasets/pattern.hpp"
#include "rsvp/error.hpp"
#include "rsvp/io/encoding.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::datasets {
namespace {

using Names = std::vector<std::string>;

Names pairing_names() {
  return {"same-size", "twins", "consecutive", "relabel", "collection"};
}

/// Typed access to a JSON object, with errors that name the key.
class Fields {
 public:
  Fields(const Json& object, std::string place, const Names& keys)
      : object_(object), place_(std::move(place)) {
    if (!object.is_object()) throw Error(place_ + ": expected an object in braces");
    for (const auto& item : object.items()) {
      if (std::ranges::count(keys, item.key()) == 0) {
        throw Error(place_ + ": " + support::unknown_name("key", item.key(), keys));
      }
    }
  }

  [[noreturn]] void fail(const std::string& key, const std::string& cause) const {
    throw Error(fmt::format("{}: \"{}\": {}", place_, key, cause));
  }

  [[nodiscard]] std::string text(const std::string& key, const std::string& fallback = "") const {
    return typed(key, fallback, &Json::is_string, "a string");
  }
  [[nodiscard]] bool flag(const std::string& key) const {
    return typed(key, false, &Json::is_boolean, "true or false");
  }
  [[nodiscard]] std::size_t number(const std::string& key, std::size_t fallback) const {
    return typed(key, fallback, &Json::is_number_unsigned, "a whole number");
  }
  [[nodiscard]] double amount(const std::string& key) const {
    return typed(key, 0.0, &Json::is_number, "a number");
  }

  [[nodiscard]] std::string choice(const std::string& key, const Names& choices,
                                   const std::string& fallback = "") const {
    std::string value = text(key, fallback);
    if (object_.contains(key) && std::ranges::count(choices, value) == 0) {
      fail(key, support::unknown_name("value", value, choices));
    }
    return value;
  }

  [[nodiscard]] Truth truth() const {
    return truth_named(choice("truth", {"different", "isomorphic"}, "unknown"));
  }

  /// A single value counts as a list of one.
  [[nodiscard]] Json list(const std::string& key) const {
    const Json value = object_.value(key, Json::array());
    return value.is_array() ? value : Json::array({value});
  }

  [[nodiscard]] Names texts(const std::string& key) const {
    Names all;
    for (const Json& item : list(key)) {
      if (!item.is_string()) fail(key, "expected a string, or a list of them");
      all.push_back(item);
    }
    return all;
  }

  [[nodiscard]] Names addresses(const std::string& key) const {
    Names urls = texts(key);
    for (const std::string& url : urls) {
      if (!is_web_address(url)) {
        fail(key, "expected an address that starts with http:// or https://");
      }
    }
    return urls;
  }

 private:
  template <class T>
  T typed(const std::string& key, T fallback, bool (Json::*is_right)() const noexcept,
          const char* expected) const {
    if (!object_.contains(key)) return fallback;
    if (!(object_[key].*is_right)()) fail(key, std::string("expected ") + expected);
    return object_[key].get<T>();
  }

  const Json& object_;
  std::string place_;
};

std::vector<Progression> parse_progressions(const Json& list, const std::string& place) {
  std::vector<Progression> all;
  for (const Json& item : list) {
    if (item.is_number_unsigned()) {
      all.push_back({.from = item, .to = item});
      continue;
    }
    if (!item.is_object())
      throw Error(place + R"(: expected whole numbers, or objects with "from", "to" and "step")");
    const Fields fields(item, place, {"from", "to", "step"});
    all.push_back({.from = fields.number("from", 0),
                   .to = fields.number("to", SIZE_MAX),
                   .step = fields.number("step", 1)});
    if (all.back().step == 0) fields.fail("step", "expected at least 1");
  }
  return all;
}

/// The first address tells files apart, and the second names the file.
std::string place_in_cache(const std::string& whole, const std::string& naming) {
  return fmt::format("user/{}/{}", sha256(whole).substr(0, 12),
                     support::as_file_name(naming.substr(naming.rfind('/') + 1)));
}

Source parse_source(const Json& item, const std::string& place,
                    const std::filesystem::path& folder) {
  const bool is_url = item.is_string() && item.get<std::string>().find("://") != std::string::npos;
  const Json object = item.is_string() ? Json{{is_url ? "url" : "path", item}} : item;
  const Fields fields(object, place,
                      {"path", "url", "index_pages", "bundles", "megabytes", "file", "sha256",
                       "category", "part", "first_number", "orders", "edges"});
  Source source{.file = fields.text("file"),
                .urls = fields.addresses("url"),
                .index_pages = fields.addresses("index_pages"),
                .bundles = fields.addresses("bundles"),
                .megabytes = fields.amount("megabytes"),
                .sha256 = lower(fields.text("sha256")),
                .category = fields.text("category"),
                .part = fields.text("part"),
                .orders = parse_progressions(fields.list("orders"), place + ": orders"),
                .edges = parse_progressions(fields.list("edges"), place + ": edges")};
  if (object.contains("first_number")) source.first_number = fields.number("first_number", 0);
  if (fields.text("path").empty() == source.urls.empty()) {
    throw Error(place + ": give either \"path\" or \"url\"");
  }
  if (!source.sha256.empty() && !Pattern("[0-9a-f]{64}").matches(source.sha256)) {
    fields.fail("sha256", "expected 64 hexadecimal digits");
  }
  if (source.urls.empty()) {
    source.path = folder / fields.text("path");
    if (!std::filesystem::exists(source.path)) {
      fields.fail("path", source.path.string() + " does not exist");
    }
  } else if (source.file.empty()) {
    const std::string& url = source.urls[0];
    source.file = place_in_cache(without_login(url), without_secrets(url));
    source.former_file = place_in_cache(url, url);
  } else if (!Pattern(R"(\w[\w.-]*(/\w[\w.-]*)*)").matches(source.file)) {
    fields.fail("file", "expected a relative path of plain names, such as mine/graphs.zip");
  }
  return source;
}

void check_parts(const Family& family, const Fields& fields) {
  for (const Source& source : family.sources) {
    if (source.first_number && family.pairing != Pairing::consecutive)
      fields.fail("first_number", "only consecutive pairs have numbers");
    for (const Source& other : family.sources) {
      if (source.part.empty() != other.part.empty())
        fields.fail("part", "give it for every source, or for none");
      if (source.category == other.category && source.part != other.part)
        fields.fail("part", "the sources of one category must be in one part");
    }
  }
}

Recipe parse_recipe(const Json& object, const std::string& place) {
  const Fields fields(object, place, {"name", "sizes", "count", "truth"});
  Recipe recipe{
      fields.choice("name", construction_names()), {}, fields.number("count", 1), fields.truth()};
  if (recipe.name.empty()) fields.fail("name", "this key is needed");
  for (const Json& size : fields.list("sizes")) {
    if (!size.is_number_unsigned()) fields.fail("sizes", "expected whole numbers");
    recipe.sizes.push_back(size);
  }
  if (recipe.sizes.empty()) fields.fail("sizes", "give at least one size");
  if (recipe.count == 0) fields.fail("count", "expected at least 1");
  return recipe;
}

Json parse_file(std::string_view text, const std::string& place) {
  input::Bytes bytes = input::Bytes::view(place, text);
  const std::string decoded = input::Decoder(bytes, "").text().take_rest();
  try {
    return parse_json(decoded);
  } catch (const Json::exception& fault) {
    const std::string_view message = fault.what();
    const std::string_view cause = message.substr(message.find(']') + 1);
    // What it last read may be an address with a password.
    throw Error(
        fmt::format("{}: not valid JSON:{}", place, cause.substr(0, cause.find("; last read"))));
  }
}

}  // namespace

std::string Source::shown(const std::string& address) const {
  return is_public ? without_login(address) : without_secrets(address);
}

Family parse_family(std::string_view text, const std::filesystem::path& path) {
  const std::string place = path.string();
  const Json object = parse_file(text, place);
  const Fields fields(object, place,
                      {"schema", "id", "title", "credit", "note", "sources", "members", "group",
                       "pairing", "pairs", "truth", "format", "simplify", "directed", "multigraph",
                       "vertex_label", "edge_label", "structure_only", "construction"});
  if (fields.number("schema", 1) != 1) fields.fail("schema", "this version reads schema 1 only");
  Family family;
  family.id = fields.text("id", path.stem().string());
  if (family.id.empty()) fields.fail("id", "it cannot be empty");
  family.title = fields.text("title", family.id);
  family.credit = fields.text("credit");
  family.note = fields.text("note");
  family.members = fields.text("members");
  family.group = fields.text("group");
  try {
    static_cast<void>(Pattern(family.group));
  } catch (const Error& fault) {
    fields.fail("group", fault.what());
  }
  const Names pairings = pairing_names();
  family.pairing = static_cast<Pairing>(
      std::ranges::find(pairings, fields.choice("pairing", pairings, pairings[0])) -
      pairings.begin());
  family.truth = fields.truth();
  if (object.contains("pairs")) {
    for (const char* const rule : {"pairing", "group", "truth"}) {
      if (object.contains(rule)) fields.fail(rule, "it does not go with a list of \"pairs\"");
    }
    family.pair_list = path.parent_path() / fields.text("pairs");
    family.has_listed_pairs = true;
    if (!std::filesystem::is_regular_file(family.pair_list))
      fields.fail("pairs", "there is no file " + family.pair_list.string());
  }
  family.format = format_named(fields.choice("format", format_names(), "auto"));
  family.simplify = fields.flag("simplify");
  family.directed = fields.flag("directed");
  family.multigraph = fields.flag("multigraph");
  family.vertex_labels = fields.texts("vertex_label");
  family.edge_labels = fields.texts("edge_label");
  family.structure_only = fields.flag("structure_only");
  if (family.structure_only && !(family.vertex_labels.empty() && family.edge_labels.empty()))
    fields.fail("structure_only", "it waives every attribute, so no label can be named beside it");
  for (const Json& item : fields.list("sources")) {
    family.sources.push_back(parse_source(
        item, fmt::format("{}: sources[{}]", place, family.sources.size()), path.parent_path()));
  }
  check_parts(family, fields);
  if (object.contains("construction")) {
    family.construction = parse_recipe(object["construction"], place + ": construction");
  } else if (family.sources.empty()) {
    fields.fail("sources", "give at least one source, or a \"construction\"");
  }
  return family;
}

std::string pairing_name(Pairing pairing) {
  return pairing_names().at(static_cast<std::size_t>(pairing));
}

void set_sizes(Family& family, const std::vector<std::size_t>& sizes) {
  family.construction.value().sizes = sizes;
  family.sources.clear();
}

void set_pairing(Family& family, const std::string& rule) {
  const auto pairing =
      static_cast<Pairing>(support::index_of_name("pairing", rule, pairing_names()));
  family.may_relabel = false;
  family.has_listed_pairs = false;
  if (pairing == family.pairing) return;
  family.pairing = pairing;
  family.truth = Truth::unknown;
  if (family.construction) family.construction->truth = Truth::unknown;
  for (Source& source : family.sources) source.first_number.reset();
}

}  // namespace rsvp::datasets
