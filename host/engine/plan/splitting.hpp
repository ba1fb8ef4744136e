#pragma once

#include "engine/plan/unit.hpp"

namespace matsq {

class Plan;

/// How the slices of a plan divide into portions. Checkpoints depend on this. When to divide one is
/// for the work queue to decide.
class Splitting {
 public:
  /// How the roots of a slice come to be known.
  enum class Roots {
    counted,    ///< by the tallies alone, so a slice is split once it has proved heavy
    estimated,  ///< by the plan's cost at first, and then by the tallies
    uncounted,  ///< by the plan's cost alone, since the tallies have only some of them
  };

  Splitting(const Plan& plan, Roots how_known) : roots(how_known), plan_(plan) {}

  bool is_one_slice(Range range) const;

  /// A table of more than a few MiB cannot travel or be saved. Such a slice has for its portions
  /// runs of smaller slices, whose tallies add. Units then take multiples of the granule.
  bool splits_by_bits(Range slice) const;
  u32 portion_granule(Range slice) const;

  const Roots roots;

 private:
  const Plan& plan_;
};

}  // namespace matsq
