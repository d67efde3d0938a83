#include "harness/run/python_data_sets.hpp"

#include "harness/outside/graph_bytes.hpp"

namespace rsvp::harness {

datasets::Family family_in_python(const PythonChannel& channel, const std::string& id) {
  const auto supply = [&channel, id](datasets::Dataset& dataset) {
    const Message request{.head = {{"kind", "graphs"}, {"family", id}}};
    Message part = channel.ask(request);
    for (; !part.body.empty(); part = channel.ask(request)) {
      for (std::string_view bytes = part.body; !bytes.empty();) {
        InputGraph named = take_graph(bytes);
        dataset.instances.push_back(
            {.graph = std::move(named.graph), .with_open = named.provenance.with_open});
      }
    }
    // The last message describes them all.
    for (std::size_t i = 0; i < dataset.instances.size(); ++i) {
      datasets::Instance& instance = dataset.instances[i];
      part.head.at("names").at(i).get_to(instance.name);
      part.head.at("class_labels").at(i).get_to(instance.class_label);
      part.head.at("splits").at(i).get_to(instance.split);
    }
    part.head.at("notes").get_to(dataset.notes);
    part.head.at("ignored").get_to(dataset.ignored);
  };
  return {.id = id,
          .title = id,
          .pairing = datasets::Pairing::collection,
          .is_local = true,
          .supply = supply};
}

void show_labels(const PythonChannel& channel, const std::vector<datasets::Dataset>& all) {
  Message message{.head = {{"kind", "labels"}}};
  for (const datasets::Dataset& dataset : all) {
    if (dataset.family.supply) continue;
    for (const datasets::Instance& instance : dataset.instances) {
      if (instance.graph.lists() != nullptr)
        message.body += graph_bytes(instance.graph, instance.order());
    }
  }
  static_cast<void>(channel.ask(message));
}

}  // namespace rsvp::harness
