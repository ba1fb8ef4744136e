// The parts into which a plan is cut, and how large a worker wants them.
#pragma once

#include "common/portions.hpp"

namespace matsq {

/// Positions begin, ..., end - 1 of a plan.
struct Range {
  u64 begin = 0;
  u64 end = 0;

  u64 size() const { return end - begin; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// What a worker is given to do: a range, or some portions of a range that lies in one slice.
struct Unit {
  Range range;
  kernels::Portions portions{};

  friend bool operator==(const Unit&, const Unit&) = default;
};

/// Until a worker has been timed: what a slow core, or one multiprocessor, does in a short unit.
constexpr double first_matrices = 5e7;

/// How much a worker can do in the time that a unit should take.
struct UnitSize {
  u64 positions;    ///< of the plan
  double matrices;  ///< for the portions of a slice
};

}  // namespace matsq
