// Keeps a crew busy. Only the units run on other threads: all bookkeeping is on the caller's.
#pragma once

#include <chrono>

#include "enumerate/crew.hpp"
#include "enumerate/ledger.hpp"

namespace matsq {

/// What the units that are still running have done.
struct Running {
  double matrices = 0;
  double cost = 0;  ///< the same, but no more than the plan expects of them
};

/// Where units come from and tallies go: this process's ledger, or that of another rank.
class WorkSource {
 public:
  WorkSource() = default;
  WorkSource(const WorkSource&) = delete;
  WorkSource& operator=(const WorkSource&) = delete;
  virtual ~WorkSource() = default;

  /// Before any work is claimed.
  virtual void introduce(const Crew& crew) = 0;
  virtual std::optional<Range> claim(u64 size) = 0;
  virtual void complete(const Piece& piece, u64 audited_matrices) = 0;
  virtual void give_back(Range range) = 0;

  /// Called at least every `interval`. False once there is nothing more to wait for.
  virtual bool keep_going(Running running) = 0;
  virtual std::chrono::microseconds interval() const { return std::chrono::milliseconds(50); }
};

/// Assembles a crew and runs it until the source says to stop. The unit of a device that fails goes
/// back to the source; when no device is left, this throws NoDeviceLeft.
void work_on(const CountRequest& request, const Plan& plan, Placement placement, WorkSource& source,
             const Observer& observer);

}  // namespace matsq
