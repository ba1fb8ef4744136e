#pragma once

#include "engine/plan/interval_set.hpp"
#include "engine/plan/plan.hpp"

namespace matsq {

struct FinishedUnit {
  Unit unit;
  Tally tally;
  /// The bits that some portions of a slice's roots have set. Their tally has only `matrices`.
  std::vector<u64> words{};
};

/// A slice of which only some portions are finished.
struct SplitSlice {
  Range range;
  IntervalSet done{};  ///< the numbers of the finished portions
  Tally tally{};
  std::vector<u64> words{};

  void add(const FinishedUnit& finished);
  u32 portions_done() const { return static_cast<u32>(done.size()); }

  /// Once all portions are done: the unit of the whole range, still with its words.
  FinishedUnit joined(const Plan& plan) const;
};

}  // namespace matsq
