#include "python/drafts.hpp"

#include "python/files.hpp"
#include "rsvp/error.hpp"

namespace rsvp::python {
namespace {

/// From an rsvp._drafts.Attributes. `texts_of` gives a key's rsvp._labels.Text for each item.
void fill_labels(input::Labels& labels, const Object& attributes, const Object& texts_of) {
  const bool is_only = attributes.attribute("is_only").is_true();
  const std::vector<std::string> declared_keys = attributes.attribute("declared").texts();
  const bool are_parts = attributes.attribute("are_parts").is_true();
  for (const auto& key : attributes.attribute("keys").texts()) {
    Declared declared = Declared::nothing;
    if (std::ranges::count(declared_keys, key) != 0)
      declared = are_parts ? Declared::part : Declared::label;
    input::LabelValues* const values =
        is_only ? labels.offer_only(key, declared) : labels.offer(key, declared);
    if (values == nullptr) continue;
    std::size_t index = 0;
    for (const Object& text : texts_of(key).items()) {
      if (PyUnicode_Check(text.get())) {
        values->set_verbatim(index, text.as_text());
      } else if (!text.is_none()) {
        const std::vector<std::string> numbers = text.texts();
        values->set_list(index, std::vector<std::string_view>(numbers.begin(), numbers.end()));
      }
      ++index;
    }
  }
}

void add_edges(input::Draft& draft, const Object& edges) {
  const std::vector<Object> shape = edges.attribute("shape").items();
  if (shape.size() != 2 || shape[1].as_count() != 2) throw Error("expected two ends for each edge");
  const std::vector<std::int64_t> ends = integers_of(edges);
  const auto vertex = [&](std::int64_t number) {
    if (number < 0 || number >= draft.order())
      throw Error("vertex " + std::to_string(number) + " is not in a graph of order " +
                  std::to_string(draft.order()));
    return static_cast<Vertex>(number);
  };
  for (std::size_t end = 0; end < ends.size(); end += 2)
    draft.add(vertex(ends[end]), vertex(ends[end + 1]));
}

}  // namespace

ReadOptions options_for(const Object& reading, std::vector<std::string>& warnings) {
  const bool keeps_open = reading.attribute("keeps_open").is_true();
  ReadOptions options{.warn = [&](const std::string& warning) { warnings.push_back(warning); },
                      .open_attributes = keeps_open ? OpenAttributes::keep : OpenAttributes::ignore,
                      .allows_absent_labels = true};
  apply_keywords(reading.attribute("given"), options);
  return options;
}

Finished finish_filled(const Object& reading, const std::function<void(input::Draft&)>& fill) {
  std::vector<std::string> warnings;
  ReadOptions options = options_for(reading, warnings);
  // The graph is in memory already, so limits would protect nothing.
  options.limits.vertices = options.limits.edges = std::numeric_limits<std::int32_t>::max();
  require_one_choice(options);
  input::Position position("the graph", options);
  input::Draft draft(position);
  draft.stays_directed = true;
  draft.vertex_labels.matches_any_case = draft.edge_labels.matches_any_case = false;
  fill(draft);
  const ReleasedGil released;
  InputGraph named = draft.finish();
  named.name = position.file();
  return {std::move(named), std::move(warnings)};
}

Finished finish_draft(const Object& given, const Object& reading, const Object& vertex_texts,
                      const Object& edge_texts) {
  return finish_filled(reading, [&](input::Draft& draft) {
    draft.set_order(given.attribute("nodes").length());
    draft.direction = static_cast<input::Direction>(given.attribute("direction").as_count());
    draft.repeats = static_cast<input::Repeats>(given.attribute("repeats").as_count());
    draft.vertex_names = given.attribute("names").texts();
    add_edges(draft, given.attribute("edges"));
    fill_labels(draft.vertex_labels, given.attribute("vertex_attributes"), vertex_texts);
    fill_labels(draft.edge_labels, given.attribute("edge_attributes"), edge_texts);
  });
}

Object edge_array(const std::vector<Edge>& edges) {
  std::vector<std::int64_t> ends;
  ends.reserve(2 * edges.size());
  for (const auto& [u, v] : edges) ends.insert(ends.end(), {u, v});
  return as_array(ends).attribute("reshape")(edges.size(), 2U);
}

}  // namespace rsvp::python
