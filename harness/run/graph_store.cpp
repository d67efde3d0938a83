#include "harness/run/graph_store.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include <cassert>
#include <cstring>

#include <fmt/format.h>

#include "harness/outside/graph_bytes.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/in_order.hpp"

namespace rsvp::harness {

GraphStore::~GraphStore() {
  if (file_ >= 0) close(file_);
}

const datasets::Dataset& GraphStore::add(const std::function<datasets::Dataset()>& load) {
  assert(end_of_held_ == all_.size());
  if (held_bytes() > group_bytes_) release();
  outlines_.push_back(outline_of(all_.emplace_back(load())));
  extents_.emplace_back();
  ++end_of_held_;
  return all_.back();
}

const datasets::Dataset& GraphStore::with_graphs(std::size_t dataset) {
  if (holds(dataset)) return all_[dataset];
  release();
  first_held_ = end_of_held_ = dataset;
  do {
    datasets::Instances& instances = all_[end_of_held_].instances;
    support::for_each_index(instances.size(), threads_, [&](std::size_t i) {
      instances[i].graph = read(extents_[end_of_held_][i]);
    });
    ++end_of_held_;
  } while (end_of_held_ < all_.size() &&
           held_bytes() + outlines_[end_of_held_].bytes <= group_bytes_);
  malloc_trim(0);
  return all_[dataset];
}

std::size_t GraphStore::held_bytes() const {
  std::size_t bytes = 0;
  for (std::size_t d = first_held_; d < end_of_held_; ++d) bytes += outlines_[d].bytes;
  return bytes;
}

void GraphStore::release() {
  for (; first_held_ < end_of_held_; ++first_held_) {
    const bool is_written = !extents_[first_held_].empty();
    for (datasets::Instance& instance : all_[first_held_].instances) {
      if (!is_written) extents_[first_held_].push_back(write(instance.graph));
      instance.stored_counts = {.vertices = instance.order(), .edges = instance.size()};
      instance.graph = LabelledGraph();
    }
  }
  malloc_trim(0);
}

GraphStore::Extent GraphStore::write(const LabelledGraph& graph) {
  if (file_ < 0) {
    std::string path = folder_ / ".graphs-XXXXXX";
    file_ = mkostemp(path.data(), O_CLOEXEC);
    if (file_ >= 0) unlink(path.c_str());
  }
  const std::string bytes = graph_bytes(graph, graph.order());
  if (file_ < 0 || !support::write_fully(file_, bytes)) {
    throw Error(fmt::format("cannot keep the waiting families' graphs in {}: {}", folder_.string(),
                            std::strerror(errno)));
  }
  file_size_ += bytes.size();
  return {.offset = file_size_ - bytes.size(), .size = bytes.size()};
}

LabelledGraph GraphStore::read(Extent extent) const {
  std::string bytes(extent.size, '\0');
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count =
        pread(file_, &bytes[done], bytes.size() - done, static_cast<off_t>(extent.offset + done));
    if (count <= 0) throw Error("cannot read the waiting families' graphs in " + folder_.string());
    done += count;
  }
  std::string_view rest = bytes;
  LabelledGraph graph = take_graph(rest).graph;
  static_cast<void>(graph.coloured());  // The workers then share the reduction, and do not time it.
  return graph;
}

}  // namespace rsvp::harness
