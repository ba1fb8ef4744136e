#pragma once

#include "engine/plan/unit.hpp"

namespace matsq {

class Plan;

/// How the heavy slices of a plan are shared among workers, in portions of their roots.
class Splitting {
 public:
  /// How the roots of a slice come to be known.
  enum class Roots {
    counted,    ///< by the tallies alone, so a slice is split once it has proved heavy
    estimated,  ///< by the plan's cost at first, and then by the tallies
    uncounted,  ///< by the plan's cost alone, since the tallies have only some of them
  };

  Splitting(const Plan& plan, Roots roots) : plan_(plan), roots_(roots) {}

  bool is_one_slice(Range range) const;

  /// Whether to split it before it starts.
  bool is_heavy(const Unit& unit, UnitSize size) const;
  /// Whether to stop it and cut it up, now that it has visited so many matrices.
  bool has_overrun(const Unit& unit, UnitSize size, double visited) const;

  /// The roots of a slice, to judge by the matrices that so many of its portions have counted.
  double expected_roots(Range slice, u32 portions, double matrices) const;

  /// How many slices may wait in portions before no more is begun.
  u64 most_split_slices() const;

  /// A table of more than a few MiB cannot travel or be saved. Such a slice has for its portions
  /// runs of smaller slices, whose tallies add. Units then take multiples of the granule.
  bool splits_by_bits(Range slice) const;
  u32 portion_granule(Range slice) const;

 private:
  const Plan& plan_;
  Roots roots_;
};

}  // namespace matsq
