// Keeps the workers busy. Only the units run on other threads: all bookkeeping is on the caller's.
#pragma once

#include <chrono>

#include "engine/queue/work_queue.hpp"
#include "engine/workers/audit.hpp"
#include "engine/workers/selection.hpp"
#include "support/clock.hpp"

namespace matsq {

/// What the units that are still running have done.
struct Running {
  double matrices = 0;
  double cost = 0;  ///< the same, but no more than the plan expects of them
  int units = 0;
  double walked = 0;  ///< the sum of the shares of their walks, if they are windows
};

/// Where units come from and tallies go: the coordinator, in this process or in another rank.
class WorkSource {
 public:
  WorkSource() = default;
  WorkSource(const WorkSource&) = delete;
  WorkSource& operator=(const WorkSource&) = delete;
  virtual ~WorkSource() = default;

  /// Before these workers take any unit.
  virtual void introduce(std::string_view backend, const std::set<std::string>& labels) = 0;
  virtual std::optional<Unit> take(UnitSize size) = 0;
  virtual void finish(const FinishedUnit& finished, u64 audited_matrices) = 0;
  // These two are as in WorkQueue.
  virtual void give_back(const Unit& unit) = 0;
  virtual void cut_up(const Unit& unit, double visited) = 0;

  /// Called at least every `interval`. False once there is nothing more to wait for.
  virtual bool keep_going(Running running) = 0;
  virtual std::chrono::microseconds interval() const { return std::chrono::milliseconds(50); }

  /// Whether it has workers in other processes, and must be kept going for them if all here fail.
  virtual bool serves_others() const { return false; }
};

/// The request's on_words, by the words' numbers in the whole bitset.
kernels::WordSink word_sink(const CountRequest& request, const Plan& plan);

/// Keeps these workers busy until the source says to stop. Returns false if the job is unfinished
/// and nobody is left to do it. Throws NoWorkerLeft when the last of these workers fails.
bool run_workers(const Plan& plan, std::vector<ReadyWorker> workers, Audit& audit,
                 const kernels::WordSink& on_words, WorkSource& source, const Observer& observer,
                 TimeSource now = steady_seconds);

/// Selects workers and runs them until the source says to stop. The unit of a worker that fails
/// goes back to the source. The CPU takes over from the last GPU if the request allows it. Throws
/// NoWorkerLeft once neither this process nor any that the source serves can work.
void work_on(const CountRequest& request, const Plan& plan, const Placement& placement,
             RootTest has_root, WorkSource& source, const Observer& observer);

}  // namespace matsq
