#pragma once

#include "common/tally.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

struct LimitArguments {
  u64* table;
  u32 mask;
  u32 rounds;
  Tally* partials;
};

Kernel<LimitArguments> limit_kernel(bool shared);

}  // namespace matsq::kernels::cuda
