// The CUDA back end, as seen from code that has no CUDA headers.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common/worker.hpp"

namespace matsq::kernels::cuda {

struct Gpu {
  int index = 0;
  std::string name;
  int architecture = 0;  ///< 80 for sm_80
  int multiprocessors = 0;
  u64 memory_bytes = 0;
  bool emulated = false;
  std::string problem;  ///< why it cannot be used; empty if nothing is known against it
};

struct Survey {
  std::vector<Gpu> gpus;
  std::string driver;   ///< the CUDA version that the driver supports, if there is one
  std::string problem;  ///< why there are no GPUs
};

/// Lists the GPUs without starting a context on any.
Survey survey_gpus();

/// Starts the GPU, and returns how much memory a table there may take. Throws DeviceError.
u64 usable_memory(const Gpu& gpu);

std::unique_ptr<Worker> make_worker(const Gpu& gpu);

}  // namespace matsq::kernels::cuda
