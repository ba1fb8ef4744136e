// The work queue hands out those parts of a job that are not finished yet, each part once.
//
// Problem. Most slices take a millisecond, but a few have 10^11 roots. Given whole to one worker,
// such a slice would keep all others waiting at the end, and an interruption would lose hours.
//
// Policy. A heavy slice is split into 4096 portions of its roots, which workers take a few at a
// time. The whole policy is in this file and its source:
//   - A slice that the plan expects to be heavy is split before it starts.
//   - A unit that runs for over a second has overrun if it has visited twice the roots that were
//     expected, or four times for a unit of portions. The scheduler stops it. If it was one slice
//     or a part of one, the queue cuts it up. If it had several slices, the queue takes them back,
//     and that worker asks for fewer.
//   - A worker gets as many portions as it can finish in a short time, to judge by the portions of
//     that slice which are already done.
#pragma once

#include <map>
#include <set>

#include "engine/ledger/ledger.hpp"
#include "engine/plan/interval_set.hpp"

namespace matsq {

class WorkQueue {
 public:
  WorkQueue(const Plan& plan, const Ledger& ledger);

  /// Returns nothing if all is done or handed out.
  std::optional<Unit> take(UnitSize size);
  /// Takes back a unit whose worker has failed.
  void give_back(const Unit& unit);
  /// Takes back a unit that has overrun after so many matrices, to hand it out in smaller pieces.
  void cut_up(const Unit& unit, double visited);

  /// How many units of so many positions it would still hand out.
  u64 units_left(u64 positions) const;

 private:
  struct WaitingSlice {
    Range range;
    double roots = 0;  ///< in the whole slice, as far as was known when it was split
    IntervalSet portions{};
    std::set<u64> cuts{};  ///< no unit may reach across one of these portion numbers
  };

  bool is_heavy(const Unit& unit, UnitSize size) const;
  u64 most_waiting_slices() const;
  double expected_roots(const WaitingSlice& slice) const;

  void split(Range slice, double roots);
  Range take_positions(u64 count);
  std::optional<Unit> take_portions(double matrices);

  const Plan& plan_;
  const Ledger& ledger_;
  IntervalSet positions_;
  std::map<u64, WaitingSlice> slices_;  ///< by their first position
};

// These two need no queue, so that the scheduler of any MPI rank can ask them.

/// Whether to stop a unit that has visited so many matrices in so many seconds.
bool has_overrun(const Plan& plan, const Unit& unit, UnitSize size, double visited, double seconds);

/// The size of a worker's next unit, after one of that size has overrun.
UnitSize size_after_overrun(const Plan& plan, const Unit& unit, UnitSize size);

}  // namespace matsq
