// The CUDA back end, as seen from code that has no CUDA headers.
#pragma once

#include "common/gpu.hpp"

namespace matsq::kernels::cuda {

/// Lists the GPUs without starting a context on any.
Survey survey_gpus();

/// For the current device. Throws a DeviceError that says what is in the way.
void load_kernels(const Gpu& gpu);

/// How much memory a table may take on a GPU that has a worker.
u64 usable_memory(const Gpu& gpu);

}  // namespace matsq::kernels::cuda
