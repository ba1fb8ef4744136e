#pragma once

#include "common/gpu.hpp"
#include "common/tally.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

struct BitSettingArguments {
  u64* table;
  u32 mask;
  u32 rounds;
  Tally* partials;
};

/// With 0, for a table in global memory.
Kernel<BitSettingArguments> bit_setting_kernel(u32 shared_bytes);

}  // namespace matsq::kernels::cuda
