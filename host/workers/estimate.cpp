#include "workers/estimate.hpp"

#include "common/direct_walk.hpp"
#include "support/errors.hpp"
#include "workers/known_answer.hpp"

namespace matsq {
namespace {

constexpr double long_enough_seconds = 0.03;

/// Matrices a second over typical slices.
double sliced_rate(kernels::Worker& worker, kernels::Shape shape) {
  for (u64 slices = 1;; slices *= 4) {
    kernels::Control control;
    const u64 first = typical_slice(shape) & ~(slices - 1);
    const kernels::Outcome outcome = worker.run(slices_unit(shape, first, slices), control);
    if (outcome.seconds > long_enough_seconds || slices >= 4096) {
      return static_cast<double>(outcome.tally.matrices) / outcome.seconds;
    }
  }
}

/// The same for a stretch. Its small window leaves out the waits for memory.
double direct_rate(kernels::Worker& worker, const Plan& plan) {
  for (u64 matrices = 1 << 20;; matrices *= 4) {
    kernels::Control control;
    const double seconds = worker.run(typical_stretch(plan, matrices), control).seconds;
    if (seconds > 4 * long_enough_seconds || matrices >= 1 << 28)
      return static_cast<double>(matrices) / seconds;
  }
}

}  // namespace

void announce_if_long(const Plan& plan, const std::vector<ReadyWorker>& workers,
                      const Placement& placement, const Observer& observer) {
  const bool direct = plan.job.method == Method::direct;
  if (!direct && plan.job.method != Method::sliced) return;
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
    kernels::Worker& worker = *workers[0].worker;
    const double rate =
        direct ? direct_rate(worker, plan) : sliced_rate(worker, plan.shapes().front());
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
