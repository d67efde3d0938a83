#include "rsvp/graph/read.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/io/formats/choice.hpp"
#include "rsvp/io/formats/foreign.hpp"
#include "rsvp/io/unpack.hpp"
#include "rsvp/support/in_order.hpp"

namespace rsvp {
namespace {

using input::Bytes;

/// Names the graphs that `read` passes on. The first is held back until it is known whether it
/// needs a number.
void read_named(const std::string& name, const std::function<void(const InputVisitor&)>& read,
                const InputVisitor& visit) {
  std::optional<InputGraph> first;
  std::size_t count = 0;
  bool is_visiting = false;
  const auto pass_on = [&](InputGraph&& named, const std::string& suffix) {
    named.name = name + suffix;
    is_visiting = true;
    visit(std::move(named));
    is_visiting = false;
  };
  try {
    read([&](InputGraph&& named) {
      if (++count == 1) {
        first = std::move(named);
        return;
      }
      if (count == 2) pass_on(std::move(*first), ":1");
      pass_on(std::move(named), ":" + std::to_string(count));
    });
  } catch (const std::bad_alloc&) {
    if (is_visiting) throw;
    throw Error(name + ": there is not enough memory to read it");
  }
  if (count == 0) throw Error(name + ": the file holds no graph");
  if (count == 1) pass_on(std::move(*first), "");
}

void read_plain(Bytes& bytes, const ReadOptions& options, const InputVisitor& visit) {
  read_named(
      bytes.name(), [&](const InputVisitor& inner) { formats::read_file(bytes, options, inner); },
      visit);
}

/// What another thread made of a file: its warnings and graphs, as they came.
using Parsed = std::vector<std::variant<std::string, InputGraph>>;

Parsed parse_apart(const std::string& name, const std::string& contents, ReadOptions options) {
  Parsed parsed;
  options.warn = [&](const std::string& warning) { parsed.emplace_back(warning); };
  Bytes bytes = Bytes::view(name, contents);
  read_plain(bytes, options, [&](InputGraph&& named) { parsed.emplace_back(std::move(named)); });
  return parsed;
}

/// Reads files as they come, but for those whose names suggest a set of several, such as a TU data
/// set. These are held until all are known.
class FileReader {
 public:
  FileReader(const ReadOptions& options, const InputVisitor& visit)
      : options_(options), visit_(visit) {}

  void read(Bytes bytes, bool is_in_folder = false) {
    ReadOptions unpacking = options_;
    if (is_in_folder) unpacking.member_filter = nullptr;
    input::unpack(bytes, unpacking, [&](Bytes& plain) {
      const bool is_member = plain.name() != bytes.name();
      if (is_member) formats::refuse_ogb(plain.name());
      if (is_member && formats::is_web_page(plain.peek(1024))) {
        input::Position(plain.name(), options_).warn("this web page is ignored");
      } else if (!is_member && !is_in_folder) {
        read_plain(plain, options_, visit_);
      } else if (!hold(plain)) {
        read_member(plain);
      }
    });
    if (!is_in_folder) read_held();
  }

  void read_held() {
    parsing_.finish();
    for (auto& [name, held] : std::exchange(held_, {})) {
      if (held.format->is_set(held.set)) {
        const auto read_set = [&one = held, this](const InputVisitor& visit) {
          one.format->read_set(one.set, options_, visit);
        };
        read_named(name, read_set, visit_);
        continue;
      }
      for (const auto& [role, path] : held.paths) {
        Bytes bytes = Bytes::view(path, held.set.files[role]);
        read_plain(bytes, options_, visit_);
      }
    }
  }

 private:
  struct Held {
    const formats::FileFormat* format = nullptr;
    formats::FileSet set;
    std::vector<std::pair<std::string, std::string>> paths;  ///< With their roles, as they came.
  };

  /// Another thread needs the member's bytes in memory, so a huge one is streamed in this thread.
  void read_member(Bytes& bytes) {
    constexpr std::size_t most_held_bytes = 64 << 20;
    if (options_.threads < 2 || bytes.peek(most_held_bytes).size() == most_held_bytes) {
      parsing_.finish();
      return read_plain(bytes, options_, visit_);
    }
    parsing_.add([name = bytes.name(), contents = bytes.take(most_held_bytes), this] {
      return parse_apart(name, contents, options_);
    });
  }

  void pass_on(Parsed&& parsed) const {
    for (auto& item : parsed) {
      if (InputGraph* const named = std::get_if<InputGraph>(&item)) {
        visit_(std::move(*named));
      } else if (options_.warn) {
        options_.warn(std::get<std::string>(item));
      }
    }
  }

