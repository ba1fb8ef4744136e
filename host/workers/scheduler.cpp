#include "workers/scheduler.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <future>
#include <thread>
#include <utility>

#include "support/clock.hpp"
#include "support/errors.hpp"
#include "workers/audit.hpp"
#include "workers/known_answer.hpp"

namespace matsq {
namespace {

/// Long enough to hide the hand-over, short enough to lose little at an interruption or at the end.
constexpr double unit_seconds = 0.2;

struct UnitReport {
  kernels::Tally tally;
  double seconds;  ///< by the host's clock, which sees the waits that a device's clock misses
  u64 audited_matrices;
};

/// A worker, with the unit that it is running.
struct ScheduledWorker : ReadyWorker {
  explicit ScheduledWorker(ReadyWorker ready) : ReadyWorker(std::move(ready)) {}

  bool failed = false;
  Range range;
  std::vector<kernels::Probe> probes;
  kernels::Control control;
  std::future<UnitReport> report;  ///< valid while a unit is out
  std::jthread thread;

  bool is_idle() const { return !failed && !report.valid(); }
  bool has_reported() const {
    return report.valid() && report.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
};

class Scheduler {
 public:
  Scheduler(const Plan& plan, std::vector<ReadyWorker> workers, const Audit& audit,
            WorkSource& source, const Observer& observer)
      : plan_(plan), audit_(audit), source_(source), observer_(observer) {
    for (ReadyWorker& worker : workers) workers_.emplace_back(std::move(worker));
  }
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler() {
    for (ScheduledWorker& worker : workers_) worker.control.stop = true;
  }

  void run() {
    for (;;) {
      Running running;
      for (ScheduledWorker& worker : workers_) {
        if (worker.has_reported()) collect(worker);
        if (!worker.report.valid()) continue;
        const auto visited = static_cast<double>(worker.control.visited);
        running = {running.matrices + visited,
                   running.cost + std::min(visited, plan_.cost(worker.range))};
      }
      if (!source_.keep_going(running)) return;
      throw_if_cancelled(observer_);
      hand_out();
      std::unique_lock lock(mutex_);
      wake_.wait_for(lock, source_.interval(), [&] { return std::exchange(woken_, false); });
    }
  }

 private:
  void hand_out() {
    for (ScheduledWorker& worker : workers_) {
      if (!worker.is_idle()) continue;
      const std::optional<Range> range = source_.take(worker.unit_size);
      if (!range) return;
      start(worker, *range);
    }
  }

  void start(ScheduledWorker& worker, Range range) {
    worker.range = range;
    worker.probes = audit_.probes_for(range);
    worker.control.probes = worker.probes;
    worker.control.visited = 0;
    std::packaged_task<UnitReport()> task([&worker, unit = plan_.unit(range)] {
      const Stopwatch stopwatch;
      return UnitReport{worker.worker->run(unit, worker.control).tally, stopwatch.seconds(),
                        Audit::check(unit, worker.probes, worker.label, worker.control)};
    });
    worker.report = task.get_future();
    worker.thread = std::jthread([this, run_unit = std::move(task)]() mutable {
      run_unit();
      const std::lock_guard lock(mutex_);
      woken_ = true;
      wake_.notify_one();
    });
  }

  void collect(ScheduledWorker& worker) {
    try {
      const auto [found, seconds, audited] = worker.report.get();
      Tally tally{found.matrices, found.squares, found.invertible_squares, {}};
      if (!plan_.by_kinds()) tally.digest = found.digest;
      source_.finish({worker.range, tally}, audited);
      if (plan_.job.method == Method::sliced) {
        const double growth = std::min(8.0, unit_seconds / std::max(seconds, 1e-6));
        worker.unit_size = static_cast<u64>(static_cast<double>(worker.range.size()) * growth);
      }
    } catch (const kernels::DeviceError& error) {
      worker.failed = true;
      source_.give_back(worker.range);
      const std::string failure = fmt::format("{} failed: {}", worker.label, error.what());
      if (std::ranges::all_of(workers_, &ScheduledWorker::failed)) throw NoWorkerLeft(failure);
      notify(observer_, failure + "; its unit goes to another device");
    }
  }

  const Plan& plan_;
  const Audit& audit_;
  WorkSource& source_;
  const Observer& observer_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool woken_ = false;
  std::deque<ScheduledWorker> workers_;  ///< last, so that the threads end before what they use
};

/// Only sliced beyond n = 6 can take longer than hours.
void announce_if_long(const Plan& plan, const std::vector<ReadyWorker>& workers,
                      const Placement& placement, const Observer& observer) {
  constexpr double worth_measuring = 1e11;
  constexpr double worth_saying = 3600;
  const double matrices = plan.cost(plan.whole);
  if (plan.job.method != Method::sliced || matrices < worth_measuring) return;
  int devices = static_cast<int>(workers.size());
  if (workers[0].backend == Backend::cpu) devices = std::min(devices, placement.own_cores());
  try {
    const double rate =
        measure_rate(*workers[0].worker, plan.shapes().front()) * devices * placement.ranks;
    if (matrices / rate < worth_saying) return;
    notify(observer,
           fmt::format("{} visits about {:.2g} matrices, which takes about {} in all; see "
                       "--checkpoint, --shard and --method orbits",
                       describe(plan.job), matrices, format_duration(matrices / rate)));
  } catch (const kernels::DeviceError& error) {
    notify(observer, fmt::format("cannot estimate the time: {}", error.what()));
  }
}

}  // namespace

void work_on(const CountRequest& request, const Plan& plan, const Placement& placement,
             WorkSource& source, const Observer& observer) {
  std::vector<ReadyWorker> workers = select_workers(request, plan, placement, observer);
  const bool cpu_in_reserve = workers[0].backend == Backend::cuda && allows_cpu(request);
  announce_if_long(plan, workers, placement, observer);
  std::set<std::string> labels;
  for (const ReadyWorker& worker : workers) labels.insert(worker.label);
  source.introduce(name_of(workers[0].backend), labels);
  const Audit audit(plan, request.audit_words, request.audit_seed);
  try {
    Scheduler(plan, std::move(workers), audit, source, observer).run();
  } catch (const NoWorkerLeft& error) {
    if (!cpu_in_reserve) throw;
    notify(observer,
           fmt::format("{}; keeping what is finished, and going on with the CPU", error.what()));
    CountRequest on_cpu = request;
    on_cpu.backend = Backend::cpu;
    work_on(on_cpu, plan, placement, source, observer);
  }
}

}  // namespace matsq
