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
  std::string uuid;     ///< the same in every process, however each numbers its GPUs
};

struct Survey {
  std::vector<Gpu> gpus;
  std::string driver;   ///< the CUDA version that the driver supports, if there is one
  std::string problem;  ///< why there are no GPUs
};

/// Lists the GPUs without starting a context on any.
Survey survey_gpus();

/// Starts the GPU. Throws DeviceError, with the cause, if it cannot run this build's kernels.
std::unique_ptr<Worker> make_worker(const Gpu& gpu);

/// Squares only the matrices first, ..., first + count - 1, both multiples of 512, by method gray.
/// Fills in the probes, and returns how many squares fell in the window. For checks at n = 6.
u64 walk_gray_stretch(const Gpu& gpu, const UnitBits& window, u64 first, u64 count,
                      Control& control);

/// How much memory a table may take on a GPU that has a worker.
u64 usable_memory(const Gpu& gpu);

}  // namespace matsq::kernels::cuda
