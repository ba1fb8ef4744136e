// A unit is a run of slices, and each thread of a CPU is a worker. A slice that proves heavy is
// shared among the workers in portions of its roots.
#pragma once

#include "plan/plan.hpp"

namespace matsq {

class SlicePlan : public Plan {
 public:
  SlicePlan(const Job& planned, const kernels::Walk& its_walk,
            Splitting::Roots roots = Splitting::Roots::counted)
      : Plan(planned, its_walk) {
    splitting.emplace(*this, roots);
  }

  int cpu_workers(int threads) const override { return threads; }

  u64 first_unit_size(const Room& room) const override {
    require_memory(room, table_bytes());
    return std::clamp<u64>(whole.size() / (4 * room.workers), 1, room.slices * end_of_unit(0, 1));
  }
};

/// Each position stands for one slice, whose tally is kept apart from the others.
class SliceListPlan : public SlicePlan {
 public:
  using SlicePlan::SlicePlan;

  u64 end_of_unit(u64 begin, u64 /*positions*/) const override { return begin + 1; }
  bool adds_up(Range range) const override { return range.size() == 1; }

  double cost(const Unit& unit) const override {
    double sum = 0;
    for (u64 i = unit.range.begin; i < unit.range.end; ++i) sum += cost_at(i);
    return sum * unit.portions.size() / kernels::portion_count;
  }

 protected:
  virtual double cost_at(u64 position) const = 0;
};

}  // namespace matsq
