// The kernels and their arguments. Every block writes one Partial, which the host adds up.
#pragma once

#include <optional>

#include "cuda/runtime.hpp"

namespace matsq::kernels::cuda {

struct Partial {
  Tally tally;
  u64 unfinished;  ///< threads that need another launch
};

struct GrayArguments {
  u64* table;
  u64 first;  ///< the window is bits first, ..., first + span
  u64 span;
  u64 first_block;  ///< of 2^gray_steps_log(n) matrices
  u32 block_count;
  Partial* partials;
};

MATSQ_INLINE constexpr int gray_steps_log(int n) { return smaller(n * n, 9); }

Kernel<GrayArguments> gray_kernel(int n);

struct TallyArguments {
  const u64* words;
  u64 first;
  u64 count;
  Partial* partials;
};

Kernel<TallyArguments> tally_kernel(int n);

/// A seed starts one lane's search: a corner in the low half, its first digits in the high half.
/// A batch is one warp's worth, all of one rank, padded with no_seed.
struct Seeds {
  const u32* seeds;
  u32 batches;
};

constexpr u32 no_seed = ~u32{0};

/// How many bits of a corner's digits its seeds spell out: those of the first two levels.
MATSQ_INLINE constexpr int seed_digits_log(int relation_count) {
  return relation_count * smaller(relation_count, 2);
}

struct SharedSliceArguments {
  Seeds seeds;
  u64 first_slice;
  Probe* probes;
  u32 probe_count;
  Partial* partials;
};

/// Exists for the shapes whose slices fit shared memory.
std::optional<Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape);

/// Where a thread stands in its warp's search. All zeros is the start.
struct Cursor {
  u64 digits;  ///< beyond those of the seed
  u32 round;
  u32 item;
};

struct GlobalSliceArguments {
  Seeds seeds;
  Shape shape;
  u64 first_slice;  ///< blockIdx.y counts on from here
  u32 first;        ///< only positions first, ..., first + span are set and counted
  u32 span;
  u64* tables;
  Cursor* cursors;
  Partial* partials;
};

Kernel<GlobalSliceArguments> global_slice_kernel(Shape shape);

}  // namespace matsq::kernels::cuda
