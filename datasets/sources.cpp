#include "datasets/sources.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <future>
#include <set>

#include <fmt/format.h>

#include "datasets/checksum.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::datasets {
namespace {

/// The family file and its list of pairs may stand among the graphs.
bool describes_family(const std::filesystem::path& path, const Family& family) {
  std::error_code no_file;
  return equivalent(path, family.file, no_file) || equivalent(path, family.pair_list, no_file);
}

bool is_member(const std::filesystem::path& path, const std::string& pattern,
               const Source& source) {
  // A bundle may hold the source's own archive.
  return pattern.empty() || path.filename() == std::filesystem::path(source.file).filename() ||
         fnmatch(pattern.c_str(), path.c_str(), 0) == 0 ||
         fnmatch(pattern.c_str(), path.filename().c_str(), 0) == 0;
}

/// The result refers to the family and the source.
ReadOptions read_options(const Family& family, const Source& source, ReadOptions read) {
  read.simplify |= family.simplify;
  read.directed |= family.directed;
  read.multigraph |= family.multigraph;
  if (!read.structure_only) {
    read.structure_only =
        family.structure_only && read.vertex_labels.empty() && read.edge_labels.empty();
    if (read.vertex_labels.empty()) read.vertex_labels = family.vertex_labels;
    if (read.edge_labels.empty()) read.edge_labels = family.edge_labels;
  }
  read.open_attributes = OpenAttributes::keep;
  if (family.format != Format::automatic) read.format = family.format;
  if (family.members.empty() && family.file.empty()) return read;
  read.member_filter = [&family, &source](std::string_view member) {
    const bool is_graph = family.file.empty() || !describes_family(source.path / member, family);
    return is_graph && is_member(member, family.members, source);
  };
  return read;
}

DataFile local_file(const Source& source) {
  const bool is_file = std::filesystem::is_regular_file(source.path);
  DataFile data{source.path.filename().string(), "local",
                is_file ? sha256(support::read_file(source.path)) : ""};
  if (!source.sha256.empty() && source.sha256 != data.sha256) {
    throw Error(source.path.string() + " does not match the SHA-256 checksum in the family file");
  }
  return data;
}

bool promises_archive(const Source& source) {
  const std::filesystem::path name = lower(source.file);
  return is_one_of(name.extension().string(), {".zip", ".tar", ".tgz"}) ||
         name.stem().extension() == ".tar";
}

/// A short message reads as a graph too: `0` as a vertex, and `Access denied` as an edge between
/// words that never recur.
bool may_be_a_message(const InputGraph& named) {
  const auto is_word = [](const std::string& name) { return !parse_real(name); };
  return named.graph.order() <= 1 || (named.graph.skeleton().max_degree() <= 1 &&
                                      std::ranges::any_of(named.vertex_names, is_word));
}

void require_stated(std::size_t count, const std::vector<Progression>& stated, const char* items,
                    const InputGraph& named) {
  const auto has_count = [&](const Progression& one) { return one.contains(count); };
  if (stated.empty() || std::ranges::any_of(stated, has_count)) return;
  throw Error(
      fmt::format("{} has {} {}, which no graph of this source has", named.name, count, items));
}

void require_stated_counts(const Source& source, const InputGraph& named) {
  require_stated(named.graph.order(), source.orders, "vertices", named);
  require_stated(named.graph.skeleton().size(), source.edges, "edges", named);
}

/// Throws Error unless the bytes are the kind of file that the source promises, with graphs of the
/// family in it.
void parse_download(const Source& source, std::string_view bytes, const ReadOptions& read,
                    const InputVisitor& visit) {
  const bool is_pinned = !source.sha256.empty();
  bool has_members = false;
  bool has_graphs = false;
  parse_labelled_graphs(bytes, source.file, read, [&](InputGraph&& named) {
    if (promises_archive(source) && !is_pinned && !named.name.starts_with(source.file + '/')) {
      throw Error(
          fmt::format("{}: this is not an archive; it starts {}", source.file, quote(bytes)));
    }
    require_stated_counts(source, named);
    has_members = true;
    has_graphs |= is_pinned || !may_be_a_message(named);
    visit(std::move(named));
  });
  if (!has_members) throw Error(source.file + ": none of its members belongs to the family");
  if (!has_graphs) {
    throw Error(fmt::format("{}: this looks like a message, not graphs; it starts {}", source.file,
                            quote(bytes)));
  }
}

/// As parse_download, but throws Unavailable if the fault is the file's and not the user's
/// options'.
void read_download(const Family& family, const Source& source, std::string_view bytes,
                   const ReadOptions& read, const InputVisitor& visit) {
  try {
    parse_download(source, bytes, read_options(family, source, read), visit);
  } catch (const Error& fault) {
    if (fault.kind() == ErrorKind::installation) throw;
    try {
      parse_download(source, bytes, read_options(family, source, {}),
                     [](InputGraph&& /*named*/) {});
    } catch (const Error&) {
      throw Unavailable(fault.what());
    }
    throw;
  }
}

struct Wanted {
  const Family* family;
  const Source* source;
};

std::string download_notice(const std::vector<Wanted>& all) {
  double megabytes = 0;
  for (const Wanted& wanted : all) megabytes += wanted.source->megabytes;
  std::string size = fmt::format("about {:.0f} MB", megabytes);
  if (megabytes < 1) size = megabytes > 0 ? "under 1 MB" : "of unknown size";
  return fmt::format(
      "downloading {} {}, {}. To skip this, give {}: constructions then stand in where there are "
      "any",
      all.size(), all.size() == 1 ? "file" : "files", size, switch_on("offline"));
}

}  // namespace

