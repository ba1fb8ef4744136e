// The kernels and their arguments. Where they have `partials`, every block writes one tally there,
// and the host adds them up.
#pragma once

#include <optional>

#include "common/field.hpp"
#include "common/tally.hpp"
#include "cuda/kernel.hpp"
#include "cuda/search_space.hpp"

namespace matsq::kernels::cuda {

struct GrayArguments {
  u64* table;
  u64 first;  ///< the window is bits first, ..., first + span
  u64 span;
  u64 first_block;  ///< of 2^gray_steps_log(n) matrices
  u32 block_count;
  Tally* partials;
};

MATSQ_INLINE constexpr int gray_steps_log(int n) { return smaller(n * n, 9); }

Kernel<GrayArguments> gray_kernel(int n, bool whole_bitset);

struct TallyArguments {
  const u64* words;
  u64 first;
  u64 count;
  Tally* partials;
};

Kernel<TallyArguments> tally_kernel(int n);

struct DirectArguments {
  Powers powers;
  u64* table;
  u64 first;  ///< the window is bits first, ..., last
  u64 last;
  u64 first_block;
  u32 block_count;
  Tally* partials;
};

Kernel<DirectArguments> direct_kernel(int n, u32 q);

/// For fields other than GF(2). It takes no blocks.
Kernel<DirectArguments> direct_tally_kernel(int n);

struct SharedSliceArguments {
  SearchSpace space;  ///< the first of one for each block
  u64 first_slice;
  u32 slice_count;
  u64* slices_taken;  ///< zero at the launch
  Probe* probes;
  u32 probe_count;
  Tally* partials;
};

/// Searches, walks and tallies whole slices. Exists for those of method sliced at n = 5 and 6.
std::optional<Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape);

struct SearchArguments {
  SearchSpace space;
  SearchScope scope;
  Shape shape;
  int level;
};

/// One level of the search.
Kernel<SearchArguments> search_kernel(Shape shape);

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
  Kernel<WalkArguments> kernel;
  bool unrolled;   ///< as in SearchScope
  bool one_slice;  ///< at a time, since it is gathered in shared memory
};

WalkKernel walk_kernel(Shape shape, bool whole_slices);

}  // namespace matsq::kernels::cuda
