#pragma once

#include <map>

#include "engine/ledger/ledger.hpp"
#include "engine/plan/plan.hpp"

namespace matsq {

/// Hands out what a ledger lacks of a plan, each thing once. Heavy slices go out in portions.
class WorkQueue {
 public:
  WorkQueue(const Plan& plan, const Ledger& ledger);

  /// None if all is done or handed out.
  std::optional<Unit> take(UnitSize size);
  void give_back(const Unit& unit);

  /// How many units of so many positions it would still hand out.
  u64 units_left(u64 positions) const;

  /// Takes back one slice that proved too long, and had at least so many roots.
  void split(Range slice, double roots);

 private:
  struct WaitingPortions {
    Range range;
    double roots;                ///< in the whole slice, as far as was known when it was split
    std::map<u32, u32> waiting;  ///< from begin to end
  };

  Range take_range(u64 positions);
  std::optional<Unit> take_portions(double matrices);
  double expected_roots(const WaitingPortions& slice) const;

  const Plan& plan_;
  const Ledger& ledger_;
  std::map<u64, u64> ranges_;  ///< from begin to end
  std::map<u64, WaitingPortions> portions_;
};

}  // namespace matsq
