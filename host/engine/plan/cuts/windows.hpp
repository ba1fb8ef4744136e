// A unit is a window of the bitset, and costs a walk through all matrices whatever its size. So
// windows are as large as the memory allows, and all threads of a CPU share one.
#pragma once

#include "engine/plan/plan.hpp"

namespace matsq {

class WindowPlan final : public Plan {
 public:
  using Plan::Plan;

  u64 end_of_unit(u64 begin, u64 positions) const override { return begin + positions; }
  u64 table_bytes() const override { return 0; }

  double cost_so_far(const Unit& unit, const kernels::Control& control) const override {
    return control.walked * cost(unit);
  }

  void learn(UnitSize& /*size*/, const Unit& /*unit*/, u64 /*visited*/,
             double /*seconds*/) const override {}

  u64 first_unit_size(const WorkerCapacity& capacity) const override {
    using kernels::divide_up;
    constexpr u64 most_windows = 256;
    // Only whole windows are saved, so a long walk with a checkpoint is cut into at least these.
    constexpr u64 saved_windows = 8;
    const bool is_long = kernels::bitset_words(job.n, job.q) >= kernels::bit(30);
    const u64 words = std::max<u64>(whole.size(), 1);
    require_memory(capacity, 8 * divide_up(words, most_windows), "count it in shards");
    const u64 windows = std::max(divide_up(words, capacity.memory_bytes / 8),
                                 capacity.is_saved && is_long ? saved_windows : 1);
    return divide_up(words, divide_up(windows, capacity.workers) * capacity.workers);
  }
};

}  // namespace matsq
