// A simulation, for tests only: runs a kernel's threads as fibres, one block after another.
#pragma once

#include <functional>

#include "simulator/device_functions.hpp"

namespace matsq::simulator {

void run_grid(dim3 grid, dim3 block, std::size_t shared_bytes, const std::function<void()>& thread);

/// Bits set by one warp of a launch, summed over the launches since the last call.
struct WarpLoad {
  double busiest = 0;
  double mean = 0;
};

WarpLoad take_warp_load();

/// Ends the process: the code under test has broken a rule of CUDA.
[[noreturn]] void report_misuse(const char* rule);

}  // namespace matsq::simulator
