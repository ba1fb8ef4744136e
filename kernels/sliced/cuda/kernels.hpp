// The CUDA kernels of method sliced, and their arguments: one for slices that a thread block does
// in shared memory (shared.cu), and a search and a walk for those that the GPU shares (global.cu).
#pragma once

#include <optional>

#include "common/tally.hpp"
#include "cuda/kernel.hpp"
#include "sliced/cuda/search_space.hpp"

namespace matsq::kernels::sliced {

/// What the thread blocks of shared.cu count together. It is zero at the launch.
struct SliceCounters {
  u64 slices_taken;
  u64 work;  ///< in matrices, though a slice counts for at least its bits
  u64 heavy_slices;
};

/// The words of a slice of n = 7 that wait in global memory, where the table in shared memory has
/// so many bytes.
MATSQ_INLINE constexpr u32 waiting_words(u32 table_bytes) {
  return ((256 << 10) - table_bytes) / 8;
}

struct SharedSliceArguments {
  SearchSpace space;  ///< the first of one for each thread block
  u64 first_slice;
  u32 slice_count;
  SliceCounters* counters;
  u64 work_limit;  ///< from which the launch takes no more slices
  Probe* probes;
  u32 probe_count;
  // For n = 7 only.
  u64* waiting;       ///< for each thread block
  u64 most_roots;     ///< a slice with more is not walked but listed, and counts for this much work
  u64* heavy_slices;  ///< that list
  Tally* partials;
};

/// Searches, walks and tallies whole slices. Exists for those of method sliced at n = 5 and 6, and
/// at n = 7 if a thread block may have 64 KiB of shared memory.
std::optional<cuda::Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape,
                                                                      u64 shared_bytes);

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
