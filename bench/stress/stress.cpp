#include "bench/stress/stress.hpp"

#include <algorithm>
#include <deque>
#include <future>
#include <thread>

#include "common/watchdog.hpp"
#include "engine/plan/request.hpp"
#include "engine/workers/known_answer.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

constexpr double longest_pass_seconds = 1;
constexpr std::size_t most_errors_kept = 10;

/// One device, with the thread that keeps it busy.
class Load {
 public:
  Load(ReadyWorker worker, std::deque<CheckedPass>& ladder) : worker_(std::move(worker)) {
    state_.device = worker_.label;
    state_.pci_address = worker_.pci_address;
    state_.driver = worker_.driver;
    running_ = std::async(std::launch::async, [this, &ladder] { work(ladder); });
  }
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;
  ~Load() { control_.stop = true; }

  bool has_ended() const {
    return running_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
  bool has_climbed() const { return has_climbed_ || has_ended(); }

  /// All are asked before any is awaited, since one may wait for the check of another.
  void ask_to_stop() { control_.stop = true; }
  void await_end() { running_.get(); }

  /// Adds the matrices since the last call to this interval, unless they are to be left out.
  void follow(bool counts) {
    const std::lock_guard lock(mutex_);
    const double matrices = finished_matrices_ + static_cast<double>(control_.visited);
    if (counts) interval_matrices_ += std::max(0.0, matrices - followed_matrices_);
    followed_matrices_ = matrices;
  }

  /// Ends an interval of so many seconds at `time`. One of no length only starts the next.
  void end_interval(double time, double length) {
    const std::lock_guard lock(mutex_);
    if (length > 0 && state_.failure.empty())
      state_.rates.push_back({time, interval_matrices_ / length});
    interval_matrices_ = 0;
  }

  StressedDevice state() {
    const std::lock_guard lock(mutex_);
    return state_;
  }

  void pass_on_notices(const Observer& observer) {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> lines = std::exchange(notices_, {});
    lock.unlock();
    for (const std::string& line : lines) notify(observer, line);
  }

 private:
  void work(std::deque<CheckedPass>& ladder) {
    try {
      auto pass = ladder.begin();
      for (; pass + 1 != ladder.end(); ++pass) {
        // The first may include a driver's compiler.
        const double first_seconds = run(*pass);
        const double seconds = std::min(first_seconds, run(*pass));
        if (seconds * pass[1].corners() / pass->corners() > longest_pass_seconds) break;
      }
      has_climbed_ = true;
      for (;;) run(*pass);
    } catch (const kernels::Stopped&) {
      return;
    } catch (const kernels::DeviceError& error) {
      const std::lock_guard lock(mutex_);
      state_.failure = error.what();
      notices_.push_back(fmt::format("{} failed: {}", state_.device, error.what()));
    }
  }

  /// Returns its seconds.
  double run(CheckedPass& pass) {
    throw_if_stopped(control_);
    const kernels::Outcome outcome = worker_.worker->run(pass.unit(), control_);
    const std::string fault = pass.fault_in(outcome.tally, control_);
    const std::lock_guard lock(mutex_);
    finished_matrices_ += static_cast<double>(outcome.tally.matrices);
    control_.visited = 0;
    state_.work = pass.name();
    ++state_.passes;
    if (!fault.empty()) ++state_.errors;
    if (!fault.empty() && state_.errors <= most_errors_kept) {
      notices_.push_back(fmt::format("{} gave a wrong answer in pass {}, of {}: {}", state_.device,
                                     state_.passes, state_.work, fault));
      state_.first_errors.push_back(notices_.back());
    }
    return outcome.seconds;
  }

  ReadyWorker worker_;
  kernels::Control control_;
  std::atomic<bool> has_climbed_{false};
  std::mutex mutex_;
  StressedDevice state_;
  std::vector<std::string> notices_;
  double finished_matrices_ = 0;
  double followed_matrices_ = 0;
  double interval_matrices_ = 0;
  std::future<void> running_;  ///< last, so that the thread ends before what it uses
};

}  // namespace

