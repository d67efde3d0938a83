#include "datasets/catalog.hpp"

#include <algorithm>

#include "datasets/address.hpp"
#include "datasets/embedded.hpp"
#include "datasets/pattern.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::datasets {
namespace {

Family tu_family(const std::string& name) {
  if (!Pattern(R"(\w[\w.-]{0,99})").matches(name))
    throw Error("tu: takes the name of a TU data set, as in tu:MUTAG, not " + quote(name));
  const Source source{.file = "tu/" + name + ".zip",
                      .urls = {"https://www.chrsmrrs.com/graphkerneldatasets/" + name + ".zip"},
                      .is_public = true};
  return {
      .id = "tu:" + name,
      .title = "tu:" + name,
      .credit =
          "TUDataset, by Christopher Morris and co-workers. The set's page there names its makers",
      .sources = {source},
      .pairing = Pairing::collection};
}

}  // namespace

const std::vector<Family>& catalog() {
  static const std::vector<Family> families = [] {
    std::vector<Family> parsed;
    for (const auto& [name, text] : embedded_files()) parsed.push_back(parse_family(text, name));
    for (Family& family : parsed) {
      for (Source& source : family.sources) source.is_public = true;
    }
    std::ranges::sort(parsed, {}, &Family::id);
    return parsed;
  }();
  return families;
}

Family find_family(const std::string& name) {
  std::vector<std::string> ids;
  for (const Family& family : catalog()) {
    if (family.id == name) return family;
    ids.push_back(family.id);
  }
  const std::filesystem::path path = name;
  std::error_code fault;
  if (name.starts_with("tu:") && !std::filesystem::exists(path, fault))
    return tu_family(name.substr(3));
  if (name != "-" && !std::filesystem::exists(path, fault)) {
    if (is_web_address(name))
      throw Error(without_secrets(name) + ": an address belongs in the sources of a family file");
    const bool is_path = name.find_first_of("/.") != std::string::npos;
    throw Error(is_path ? name + ": no such file or folder"
                        : support::unknown_name("family", name, ids));
  }
  Family family;
  if (lower(path.extension().string()) == ".json" && !std::filesystem::is_directory(path)) {
    family = parse_family(support::read_file(path), path);
    family.file = path;
  } else {
    const auto whole = std::filesystem::absolute(path).lexically_normal();
    family.id = family.title =
        (whole.has_filename() ? whole : whole.parent_path()).filename().string();
    family.sources.push_back({.path = path});
  }
  family.is_local = true;
  return family;
}

}  // namespace rsvp::datasets
