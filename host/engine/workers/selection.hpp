// Chooses the workers for a plan, and admits each only after its known-answer run.
#pragma once

#include "engine/plan/plan.hpp"
#include "engine/workers/placement.hpp"

namespace matsq {

struct ReadyWorker {
  Backend backend;
  std::string label;
  std::unique_ptr<kernels::Worker> worker;
  UnitSize next_size;  ///< of its next unit
  std::string pci_address{};
  std::string driver{};
};

/// This process has no worker that works. Other ranks may.
struct NoWorkerLeft : Error {
  explicit NoWorkerLeft(const std::string& reasons) : Error(Failure::machine, reasons) {}
};

/// A device that could not start, or failed its known-answer run.
struct Rejection {
  std::string label;
  std::string reason;
  bool is_wrong;
  std::string pci_address;
};

/// Workers of one back end. Throws NoWorkerLeft if nothing that the request allows can do the work.
std::vector<ReadyWorker> select_workers(const CountRequest& request, const Plan& plan,
                                        const Placement& placement, const Observer& observer,
                                        std::vector<Rejection>& rejected);
std::vector<ReadyWorker> select_workers(const CountRequest& request, const Plan& plan,
                                        const Placement& placement, const Observer& observer);

/// Whether the CPU may stand in for GPUs that are missing or have failed.
inline bool allows_cpu(const CountRequest& request) {
  return request.backend == Backend::automatic && request.devices.empty();
}

}  // namespace matsq
