// Which steps a self-test runs, and on which devices.
#pragma once

#include <matsq/selftest.hpp>

#include "report/json.hpp"

namespace matsq::self_test {

/// A step, with what the runner must know of it.
struct Step : SelftestStep {
  enum class Role {
    check,         ///< only its outcome matters
    load,          ///< the GPUs' clocks and temperatures are read while it runs
    timing,        ///< its time gives the estimate for every matrix of n = 7
    all_of_seven,  ///< it has a checkpoint, and its time limit follows from that estimate
  };

  /// The steps of one device share this name. They are skipped once one of them has hung.
  std::string device{};
  SelftestDepth depth = SelftestDepth::quick;
  double time_limit = 0;                 ///< in seconds
  std::vector<std::string> variables{};  ///< for its environment, each as "NAME=value"
  Role role = Role::check;
  Json result{};
};

/// The first step, which lists the devices.
Step listing_step(const SelftestRequest& request);

/// All other steps, for the devices in that step's result. The result is null if the step failed.
/// A machine has an NVIDIA GPU if nvidia-smi shows one, even if CUDA does not.
std::vector<Step> steps_for(const SelftestRequest& request, const Json& listing,
                            bool has_nvidia_gpu, const Observer& observer);

/// Where the count of every matrix of n = 7 is saved.
std::string checkpoint_path(const SelftestRequest& request);

}  // namespace matsq::self_test
