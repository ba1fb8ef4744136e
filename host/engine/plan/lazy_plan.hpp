#pragma once

#include <mutex>

#include "engine/plan/plan.hpp"
#include "support/clock.hpp"

namespace matsq {

/// The plan of a job, made once by whichever thread needs it first. Listing the kinds of n = 8
/// takes about as long as starting a GPU's driver.
class LazyPlan {
 public:
  LazyPlan(const Job& job, std::optional<Order> order) : job_(job), order_(order) {}

  const Job& job() const { return job_; }
  /// A method without units has no plan either.
  bool exists() const { return entry_of(job_.method).implementation != nullptr; }

  const Plan& get() {
    const std::lock_guard lock(mutex_);
    if (!plan_) {
      const Stopwatch planning;
      plan_ = Plan::of(job_, order_);
      planning_seconds_ = planning.seconds();
    }
    return *plan_;
  }

  /// How long it took to make. Call get() first.
  double planning_seconds() const { return planning_seconds_; }

 private:
  Job job_;
  std::optional<Order> order_;
  std::mutex mutex_;
  std::unique_ptr<const Plan> plan_;
  double planning_seconds_ = 0;
};

}  // namespace matsq
