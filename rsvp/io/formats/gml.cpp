// GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 target 1 ] ]`.
#include <charconv>
#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::formats {
namespace {

constexpr std::string_view no_break_space = "\u00a0";

struct GmlToken {
  std::string text;
  bool is_string = false;

  [[nodiscard]] bool is(std::string_view word) const { return !is_string && lower(text) == word; }
};

/// GML names the characters of ISO 8859-1 as HTML does. These are they, from 160.
constexpr std::string_view latin_entities =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

/// 0 for an unknown name.
std::uint32_t character_named(std::string_view name) {
  static const auto codes = [] {
    std::map<std::string_view, std::uint32_t> all{
        {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
    Fields names;
    split_words(latin_entities, names);
    for (std::uint32_t i = 0; i < names.size(); ++i) all[names[i]] = 160 + i;
    return all;
  }();
  return codes.contains(name) ? codes.at(name) : 0;
}

/// Replaces `&#233;`, `&eacute;` and the like, and warns of a name that it does not know.
std::string without_entities(std::string_view text, Position& position) {
  constexpr std::size_t longest = 10;
  std::string plain;
  while (!text.empty()) {
    const std::size_t end =
        text[0] == '&' ? text.substr(0, longest).find(';') : std::string_view::npos;
    const std::string_view entity = text.substr(0, end == std::string_view::npos ? 0 : end);
    std::uint32_t code = entity.empty() ? 0 : character_named(entity.substr(1));
    if (entity.starts_with("&#")) {
      const bool is_hexadecimal = entity.starts_with("&#x");
      std::from_chars(entity.data() + (is_hexadecimal ? 3 : 2), entity.data() + end, code,
                      is_hexadecimal ? 16 : 10);
    }
    const std::string character = code == 0 ? "" : utf8_character(code);
    if (character.empty() && !entity.empty() && entity.find(' ') == std::string_view::npos)
      position.warn(fmt::format("{} is no entity of GML, and is kept as it is", quote(entity)));
    plain += character.empty() ? text.substr(0, 1) : character;
    text.remove_prefix(character.empty() ? 1 : end + 1);
  }
  return plain;
}

class GmlTokens {
 public:
  explicit GmlTokens(Lines& lines) : lines_(lines) {}

  std::optional<GmlToken> next() {
    while ((rest_ = trim(rest_)).empty() || rest_[0] == '#') {
      const auto line = lines_.next_raw();
      rest_ = line.value_or("");  // The last line's text is gone, even at the end.
      if (!line) return std::nullopt;
    }
    if (rest_[0] == '"') return take_string();
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t[]\""));
    const std::size_t length =
        std::max<std::size_t>(1, std::min(word.size(), word.find(no_break_space)));
    GmlToken token{.text = std::string(rest_.substr(0, length))};
    rest_.remove_prefix(length);
    return token;
  }

  GmlToken required() {
    auto token = next();
    if (!token) lines_.fail("the file ends inside a list; it may be cut off");
    return std::move(*token);
  }

 private:
  GmlToken take_string() {
    std::string text;
    rest_.remove_prefix(1);
    while (rest_.find('"') == std::string_view::npos) {
      text.append(rest_).push_back('\n');
      const auto line = lines_.next_raw();
      if (!line) lines_.fail("a string does not end");
      if (text.size() > lines_.options().limits.line_bytes)
        lines_.fail("a string is too long; raise " + setting("limit-line") + " to read it");
      rest_ = *line;
    }
    text += rest_.substr(0, rest_.find('"'));
    rest_.remove_prefix(rest_.find('"') + 1);
    return {.text = without_entities(text, lines_), .is_string = true};
  }

  Lines& lines_;
  std::string_view rest_;
};

/// Values by key. A nested key is joined to its parent's by a dot, and a repeated key's values by
/// commas.
using GmlRecord = std::map<std::string, GmlToken>;

void read_gml_value(GmlTokens& tokens, const Position& position, const std::string& key,
                    GmlRecord& record, int depth = 0) {
  constexpr int deepest = 32;
  constexpr std::size_t longest_key = 256;
  GmlToken value = tokens.required();
  if (value.is("]")) position.fail(fmt::format("{} has no value", quote(key)));
  if (!value.is("[")) {
    const auto [place, is_new] = record.try_emplace(key, value);
    if (!is_new) place->second.text += ',' + value.text;
    return;
  }
  if (depth == deepest || key.size() > longest_key) position.fail("lists are nested too deeply");
  for (GmlToken inner; !(inner = tokens.required()).is("]");) {
    read_gml_value(tokens, position, key.empty() ? inner.text : key + '.' + inner.text, record,
                   depth + 1);
  }
}

class GmlGraph {
 public:
  explicit GmlGraph(Reading& reading) : reading_(reading), draft_(reading) {
    draft_.repeats = Repeats::parallel;
  }

