#include "workers/estimate.hpp"

#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr double long_enough_seconds = 0.03;

/// Matrices a second. A small window leaves out the waits for memory.
double sampled_rate(kernels::Worker& worker, const Plan& plan) {
  for (u64 matrices = 1 << 20;; matrices *= 4) {
    kernels::Control control;
    const kernels::Outcome outcome =
        worker.run(plan.walk.sample(plan.shapes().front(), plan.powers, matrices), control);
    if (outcome.seconds > long_enough_seconds || matrices >= kernels::bit(32)) {
      return static_cast<double>(plan.by_windows() ? matrices : outcome.tally.matrices) /
             outcome.seconds;
    }
  }
}

}  // namespace

void announce_if_long(const Plan& plan, const std::vector<ReadyWorker>& workers,
                      const Placement& placement, const Observer& observer) {
  const bool direct = plan.by_windows();
  if (plan.walk.sample == nullptr || plan.by_kinds()) return;
  const double worth_measuring = direct ? 1e9 : 1e11;
  const double worth_saying = direct ? 600 : 3600;
  double matrices = plan.cost({plan.whole});
  if (direct) {
    const u64 windows =
        (plan.whole.size() + workers[0].appetite.positions - 1) / workers[0].appetite.positions;
    matrices = static_cast<double>(windows * kernels::to_the(plan.job.q, plan.job.n * plan.job.n));
  }
  if (matrices < worth_measuring) return;
  int devices = static_cast<int>(workers.size());
  if (workers[0].backend == Backend::cpu) devices = std::min(devices, placement.own_cores());
  try {
    const double rate = sampled_rate(*workers[0].worker, plan);
    const double seconds = matrices / (rate * devices * placement.ranks);
    if (seconds < worth_saying) return;
    notify(observer,
           fmt::format("{} visits about {:.2g} matrices, which takes {} {} in all; see {}",
                       describe(plan.job), matrices, direct ? "at least" : "about",
                       format_duration(seconds),
                       direct ? "--checkpoint" : "--checkpoint, --shard and --method orbits"));
  } catch (const kernels::DeviceError& error) {
    notify(observer, fmt::format("cannot estimate the time: {}", error.what()));
  }
}

}  // namespace matsq
