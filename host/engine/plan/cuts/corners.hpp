// A unit is a run of words that has whole corners of method gray. The threads of a CPU are one
// worker, since there are few such units, and each has the table of one corner.
#pragma once

#include "engine/plan/plan.hpp"

namespace matsq {

class CornerPlan final : public Plan {
 public:
  using Plan::Plan;

  /// The corners of n <= 4 take 512 bytes at most, which no --memory forbids.
  u64 table_bytes() const override { return Plan::table_bytes() > 512 ? Plan::table_bytes() : 8; }

  u64 first_unit_size(const WorkerCapacity& capacity) const override {
    require_memory(capacity, table_bytes());
    return end_of_unit(0, 1);
  }
};

}  // namespace matsq
