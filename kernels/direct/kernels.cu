// Method direct: each thread raises one block of matrices, and sets bits in global memory.
#include "cuda/atomics.cuh"
#include "cuda/reduce.cuh"
#include "direct/kernels.hpp"
#include "direct/tally.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::cuda {
namespace {

template <class Walk>
__global__ __launch_bounds__(block_threads, 1) void walk_direct_blocks(DirectArguments arguments) {
  const u32 block = blockIdx.x * block_threads + threadIdx.x;
  u32 visited = 0;
  auto visit = [&](u64 matrix) {
    const u64 position = matrix - arguments.first;
    if (position > arguments.last - arguments.first) return;
    // A window may have more than 2^32 halves of words.
    atomicOr(reinterpret_cast<u32*>(arguments.table) + position / 32,
             mask_of(static_cast<u32>(position)));
    ++visited;
  };
  if (block < arguments.block_count)
    Walk::walk(arguments.powers, arguments.first_block + block, visit);
  write_visits(visited, arguments.partials);
}

template <int N>
__global__ __launch_bounds__(block_threads, 1) void walk_ring_blocks(DirectArguments arguments) {
  const u32 block = blockIdx.x * block_threads + threadIdx.x;
  u32 visited = 0;
  u32 rejected = 0;
  const auto take = [&](const RingBatch<N, u32>& batch) {
    visited += count_ones(batch.accepted | batch.rejected);
    rejected += count_ones(batch.rejected);
    if (batch.accepted == 0) return;
    u32 low[32];
    u32 high[32];
    batch.to_numbers(low, high);
    MATSQ_UNROLL
    for (u32 i = 0; i < RingWalk<N>::batch_size; ++i) {
      if ((batch.accepted >> i & 1) == 0) continue;
      const u64 position = (low[i] | u64{high[i]} << 32) - arguments.first;
      u32* const word = reinterpret_cast<u32*>(arguments.table) + position / 32;
      const u32 mask = mask_of(static_cast<u32>(position));
      // A few Boolean squares have most roots, and atomics on one word would take turns.
      if ((*static_cast<volatile u32*>(word) & mask) == 0) atomicOr(word, mask);
    }
  };
  if (block < arguments.block_count) {
    RingWalk<N>::walk(arguments.powers.ring, arguments.first, arguments.last,
                      static_cast<u32>(arguments.first_block + block), take);
  }
  write_partial({visited, rejected, 0, 0}, arguments.partials);
}

template <class Walk>
Kernel<DirectArguments> kernel_for(Walk /*walk*/) {
  return Kernel<DirectArguments>{walk_direct_blocks<Walk>};
}

template <int N>
Kernel<DirectArguments> kernel_for(RingWalk<N> /*walk*/) {
  return Kernel<DirectArguments>{walk_ring_blocks<N>};
}

template <int N>
__global__ __launch_bounds__(block_threads, 1) void tally_direct_table(DirectArguments arguments) {
  const Tally own = tally_direct_share<N>(
      field_of(arguments.powers), {arguments.table, arguments.first, arguments.last},
      u64{blockIdx.x} * block_threads + threadIdx.x, u64{gridDim.x} * block_threads);
  write_partial(own, arguments.partials);
}

}  // namespace

Kernel<DirectArguments> direct_kernel(int n, const Powers& powers) {
  return with_direct_walk(n, powers, [](auto walk) { return kernel_for(walk); });
}

Kernel<DirectArguments> direct_tally_kernel(int n) {
  return with_size<max_direct_tally_size>(n, [](auto size) {
    return Kernel<DirectArguments>{tally_direct_table<decltype(size)::value>};
  });
}

}  // namespace matsq::kernels::cuda
