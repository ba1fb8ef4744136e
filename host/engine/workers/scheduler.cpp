#include "engine/workers/scheduler.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <future>
#include <thread>
#include <utility>

#include "engine/workers/estimate.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

struct UnitReport {
  kernels::Outcome outcome;
  double seconds;  ///< by the host's clock, which sees the waits that a device's clock misses
  u64 audited_matrices;
};

/// A worker, with the unit that it is running.
struct ScheduledWorker : ReadyWorker {
  explicit ScheduledWorker(ReadyWorker ready) : ReadyWorker(std::move(ready)) {}

  bool failed = false;
  Unit unit;
  double start_time = 0;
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
  Scheduler(const Plan& plan, std::vector<ReadyWorker> workers, Audit& audit,
            const kernels::WordSink& on_words, WorkSource& source, const Observer& observer,
            TimeSource now)
      : plan_(plan), audit_(audit), source_(source), observer_(observer), now_(std::move(now)) {
    for (ReadyWorker& worker : workers) {
      workers_.emplace_back(std::move(worker)).control.on_words = on_words;
    }
  }
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler() {
    for (ScheduledWorker& worker : workers_) worker.control.stop = true;
  }

  bool run() {
    while (source_.keep_going(collect_and_watch())) {
      if (workers_.empty() && !source_.serves_others()) return false;
      throw_if_cancelled(observer_);
      hand_out();
      std::unique_lock lock(mutex_);
      wake_.wait_for(lock, source_.interval(), [&] { return std::exchange(woken_, false); });
    }
    return true;
  }

 private:
  /// Takes the reports of the units that have ended, and stops those that have overrun.
  Running collect_and_watch() {
    Running running;
    for (ScheduledWorker& worker : workers_) {
      if (worker.has_reported()) collect(worker);
      if (!worker.report.valid()) continue;
      const auto visited = static_cast<double>(worker.control.visited);
      running.matrices += visited;
      running.cost += plan_.cost_so_far(worker.unit, worker.control);
      running.walked += worker.control.walked;
      ++running.units;
      if (has_overrun(plan_, worker.unit, worker.next_size, visited, now_() - worker.start_time)) {
        worker.control.stop = true;
      }
    }
    return running;
  }

  void hand_out() {
    for (ScheduledWorker& worker : workers_) {
      if (!worker.is_idle()) continue;
      const std::optional<Unit> unit = source_.take(worker.next_size);
      if (!unit) return;
      start(worker, *unit);
    }
  }

  void start(ScheduledWorker& worker, const Unit& unit) {
    assert(worker.is_idle());
    worker.unit = unit;
    worker.start_time = now_();
    worker.probes = audit_.probes_for(unit);
    worker.control.probes = worker.probes;
    worker.control.visited = 0;
    worker.control.walked = 0;
    worker.control.stop = false;
    std::packaged_task<UnitReport()> task([this, &worker, bits = plan_.bits_of(unit)] {
      kernels::Outcome outcome = worker.worker->run(bits, worker.control);
      const double seconds = now_() - worker.start_time;
      const u64 audited = audit_.check(bits, worker.probes, worker.label, worker.control);
      return UnitReport{std::move(outcome), seconds, audited};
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
      UnitReport report = worker.report.get();
      plan_.learn(worker.next_size, worker.unit, report.outcome.tally.matrices, report.seconds);
      source_.finish({worker.unit, plan_.tally_of(report.outcome), std::move(report.outcome.words)},
                     report.audited_matrices);
    } catch (const kernels::Stopped&) {
      worker.next_size = size_after_overrun(plan_, worker.unit, worker.next_size);
      source_.cut_up(worker.unit, static_cast<double>(worker.control.visited));
    } catch (const kernels::DeviceError& error) {
      worker.failed = true;
      source_.give_back(worker.unit);
      const std::string failure = fmt::format("{} failed: {}", worker.label, error.what());
      if (std::ranges::all_of(workers_, &ScheduledWorker::failed)) throw NoWorkerLeft(failure);
      notify(observer_, failure + "; its unit goes to another device");
    }
  }

  const Plan& plan_;
  Audit& audit_;
  WorkSource& source_;
  const Observer& observer_;
  TimeSource now_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool woken_ = false;
  std::deque<ScheduledWorker> workers_;  ///< last, so that the threads end before what they use
};

/// Throws NoWorkerLeft when the last of this process's workers has failed.
void work_here(const CountRequest& request, const Plan& plan, const Placement& placement,
               Audit& audit, WorkSource& source, const Observer& observer) {
  std::vector<ReadyWorker> workers = select_workers(request, plan, placement, observer);
  const bool cpu_in_reserve = workers[0].backend != Backend::cpu && allows_cpu(request);
  announce_if_long(plan, workers, placement, observer);
  std::set<std::string> labels;
  for (const ReadyWorker& worker : workers) labels.insert(worker.label);
  source.introduce(name_of(workers[0].backend), labels);
  try {
    run_workers(plan, std::move(workers), audit, word_sink(request, plan), source, observer);
  } catch (const NoWorkerLeft& error) {
    if (!cpu_in_reserve) throw;
    notify(observer,
           fmt::format("{}; keeping what is finished, and going on with the CPU", error.what()));
    CountRequest on_cpu = request;
    on_cpu.backend = Backend::cpu;
    work_here(on_cpu, plan, placement, audit, source, observer);
  }
}

}  // namespace

bool run_workers(const Plan& plan, std::vector<ReadyWorker> workers, Audit& audit,
                 const kernels::WordSink& on_words, WorkSource& source, const Observer& observer,
                 TimeSource now) {
  return Scheduler(plan, std::move(workers), audit, on_words, source, observer, std::move(now))
      .run();
}

kernels::WordSink word_sink(const CountRequest& request, const Plan& plan) {
  if (!request.on_words) return {};
  return [&](u64 first, std::span<const u64> words) {
    request.on_words(first - plan.whole.begin, words);
  };
}

void work_on(const CountRequest& request, const Plan& plan, const Placement& placement,
             RootTest has_root, WorkSource& source, const Observer& observer) {
  Audit audit(plan, request, has_root);
  try {
    work_here(request, plan, placement, audit, source, observer);
  } catch (const NoWorkerLeft& error) {
    if (!source.serves_others()) throw;
    notify(observer, fmt::format("going on without rank 0: {}", error.what()));
    const bool is_finished = run_workers(plan, {}, audit, {}, source, observer);
    if (!is_finished) throw;
  }
}

}  // namespace matsq