  bool hold(Bytes& bytes) {
    for (const formats::FileFormat* const format : formats::all_formats()) {
      const bool is_allowed = options_.format == Format::automatic || options_.format == format->id;
      const auto member = is_allowed && format->membership != nullptr
                              ? format->membership(bytes.name())
                              : std::nullopt;
      if (!member) continue;
      Held& held = held_[member->set];
      if (held.set.files.contains(member->role) ||
          (held.format != nullptr && held.format != format)) {
        bytes.fail("another file has the same place in this set");
      }
      held.format = format;
      held.set.name = member->set;
      held.set.files[member->role] = bytes.take_rest();
      held.paths.emplace_back(member->role, bytes.name());
      return true;
    }
    return false;
  }

  const ReadOptions& options_;
  const InputVisitor& visit_;
  std::map<std::string, Held> held_;
  support::InOrder<Parsed> parsing_{options_.threads, std::bind_front(&FileReader::pass_on, this)};
};

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder,
                                            const ReadOptions& options) {
  std::vector<std::filesystem::path> files;
  try {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      const std::string member = entry.path().lexically_relative(folder).string();
      if (input::is_litter(member)) continue;
      if (entry.is_directory()) {
        if (entry.is_symlink())
          throw Error(entry.path().string() +
                      ": a link to a folder is not followed; give it apart");
      } else if (!options.member_filter || options.member_filter(member)) {
        formats::refuse_ogb(entry.path());
        files.push_back(entry.path());
      }
    }
  } catch (const std::filesystem::filesystem_error& fault) {
    throw Error(fmt::format("{}: {}", folder.string(), fault.code().message()));
  }
  std::ranges::sort(files);
  return files;
}

/// One file of a TU or OGB data set would read as one large graph, or as nonsense.
void refuse_part_of_a_set(const std::filesystem::path& path, const ReadOptions& options) {
  const auto member = formats::tu_format.membership(path.string());
  std::error_code ignored;
  if (member && options.format == Format::automatic &&
      std::filesystem::exists(member->set + "_graph_indicator.txt", ignored)) {
    throw Error(path.string() + ": this is one file of a TU data set; give its folder");
  }
  if (options.format == Format::automatic &&
      std::filesystem::exists(path.parent_path() / "graph-label.csv.gz", ignored))
    formats::refuse_ogb(std::filesystem::absolute(path));
}

/// Lets `read` pass graphs on to `visit`, under the rules that concern more than one graph.
void read_checked(const ReadOptions& options, const InputVisitor& visit,
                  const std::function<void(FileReader&)>& read) {
  require_one_choice(options);
  LabelSearch search;
  const InputVisitor checking = [&](InputGraph&& named) {
    if (options.open_attributes == OpenAttributes::refuse) require_nothing_open(named);
    search.add(named);
    visit(std::move(named));
  };
  FileReader reader(options, checking);
  read(reader);
  if (!options.allows_absent_labels) search.require_found();
}

}  // namespace

void read_labelled_graphs(const std::filesystem::path& path, const ReadOptions& options,
                          const InputVisitor& visit) {
  bool found = false;
  const InputVisitor noting = [&](InputGraph&& named) {
    found = true;
    visit(std::move(named));
  };
  read_checked(options, noting, [&](FileReader& reader) {
    std::error_code ignored;
    if (path != "-" && std::filesystem::is_directory(path, ignored)) {
      for (const auto& file : files_in(path, options)) reader.read(Bytes::open(file), true);
      reader.read_held();
    } else {
      refuse_part_of_a_set(path, options);
      reader.read(Bytes::open(path));
    }
  });
  if (!found) {
    throw Error(path.string() + (options.member_filter ? ": no member matches the pattern"
                                                       : ": there are no graphs in it"));
  }
}

InputGraph read_labelled_graph(const std::filesystem::path& path, const ReadOptions& options) {
  std::optional<InputGraph> only;
  read_labelled_graphs(path, options, [&](InputGraph&& named) {
    if (only) throw Error(path.string() + ": expected one graph, but it holds several");
    only = std::move(named);
  });
  return std::move(*only);
}

void parse_labelled_graphs(std::string_view bytes, const std::string& name,
                           const ReadOptions& options, const InputVisitor& visit) {
  read_checked(options, visit, [&](FileReader& reader) { reader.read(Bytes::view(name, bytes)); });
}

}  // namespace rsvp