StressReport stress_workers(std::vector<ReadyWorker> workers, std::deque<CheckedPass>& ladder,
                            double seconds, const Observer& observer,
                            const std::function<void(const StressReport&)>& on_interval) {
  std::deque<Load> loads;
  for (ReadyWorker& worker : workers) loads.emplace_back(std::move(worker), ladder);

  StressReport report;
  report.version = version();
  report.date = today();
  kernels::RunningClock clock;
  double start = 0;  // of the interval
  const auto wait_until = [&](const auto& is_due) {
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
      // The clock leaves out a stop of the process, so what a GPU did meanwhile is left out too.
      const bool has_run = clock.tick();
      for (Load& load : loads) load.follow(has_run);
      for (Load& load : loads) load.pass_on_notices(observer);
      report.interrupted = report.interrupted || (observer.cancelled && observer.cancelled());
      if (report.interrupted || std::ranges::all_of(loads, &Load::has_ended)) return false;
      if (is_due()) return true;
    }
  };
  const auto update_report = [&] {
    report.devices.clear();
    for (Load& load : loads) report.devices.push_back(load.state());
  };

  wait_until([&] { return std::ranges::all_of(loads, &Load::has_climbed); });
  clock.seconds = 0;
  for (Load& load : loads) load.end_interval(0, 0);
  // A second or more shows no single launch, and a long run gets no more than 3000.
  const int intervals =
      static_cast<int>(std::max({1.0, std::min(seconds, 20.0), std::min(seconds / 10, 3000.0)}));
  for (int i = 1; i <= intervals; ++i) {
    const bool is_whole = wait_until([&] {
      const double done = std::min(clock.seconds, seconds);
      if (observer.on_progress)
        observer.on_progress({"stress", done / seconds, {}, seconds - done});
      return clock.seconds >= seconds * i / intervals;
    });
    report.seconds = clock.seconds;
    if (!is_whole && (i > 1 || !report.interrupted)) break;
    for (Load& load : loads) load.end_interval(report.seconds, report.seconds - start);
    start = report.seconds;
    update_report();
    if (on_interval) on_interval(report);
  }
  for (Load& load : loads) load.ask_to_stop();
  for (Load& load : loads) load.await_end();
  for (Load& load : loads) load.pass_on_notices(observer);
  update_report();
  return report;
}

StressReport stress(const StressRequest& request, const Observer& observer,
                    const std::function<void(const StressReport&)>& on_interval) {
  constexpr double most_days = 30;
  if (!(request.seconds > 0 && request.seconds <= most_days * 86400)) {
    refuse("the time of a stress test must be more than 0 and at most {} days", most_days);
  }
  // Every back end has this order.
  const CountRequest count{.backend = request.backend,
                           .threads = request.threads,
                           .devices = request.devices,
                           .order = Order::corner};
  const Job whole = job_for(count, 6);
  std::vector<Rejection> rejected;
  std::vector<ReadyWorker> workers;
  try {
    const auto plan = Plan::of(whole);
    const AnswersAhead ahead(count, *plan);
    workers = select_workers(count, *plan, {}, observer, rejected);
  } catch (const NoWorkerLeft& error) {
    if (rejected.empty()) throw;
    notify(observer, error.what());
  }
  std::deque<CheckedPass> ladder;
  for (const u32 corners : {16, 256, 4096, 65536}) {
    ladder.emplace_back(corners, request.threads.value_or(usable_cores()));
  }
  StressReport report =
      stress_workers(std::move(workers), ladder, request.seconds, observer, on_interval);
  report.label = printable(request.label);
  for (const auto& [label, reason, is_wrong, pci_address] : rejected) {
    const std::size_t errors = is_wrong ? 1 : 0;
    report.devices.push_back({label,
                              "its known-answer run",
                              errors,
                              errors,
                              std::vector(errors, reason),
                              reason,
                              {},
                              pci_address});
  }
  return report;
}

}  // namespace matsq
