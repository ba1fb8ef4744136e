// A simulation, for tests only: the machine, as the script `simulate` describes it.
#pragma once

#include <cuda_runtime.h>

#include <atomic>
#include <string_view>
#include <vector>

namespace matsq::simulator {

struct Machine {
  std::vector<int> gpus;  ///< the numbers on the machine of those that this process sees
  int architecture;
  int multiprocessors;
  std::size_t memory_bytes;
};

const Machine& machine();

/// What the process has asked of its GPUs.
struct Usage {
  std::atomic<std::size_t> launches{0};
  std::atomic<std::size_t> waits{0};
  std::atomic<std::size_t> most_bytes{0};  ///< at one time, on one GPU
};

Usage& usage();

/// If a program sets this, it is given the arguments of each launch, and no kernel runs. New memory
/// is then zero, and costs no time.
extern void (*in_place_of_kernels)(const std::any& arguments);

/// The index of the GPU that this thread last chose.
int current_device();

/// How many of this thread's calls would have started a context on its device.
int context_calls();

/// Each call of the runtime starts here, and gives up unless this returns success.
cudaError_t begin_call(std::string_view call);

}  // namespace matsq::simulator
