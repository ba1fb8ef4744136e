// The CUDA kernels of method direct, and their arguments: a walk for each size and field or ring,
// and the tallies that GF(2) does not share with the other methods.
#pragma once

#include "common/tally.hpp"
#include "common/unit.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::direct {

struct Arguments {
  Powers powers;
  u64* table;
  u64 first;  ///< the window is bits first, ..., last
  u64 last;
  u64 first_strip;
  u32 strip_count;
  u64* rejected;  ///< a count of the visits whose square over the integers has a 2
  Tally* partials;
};

/// Its partial tallies have the visits as `matrices`, the rejected ones too.
cuda::Kernel<Arguments> walk_kernel(int n, const Powers& powers);

/// For the rings, and for fields other than GF(2). It takes no strips.
cuda::Kernel<Arguments> window_tally_kernel(int n, Ring ring);

}  // namespace matsq::kernels::direct
