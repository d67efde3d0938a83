#include "python/files.hpp"

#include <algorithm>
#include <chrono>

#include "python/binding.hpp"
#include "rsvp/error.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/io/options.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::python {
namespace {

// A value other than a switch's comes as a list of texts, as it would in flags.

void assign(const Option& /*option*/, const Object& given, bool& value) {
  value = given.is_true();
}

void assign(const Option& /*option*/, const Object& given, std::optional<bool>& value) {
  value = given.is_true();
}

void assign(const Option& /*option*/, const Object& given, std::string& value) {
  value = given.texts().at(0);
}

void assign(const Option& /*option*/, const Object& given, Format& value) {
  value = format_named(given.texts().at(0));
}

void assign(const Option& option, const Object& given, std::vector<std::string>& value) {
  value = given.texts();
  if (!option.is_list() || value.size() != 1) return;
  const std::string both = value[0];
  const std::size_t comma = both.find(',');
  if (comma != std::string::npos) value = {both.substr(0, comma), both.substr(comma + 1)};
}

void assign(const Option& option, const Object& given, std::size_t& value) {
  const std::string text = given.texts().at(0);
  value = parse_count(text).value_or(0);
  if (value == 0 || static_cast<double>(value) > option.most) {
    throw Error(fmt::format("{}: expected a whole number from 1 to {}, not {}",
                            setting(option.name), option.most, quote(text)),
                ErrorKind::usage);
  }
}

}  // namespace

void apply_keywords(const Object& keywords, ReadOptions& options) {
  for (const Object& pair : keywords.items()) {
    const std::vector<Object> keyword_and_value = pair.items();
    std::string name(keyword_and_value.at(0).as_text());
    std::ranges::replace(name, '_', '-');
    const Object& given = keyword_and_value.at(1);
    bool is_known = false;
    declare_read_options(options, [&](const Option& option, auto& value) {
      const bool is_opposite = option.opposite_help != nullptr && name.starts_with("no-");
      if (std::string_view(name).substr(is_opposite ? 3 : 0) != option.name) return;
      is_known = true;
      assign(option, is_opposite ? Object(!given.is_true()) : given, value);
    });
    if (!is_known) throw Error("there is no " + setting(name), ErrorKind::usage);
  }
}

Object read_file(std::string_view path, const Object& reading, const Object& keywords,
                 const Object& is_single) {
  std::vector<std::string> warnings;
  ReadOptions options = options_for(reading, warnings);
  options.open_attributes = OpenAttributes::keep;
  apply_keywords(keywords, options);
  require_one_choice(options);
  const bool wants_one = is_single.is_true();
  std::vector<InputGraph> graphs;
  {
    ReleasedGil released;
    options.poll = [&, last = std::chrono::steady_clock::now()]() mutable {
      if (std::chrono::steady_clock::now() - last < std::chrono::milliseconds(20)) return;
      released.handle_signals();
      last = std::chrono::steady_clock::now();
    };
    if (wants_one) {
      graphs.push_back(read_labelled_graph(path, options));
    } else {
      read_labelled_graphs(path, options, [&](InputGraph&& named) {
        graphs.push_back(std::move(named));
        options.poll();
      });
    }
  }
  std::vector<Object> described;
  for (InputGraph& named : graphs) {
    const Object about = Object::tuple(as_utf8(named.name), named.vertex_names, named.first_vertex,
                                       named.provenance.graph_class);
    described.push_back(Object::tuple(to_python(std::move(named)), about));
  }
  return Object::tuple(described, warnings);
}

}  // namespace rsvp::python
