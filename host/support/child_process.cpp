#include "support/child_process.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <thread>

#include "support/clock.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

void check_process_call(bool has_worked) {
  if (!has_worked) fail(Failure::machine, "cannot run a child process: {}", std::strerror(errno));
}

/// The null-terminated list that exec() takes.
std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

/// Adds each of our own variables that the list does not set.
std::vector<std::string> with_own_environment(std::vector<std::string> variables) {
  for (char** own = environ; *own != nullptr; ++own) {
    const std::string_view name(*own, std::strcspn(*own, "=") + 1);
    const auto sets_it = [&](const std::string& variable) { return variable.starts_with(name); };
    if (std::ranges::none_of(variables, sets_it)) variables.emplace_back(*own);
  }
  return variables;
}

std::string contents_of(const Descriptor& file) {
  std::string text;
  char buffer[4096];
  for (;;) {
    const ssize_t size = pread(file.get(), buffer, sizeof buffer, std::ssize(text));
    if (size <= 0) return text;
    text.append(buffer, size);
  }
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> command, std::vector<std::string> variables)
    : output_(memfd_create("output", MFD_CLOEXEC)), error_(memfd_create("error", MFD_CLOEXEC)) {
  check_process_call(output_.get() >= 0 && error_.get() >= 0);
  // After fork() the child may not allocate memory, so everything is made ready first.
  variables = with_own_environment(std::move(variables));
  const std::vector<char*> arguments = pointers_to(command);
  const std::vector<char*> environment = pointers_to(variables);
  id_ = fork();
  check_process_call(id_ >= 0);
  if (id_ > 0) return;

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(output_.get(), STDOUT_FILENO);
  dup2(error_.get(), STDERR_FILENO);
  execvpe(arguments[0], arguments.data(), environment.data());
  _exit(127);
}

ChildProcess::~ChildProcess() {
  if (ending_) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, WNOHANG);
}

std::optional<ChildProcess::Ending> ChildProcess::wait(double seconds) {
  const Stopwatch waiting;
  while (!ending_ && waiting.seconds() < seconds) {
    int state = 0;
    const pid_t ended = waitpid(id_, &state, WNOHANG);
    check_process_call(ended >= 0);
    if (ended == 0) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    } else if (WIFSIGNALED(state)) {
      ending_ = {128 + WTERMSIG(state), WTERMSIG(state)};
    } else {
      ending_ = {WEXITSTATUS(state), 0};
    }
  }
  return ending_;
}

ChildProcess::Ending ChildProcess::stop() {
  constexpr double grace_seconds = 3;
  for (const int signal : {SIGTERM, SIGKILL}) {
    if (!ending_) kill(id_, signal);
    wait(grace_seconds);
  }
  // A process that is stuck inside a driver can outlast even SIGKILL. It is left behind.
  return ending_.value_or(Ending{128 + SIGKILL, SIGKILL});
}

std::string ChildProcess::standard_output() const { return contents_of(output_); }

std::string ChildProcess::standard_error() const { return contents_of(error_); }

}  // namespace matsq
