#include "harness/results/folder.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>

#include <fmt/format.h>

#include "harness/results/own_files.hpp"
#include "harness/results/task_checks.hpp"
#include "harness/results/truth.hpp"
#include "harness/results/witness_file.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/error.hpp"
#include "rsvp/io/unpack.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

namespace fs = std::filesystem;

template <class Record>
std::vector<Record> load_lines(fs::path path) {
  if (!fs::exists(path)) path += ".gz";
  if (!fs::exists(path) || fs::is_empty(path)) return {};
  const std::string text = read_lines(path);
  std::vector<Record> records;
  for (std::size_t start = 0, end = 0, line = 1; start < text.size(); start = end + 1, ++line) {
    end = std::min(text.find('\n', start), text.size());
    try {
      records.push_back(
          parse_json(std::string_view(text).substr(start, end - start)).get<Record>());
    } catch (const std::exception& fault) {
      if (end + 1 >= text.size()) break;
      throw Error(
          fmt::format("{}:{}: this record is damaged: {}", path.string(), line, fault.what()));
    }
  }
  return records;
}

template <class Record>
std::string as_lines(const std::vector<Record>& records) {
  std::string text;
  for (const Record& record : records) text += json_text(record);
  return text;
}

}  // namespace

std::string read_lines(const fs::path& path) {
  std::string text;
  input::Bytes bytes = input::Bytes::open(path);
  input::unpack(bytes, {}, [&](input::Bytes& plain) { text += plain.take_rest(); });
  return text;
}

RunDescription load_description(const fs::path& folder) {
  const fs::path path = folder / "run.json";
  if (kind_of_run_in(folder) == RunKind::level_sums)
    throw Error(folder.string() + " holds only the sums of a run, which only `report` reads");
  if (!fs::exists(path)) throw Error(folder.string() + " does not hold a run: it has no run.json");
  try {
    const Json json = parse_json(support::read_file(path));
    if (json.at("schema") != 1)
      throw Error(path.string() + " was written by a newer version of rsvp");
    return json.get<RunDescription>();
  } catch (const Json::exception& fault) {
    throw Error(fmt::format("{} is damaged: {}", path.string(), fault.what()));
  }
}

Json load_level_sums(const fs::path& folder) {
  const fs::path path = folder / "levels.json";
  Json levels = parse_json(support::read_file(path));
  if (levels.at("schema") != 1)
    throw Error(path.string() + " was written by a newer version of rsvp");
  return levels;
}

Run load_run(const fs::path& folder) {
  Run run{load_description(folder)};
  for_each_kind_of_record(run.is_of_single_graphs(),
                          [&]<class Record>(std::vector<Record> Run::*list) {
                            run.*list = load_lines<Record>(folder / Record::file);
                          });
  for (StoredGraph& stored : load_lines<StoredGraph>(folder / witnesses_file)) {
    if (stored.plan == run.description.plan)
      run.witness_graphs[{stored.family, stored.name}] = std::move(stored.graph);
  }
  // Until a run is complete, a pair that is done again has a second line.
  if (!run.description.is_complete) run.drop_superseded();
  withdraw_refuted_statements(run);
  run.sort();
  check_answers(run);
  return run;
}

void save_witness_graphs(const fs::path& folder, const Run& run) {
  std::vector<StoredGraph> all;
  for (const auto& [key, graph] : run.witness_graphs) {
    const auto& [family, name] = key;
    all.push_back({.family = family, .name = name, .plan = run.description.plan, .graph = graph});
  }
  if (!all.empty()) support::write_file(folder / witnesses_file, as_lines(all));
}

void save_description(const fs::path& folder, const RunDescription& description) {
  support::write_file(folder / "run.json", json_text(description, 2));
}

void save_run(const fs::path& folder, const Run& run) {
  // run.json comes first in a new folder and last in an old one, so it never claims too much.
  const bool is_new = !fs::exists(folder / "run.json") && run.records() == 0;
  if (is_new) save_description(folder, run.description);
  const std::string main_file = record_files(run.is_of_single_graphs()).front();
  for_each_kind_of_record(
      run.is_of_single_graphs(), [&]<class Record>(std::vector<Record> Run::*list) {
        const fs::path path = folder / Record::file;
        if (Record::file == main_file || !(run.*list).empty() || fs::exists(path))
          support::write_file(path, as_lines(run.*list));
      });
  save_witness_graphs(folder, run);
  if (!is_new) save_description(folder, run.description);
}

std::string proof_path(const std::string& family, std::string_view proof) {
  return fmt::format("proofs/{}/{}.proof", support::as_file_name(family), hash_bytes(proof).hex());
}

std::string output_stem(const std::string& family, const std::string& file) {
  return fmt::format("{}/{}/{}-", generated_folder, support::as_file_name(family), file);
}

void save_attachment(const fs::path& path, std::string_view contents) {
  if (!fs::exists(fs::symlink_status(path))) return support::write_file(path, contents);
  if (support::read_file(path) != contents)
    throw Error(path.string() + " is not the file that belongs there; move it away");
}

AppendFile::~AppendFile() {
  if (file_ >= 0) close(file_);
}

void AppendFile::append(std::string_view entry) {
  if (file_ < 0) file_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  const off_t size = file_ < 0 ? 0 : lseek(file_, 0, SEEK_END);
  if (file_ >= 0 && support::write_fully(file_, entry)) return;
  const std::string cause = std::strerror(errno);
  const bool is_torn = file_ >= 0 && ftruncate(file_, size) != 0;
  throw Error(fmt::format("cannot write {}: {}{}. Once that is mended, {} continues the run",
                          path_.string(), cause, is_torn ? " (its end is torn)" : "",
                          switch_on("resume")));
}

}  // namespace rsvp::harness
