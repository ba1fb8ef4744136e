// The CUDA kernels of method sliced, and their arguments: one for slices that fit shared memory
// (shared.cu), and a search and a walk for those that do not (global.cu).
#pragma once

#include <optional>

#include "common/tally.hpp"
#include "cuda/kernel.hpp"
#include "sliced/cuda/search_space.hpp"

namespace matsq::kernels::sliced {

struct SharedSliceArguments {
  SearchSpace space;  ///< the first of one for each thread block
  u64 first_slice;
  u32 slice_count;
  u64* slices_taken;  ///< zero at the launch
  Probe* probes;
  u32 probe_count;
  Tally* partials;
};

/// Searches, walks and tallies whole slices. Exists for those of method sliced at n = 5 and 6.
std::optional<cuda::Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape);

struct SearchArguments {
  SearchSpace space;
  SearchScope scope;
  Shape shape;
  int level;
};

/// One level of the search.
cuda::Kernel<SearchArguments> search_kernel(Shape shape);

struct WalkArguments {
  SearchSpace space;
  Shape shape;
  u64 first_slice;
  u32 first;  ///< only positions first, ..., first + span are set and counted
  u32 span;
  u32 launch;  ///< the patches are divided among the threads of `launches` launches
  u32 launches;
  u64* tables;
  Tally* partials;
};

/// Walks the patches that the search has listed.
struct WalkKernel {
  cuda::Kernel<WalkArguments> kernel;
  bool unrolled;   ///< as in SearchScope
  bool one_slice;  ///< at a time, since it is gathered in shared memory
};

WalkKernel walk_kernel(Shape shape, bool whole_slices);

}  // namespace matsq::kernels::sliced
