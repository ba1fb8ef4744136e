// Chooses the devices for a plan, and admits each only after its known-answer run.
#pragma once

#include "enumerate/plan.hpp"

namespace matsq {

/// This process among those of its machine and of the whole launch.
struct Placement {
  int local_rank = 0;
  int local_size = 1;
  int ranks = 1;
};

struct Member {
  std::string label;
  std::unique_ptr<kernels::Worker> worker;
  u64 first_claim;  ///< in positions of the plan; for gray, the size of all its windows
};

struct Crew {
  Backend backend;
  std::vector<Member> members;
};

/// This process has no device that works. Other ranks may.
struct NoDeviceLeft : Error {
  explicit NoDeviceLeft(const std::string& reasons) : Error(Failure::machine, reasons) {}
};

/// Throws NoDeviceLeft if nothing that the request allows can do the work.
Crew assemble_crew(const CountRequest& request, const Plan& plan, Placement placement,
                   const Observer& observer);

/// The GPUs that a process takes from those of its machine.
std::vector<int> gpus_of_process(const std::vector<int>& gpus, Placement placement);

}  // namespace matsq
