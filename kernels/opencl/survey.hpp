// The OpenCL back end, as seen from code that has no OpenCL headers.
#pragma once

#include "common/gpu.hpp"

namespace matsq::kernels::opencl {

/// Lists the devices of all platforms, GPUs first. Nothing else loads OpenCL.
Survey survey_gpus();

/// How much memory one table may take.
u64 usable_memory(const Gpu& gpu);

}  // namespace matsq::kernels::opencl
