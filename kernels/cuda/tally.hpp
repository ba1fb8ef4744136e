// The kernel that tallies a range of the bitset.
#pragma once

#include "common/tally.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

struct TallyArguments {
  const u64* words;
  u64 first;
  u64 count;
  Tally* partials;
};

Kernel<TallyArguments> tally_kernel(int n);

}  // namespace matsq::kernels::cuda
