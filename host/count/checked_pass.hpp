#pragma once

#include <mutex>

#include "plan/plan.hpp"

namespace matsq {

/// A job to be repeated, and what each pass of it must give. Several threads may use it.
class CheckedPass {
 public:
  explicit CheckedPass(const Job& job) : plan_(Plan::of(job)) {}

  kernels::UnitBits unit() const { return plan_->bits_of({plan_->whole}); }
  double matrices() const { return plan_->cost({plan_->whole}); }
  /// Always with the shard.
  std::string name() const;

  /// Empty if it is right: a whole count by the formula, and a part by another method on the CPU.
  std::string fault_in(const kernels::Tally& found);

 private:
  std::unique_ptr<const Plan> plan_;
  std::mutex mutex_;
  std::optional<Tally> expected_;
};

}  // namespace matsq
