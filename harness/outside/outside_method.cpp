#include "harness/outside/outside_method.hpp"

#include <unistd.h>

#include <csignal>
#include <cstring>
#include <fstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/jobs/job.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

/// A file's name starts with the process id of its worker, which leaves it behind if it is killed.
void remove_files_of_dead_workers(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = file.path().filename();
    const std::optional<std::uint64_t> worker = parse_count(name.substr(0, name.find('-')));
    if (worker && kill(static_cast<pid_t>(*worker), 0) != 0) remove(file.path(), ignored);
  }
}

}  // namespace

GraphFile::GraphFile(std::string path, std::string_view contents) : path_(std::move(path)) {
  std::ofstream file(path_, std::ios::binary);
  if (!(file << contents).flush()) {
    // A full disk says nothing of the method, so resuming tries the cell again.
    throw CutShort(fmt::format("cannot write {}: {}", path_, std::strerror(errno)));
  }
}

GraphFile::~GraphFile() {
  unlink(path_.c_str());
}

OutsideMethod::OutsideMethod(Command command, Traits traits)
    : Method(std::move(command.name), traits), words_(std::move(command.words)) {
  std::filesystem::path parent = command.temporary_folder;
  if (parent.empty()) parent = std::filesystem::temp_directory_path();
  std::string pattern = absolute(parent / "rsvp-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw Error("cannot create the folder " + pattern);
  folder_ = pattern;
}

OutsideMethod::~OutsideMethod() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

GraphFile OutsideMethod::new_file(std::string_view contents) const {
  if (written_files_ == 0) remove_files_of_dead_workers(folder_);
  return {folder_ / fmt::format("{}-{}.dimacs", getpid(), ++written_files_), contents};
}

std::string OutsideMethod::output_for(const std::vector<std::string>& paths,
                                      std::size_t most_bytes) const {
  std::vector<std::string> arguments = words_;
  arguments.insert(arguments.end(), paths.begin(), paths.end());
  support::Process process(arguments);
  process.close_input();
  std::string output = process.read_rest(most_bytes);
  if (process.wait()) fail(process);
  return output;
}

std::string OutsideMethod::timed_answer(const std::vector<std::string>& paths,
                                        std::size_t most_bytes) const {
  std::string answer;
  if (traits().keeps_program) {
    answer = ask_running(fmt::format("{}", fmt::join(paths, "\t")), most_bytes);
  } else {
    restart_clock();
    answer = output_for(paths, most_bytes);
  }
  stop_clock();
  return answer;
}

std::string OutsideMethod::ask_running(std::string_view request, std::size_t most_bytes) const {
  if (!is_running()) {
    // A program has started up once it takes a byte of its input, and it then waits for the rest.
    send(request.substr(0, 1));
    request.remove_prefix(1);
    running().wait_until_read();
  }
  if (running().has_output()) {
    throw Error(fmt::format("it printed {} before it was asked; each request gets one line",
                            quote(next_line(most_bytes))));
  }
  std::string answer = timed_reply(request, most_bytes);
  if (trim(answer) != "reading") return answer;
  stop_clock();
  answer = next_line(most_bytes);
  if (trim(answer) != "ready") throw Error("after `reading` it printed " + quote(answer));
  return timed_reply("go", most_bytes);
}

std::string OutsideMethod::timed_reply(std::string_view line, std::size_t most_bytes) const {
  const std::string text = std::string(line) + '\n';
  restart_clock();
  send(text);
  return next_line(most_bytes);
}

support::Process& OutsideMethod::running() const {
  return running_ ? *running_ : running_.emplace(words_);
}

void OutsideMethod::send(std::string_view text) const {
  if (!running().write(text)) fail(running());
}

std::string OutsideMethod::next_line(std::size_t most_bytes) const {
  std::optional<std::string> line = running().read_line(most_bytes);
  if (!line) fail(running());
  return std::move(*line);
}

void OutsideMethod::fail(support::Process& ended) const {
  const std::string cause = program() + ' ' + ended.wait().value_or("ended without an answer");
  if (ended.was_killed()) throw CutShort(cause);
  throw Error(cause);
}

}  // namespace rsvp::harness
