#include "terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <matsq/table.hpp>
#include <set>

namespace matsq::cli {
namespace {

using Clock = std::chrono::steady_clock;

std::atomic<int> received_signal{0};
bool silent = false;
/// The progress line is overwritten with blanks, since not every terminal knows escape codes.
std::size_t progress_width = 0;

void end_at_once(int /*number*/) { _exit(interrupted_status()); }

/// The second ends the process, whatever hangs. But `timeout` and launchers send two together, and
/// those leave a moment for the checkpoint.
void remember_signal(int number) {
  static std::atomic<Clock::time_point> first;
  int none = 0;
  if (received_signal.compare_exchange_strong(none, number)) {
    first = Clock::now();
    return;
  }
  if (Clock::now() - first.load() > std::chrono::milliseconds(500)) end_at_once(number);
  static_cast<void>(std::signal(SIGALRM, end_at_once));
  alarm(2);
}

void erase_progress() {
  if (progress_width > 0) std::cerr << fmt::format("\r{:{}}\r", "", progress_width);
  progress_width = 0;
}

std::string progress_text(const Progress& progress) {
  std::string line = fmt::format("{}: {:.1f}%", progress.task, 100 * progress.fraction_done);
  if (progress.matrices_per_second) {
    line += fmt::format(", {:.3g} matrices/s", *progress.matrices_per_second);
  }
  if (progress.seconds_left) line += ", " + format_duration(*progress.seconds_left) + " left";
  return line;
}

void show_progress(const Progress& progress) {
  std::string line = progress_text(progress);
  winsize window{};
  // A line that wraps cannot be overwritten.
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1) {
    line = line.substr(0, window.ws_col - 1);
  }
  std::cerr << fmt::format("\r{:{}}", line, std::max(progress_width, line.size()));
  progress_width = line.size();
}

}  // namespace

void print_result(std::string_view text) {
  if (silent) return;
  erase_progress();
  std::cout << text << std::flush;
  if (!std::cout) {
    throw Error(Failure::machine, fmt::format("cannot write the result: {}", std::strerror(errno)));
  }
}

void print_message(std::string_view line) {
  if (silent) return;
  erase_progress();
  std::string text = fmt::format("matsq: {}", line);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  std::cerr << text + '\n';
}

void note_no_effect(std::string_view option, std::string_view when) {
  print_message(fmt::format("{} has no effect {}", option, when));
}

bool results_are_shown() {
  // Open MPI gives each rank a terminal of its own, wherever mpirun's output goes.
  return isatty(STDOUT_FILENO) != 0 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr;
}

std::string wrapped(std::string_view text) {
  std::string result;
  for (const std::string& line : wrap_lines(text, 80)) result += line + '\n';
  return result;
}

void keep_silent() { silent = true; }

Observer terminal_observer() {
  struct sigaction action {};
  action.sa_handler = remember_signal;
  action.sa_flags = SA_RESTART;
  // Batch schedulers warn with SIGUSR1, SIGUSR2 or SIGXCPU, and a lost terminal sends SIGHUP.
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction inherited {};
    sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);  // as under nohup
  }
  action.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &action, nullptr);  // a file size limit is then an error like a full disk

  Observer observer;
  observer.cancelled = [] { return received_signal != 0; };
  observer.on_notice = [said = std::set<std::string>()](const std::string& line) mutable {
    if (said.insert(line).second) print_message(line);
  };
  if (silent) return observer;
  // A terminal has one line that is rewritten. A log gets a new line each time, so it gets few.
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  const std::chrono::milliseconds interval(is_terminal ? 250 : 60'000);
  observer.on_progress = [=, last = Clock::now()](const Progress& progress) mutable {
    if (Clock::now() - last < interval) return;
    last = Clock::now();
    if (is_terminal) {
      show_progress(progress);
    } else {
      print_message(progress_text(progress));
    }
  };
  return observer;
}

int interrupted_status() { return 128 + (received_signal != 0 ? received_signal.load() : SIGINT); }

}  // namespace matsq::cli
