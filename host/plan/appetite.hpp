#pragma once

#include "plan/plan.hpp"

namespace matsq {

/// Until a worker has been timed: what a slow core, or one multiprocessor, does in a short unit.
constexpr double first_matrices = 5e7;

/// How much a worker can do in the time that a unit should take.
struct Appetite {
  u64 positions;    ///< of the plan; a kind is always taken alone
  double matrices;  ///< for the portions of a slice

  /// From a unit that visited so many matrices in so many seconds.
  void learn(const Unit& unit, u64 visited, double seconds);
};

}  // namespace matsq