  void read(GmlTokens& tokens) {
    if (!tokens.required().is("[")) reading_.fail("expected [ after graph");
    for (GmlToken key; !(key = tokens.required()).is("]");) {
      if (key.is_string || !is_ascii(key.text) || key.text[0] < 'A')
        reading_.fail("expected a key such as node or edge, found " + quote(key.text));
      GmlRecord record;
      read_gml_value(tokens, reading_, "", record);
      if (key.is("node")) {
        add_node(std::move(record));
      } else if (key.is("edge")) {
        add_edge(std::move(record));
      } else if (key.is("directed") && !record[""].is("0")) {
        draft_.direction = Direction::directed;
      } else if (key.is("multigraph") && !record[""].is("0")) {
        draft_.repeats = Repeats::multigraph;
      } else if (record.contains("source") || record.contains("id")) {
        reading_.fail(quote(key.text) + " looks like a node or an edge, but is not called so");
      }
    }
    name_vertices();
    reading_.emit(draft_);
  }

 private:
  Vertex take_vertex(GmlRecord& record, const std::string& key) {
    const auto found = record.extract(key);
    if (!found) reading_.fail(fmt::format("the key '{}' is missing", key));
    const Vertex v = ids_.intern(found.mapped().text);
    draft_.set_order(ids_.size());
    is_declared_.resize(ids_.size());
    titles_.resize(ids_.size());
    return v;
  }

  static void set_labels(const GmlRecord& record, const std::string& name_key, Labels& labels,
                         std::size_t index) {
    for (const auto& [key, value] : record) {
      if (LabelValues* const values =
              labels.offer(key, key == name_key ? Declared::name : Declared::nothing))
        value.is_string ? values->set_text(index, value.text) : values->set(index, value.text);
    }
  }

  void add_node(GmlRecord record) {
    const Vertex v = take_vertex(record, "id");
    if (is_declared_[v]) reading_.fail("two nodes have the id " + quote(ids_.names()[v]));
    is_declared_[v] = true;
    // networkx keeps a vertex's name under `label`, and igraph under `name`.
    if (title_key_.empty()) title_key_ = record.contains("label") ? "label" : "name";
    if (record.contains(title_key_)) titles_[v] = record[title_key_].text;
    set_labels(record, title_key_, draft_.vertex_labels, v);
  }

  void add_edge(GmlRecord record) {
    const Vertex u = take_vertex(record, "source");
    const std::size_t edge = draft_.add(u, take_vertex(record, "target"));
    // networkx numbers the parallel edges of a multigraph under `key`.
    if (draft_.repeats == Repeats::multigraph && !draft_.edge_labels.is_named("key"))
      record.erase("key");
    set_labels(record, "id", draft_.edge_labels, edge);
  }

  /// The titles are names if they tell all vertices apart, and otherwise an attribute.
  void name_vertices() {
    VertexNames distinct;
    for (Vertex v = 0; v < draft_.order(); ++v) {
      if (!is_declared_[v])
        reading_.fail_at(0, "an edge names the undeclared node " + quote(ids_.names()[v]));
      if (titles_[v]) distinct.intern(*titles_[v]);
    }
    const bool are_names = distinct.size() == draft_.order();
    draft_.vertex_names = are_names ? distinct.release() : ids_.release();
  }

  Reading& reading_;
  Draft draft_;
  VertexNames ids_;
  std::vector<bool> is_declared_;
  std::string title_key_;
  std::vector<std::optional<std::string>> titles_;
};

Evidence read_gml(Reading& reading) {
  GmlTokens tokens(reading);
  while (const auto key = tokens.next()) {
    if (key->is("graph")) {
      GmlGraph(reading).read(tokens);
    } else {
      if (key->is("]") || key->is("node") || key->is("edge"))
        reading.fail(quote(key->text) + " is outside any graph");
      GmlRecord ignored;
      read_gml_value(tokens, reading, "", ignored);
    }
  }
  return Evidence::strong;
}

/// `graph [`, after at most a few lines such as `Creator "igraph"`.
bool is_gml(const Opening& opening) {
  constexpr std::size_t most_rows = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(most_rows, opening.rows.size()); ++i)
    text += ' ' + std::string(opening.rows[i].substr(0, 256));
  std::ranges::replace(text, '\t', ' ');
  for (std::size_t at = 0; (at = text.find(" graph", at)) != std::string::npos; ++at) {
    const std::string_view after = trim(std::string_view(text).substr(at + 6));
    if (!after.starts_with('[')) continue;
    const std::string_view inside = trim(after.substr(1));
    if (inside.empty() || (inside[0] > '9' && inside[0] != '['))
      return true;  // A key, and not the row of a matrix.
  }
  return false;
}

}  // namespace

const FileFormat gml_format{.id = Format::gml,
                            .name = "gml",
                            .title = "GML",
                            .endings = ".gml",
                            .is_marked = is_gml,
                            .readers = {read_gml}};

}  // namespace rsvp::formats
