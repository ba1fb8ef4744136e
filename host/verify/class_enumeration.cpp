#include "verify/class_enumeration.hpp"

#include <matsq/roots.hpp>

#include "engine/coordinator.hpp"
#include "engine/plan/cuts/roots.hpp"
#include "engine/workers/known_answer.hpp"

namespace matsq {

Roots enumerate_roots(const CountRequest& request, const std::vector<u64>& matrices,
                      const Observer& observer) {
  CountRequest on_devices{.backend = request.backend,
                          .threads = request.threads,
                          .devices = request.devices,
                          .memory_bytes = request.memory_bytes};
  // OpenCL has no kernels for slices.
  if (request.backend == Backend::opencl) {
    on_devices.backend = Backend::cpu;
    on_devices.devices.clear();
  }
  const RootPlan plan(request.n, matrices);
  const AnswersAhead ahead(on_devices, plan);
  Checkpoint unsaved("", {plan.job});
  OtherRanks nobody(nullptr, observer);
  const Ledger ledger = coordinate(on_devices, plan, 0, {}, is_power, unsaved, nobody, observer);

  Roots roots{{}, {ledger.devices.begin(), ledger.devices.end()}};
  for (const FinishedRange& matrix : ledger.done) roots.counts.push_back(matrix.tally.matrices);
  return roots;
}

}  // namespace matsq
