// A unit is a run of slices, and each thread of a CPU is a worker. A slice that proves heavy is
// shared among the workers in portions of its roots.
#pragma once

#include "plan/plan.hpp"

namespace matsq {

class SlicePlan : public Plan {
 public:
  using Plan::Plan;

  int cpu_workers(int threads) const override { return threads; }
  bool is_one_slice(Range range) const override { return bits_of({range}).slice_count() == 1; }

  u64 first_unit_size(const Room& room) const override {
    require_memory(room, table_bytes());
    return std::clamp<u64>(whole.size() / (4 * room.workers), 1, room.slices * end_of_unit(0, 1));
  }

  bool has_overrun(const Unit& unit, Appetite appetite, double visited) const override {
    if (unit.portions.is_all()) return visited > 2 * cost(unit);
    return unit.portions.size() > portion_granule(unit.range) && visited > 4 * appetite.matrices;
  }
};

}  // namespace matsq