SourceGraphs read_source(const Family& family, const Source& source, Cache& cache,
                         const ReadOptions& read, Vertex most_vertices, bool keeps_as_read) {
  SourceGraphs found;
  const InputVisitor keep = [&](InputGraph&& named) {
    if (named.provenance.vertices > most_vertices) return;
    for (std::string& sentence : ignored_attributes(named))
      found.ignored_attributes.insert(std::move(sentence));
    auto as_read = keeps_as_read ? std::make_shared<const InputGraph>(named) : nullptr;
    found.instances.push_back({.name = std::move(named.name),
                               .graph = std::move(named.graph),
                               .category = source.category,
                               .with_open = std::move(named.provenance.with_open),
                               .class_label = named.provenance.graph_class,
                               .as_read = std::move(as_read)});
  };
  if (source.generate) {
    found.output = source.generate(read.limits.unpacked_bytes);
    found.file = {source.file, source.command, sha256(found.output)};
    const std::string name = fmt::format("{}-{}", support::as_file_name(family.id), source.file);
    try {
      parse_labelled_graphs(found.output, name, read_options(family, source, read), keep);
    } catch (const Error& fault) {
      throw Error(
          fmt::format("the generator {} printed what cannot be read: {}", family.id, fault.what()));
    }
    return found;
  }
  if (!source.path.empty()) {
    found.file = local_file(source);
    read_labelled_graphs(source.path, read_options(family, source, read), [&](InputGraph&& named) {
      require_stated_counts(source, named);
      keep(std::move(named));
    });
    return found;
  }
  // Only the copy that is used leaves graphs and warnings.
  std::vector<std::string> warnings;
  ReadOptions holding_back = read;
  holding_back.warn = [&](const std::string& message) { warnings.push_back(message); };
  DataFile file = cache.fetch(source, [&](std::string_view bytes) {
    found = {};
    warnings.clear();
    read_download(family, source, bytes, holding_back, keep);
  });
  found.file = std::move(file);
  if (read.warn) std::ranges::for_each(warnings, read.warn);
  return found;
}

void download_missing(const std::vector<Family>& families, Cache& cache, const ReadOptions& read) {
  std::set<std::string> files;
  std::vector<Wanted> all;
  std::map<std::string, std::vector<Wanted>> by_host;
  for (const Family& family : families) {
    for (const Source& source : family.sources) {
      if (!source.path.empty() || source.generate || !files.insert(source.file).second) continue;
      const auto host = cache.host_to_ask(source);
      if (!host) continue;
      all.push_back({.family = &family, .source = &source});
      by_host[*host].push_back(all.back());
    }
  }
  if (all.empty()) return;
  cache.notify(download_notice(all));

  ReadOptions quiet = read;
  quiet.warn = nullptr;
  const auto download_in_turn = [&](const std::vector<Wanted>& queue) {
    for (const Wanted& wanted : queue) {
      cache.download_ahead(*wanted.source, [&](std::string_view bytes) {
        read_download(*wanted.family, *wanted.source, bytes, quiet, [](InputGraph&& /*named*/) {});
      });
    }
  };
  std::vector<std::future<void>> hosts;
  hosts.reserve(by_host.size());
  for (const auto& [host, queue] : by_host) {
    hosts.push_back(std::async(std::launch::async, download_in_turn, queue));
  }
  for (std::future<void>& host : hosts) host.get();
}

}  // namespace rsvp::datasets
