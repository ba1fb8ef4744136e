#include "engine/workers/estimate.hpp"

#include "support/errors.hpp"

namespace matsq {
namespace {

/// Matrices a second, in the first of ever larger samples that takes at least so long.
double sampled_rate(kernels::Worker& worker, const Plan& plan, double long_enough_seconds) {
  for (u64 matrices = 1 << 20;; matrices *= 4) {
    kernels::Control control;
    const kernels::Outcome outcome =
        worker.run(plan.implementation.sample(plan.shape, matrices), control);
    if (outcome.seconds > long_enough_seconds || matrices >= kernels::bit(36)) {
      return static_cast<double>(outcome.tally.matrices) / outcome.seconds;
    }
  }
}

}  // namespace

void announce_if_long(const Plan& plan, const std::vector<ReadyWorker>& workers,
                      const Placement& placement, const Observer& observer) {
  constexpr double matrices_worth_measuring = 1e11;
  constexpr double seconds_worth_saying = 60;
  if (plan.implementation.sample == nullptr) return;
  const double matrices = plan.expected_effort({plan.whole});
  if (matrices < matrices_worth_measuring) return;
  int devices = static_cast<int>(workers.size());
  if (workers[0].backend == Backend::cpu) devices = std::min(devices, placement.own_cores());
  const auto estimate_from = [&](double sample_seconds) {
    const double rate = sampled_rate(*workers[0].worker, plan, sample_seconds);
    return matrices / (rate * devices * placement.ranks);
  };
  try {
    // A few slices can be far from typical, but they tell whether a better sample is worth its
    // time.
    if (estimate_from(0.03) < seconds_worth_saying) return;
    const double seconds = estimate_from(0.3);
    if (seconds < seconds_worth_saying) return;
    notify(observer,
           fmt::format("{} visits about {:.2g} matrices, which takes about {} in all; see "
                       "--checkpoint, --shard and --method orbits",
                       plan.name, matrices, format_duration(seconds)));
  } catch (const kernels::DeviceError& error) {
    notify(observer, fmt::format("cannot estimate the time: {}", error.what()));
  }
}

}  // namespace matsq
