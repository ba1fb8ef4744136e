#pragma once

#include "cuda/cuda_backend.hpp"

namespace matsq::kernels::cuda {

/// Makes the GPU current and loads the kernels. Throws a DeviceError that says what is in the way.
void start_gpu(const Gpu& gpu);

}  // namespace matsq::kernels::cuda
