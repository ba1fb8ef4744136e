// Method direct on a GPU. Each thread raises one strip of matrices (walk.hpp, ring_walk.hpp), and
// sets the bits of their powers in global memory, by atomic OR.
#include "cuda/atomics.cuh"
#include "cuda/reduce.cuh"
#include "direct/kernels.hpp"
#include "direct/tally.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::direct {
namespace {

template <class Walk>
__global__ __launch_bounds__(cuda::thread_block_size,
                             1) void walk_field_strips(Arguments arguments) {
  const u32 strip = cuda::thread_in_grid();
  u32 visited = 0;
  auto visit = [&](u64 matrix) {
    const u64 position = matrix - arguments.first;
    if (position > arguments.last - arguments.first) return;
    // A window may have more than 2^32 halves of words.
    atomicOr(reinterpret_cast<u32*>(arguments.table) + position / 32,
             cuda::mask_of(static_cast<u32>(position)));
    ++visited;
  };
  if (strip < arguments.strip_count) {
    Walk::walk(arguments.powers, arguments.first_strip + strip, visit);
  }
  cuda::write_visits(visited, arguments.partials);
}

template <int N>
__global__ __launch_bounds__(cuda::thread_block_size,
                             1) void walk_ring_strips(Arguments arguments) {
  const u32 strip = cuda::thread_in_grid();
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
      const u32 mask = cuda::mask_of(static_cast<u32>(position));
      // A few Boolean squares have most roots, and atomics on one word would take turns. Bits are
      // never cleared, so a stale value from the cache costs at most a needless atomic.
      if ((*word & mask) == 0) atomicOr(word, mask);
    }
  };
  if (strip < arguments.strip_count) {
    RingWalk<N>::walk(arguments.powers.ring, arguments.first, arguments.last,
                      static_cast<u32>(arguments.first_strip + strip), take);
  }
  const u32 of_warp = cuda::sums_over_warp(rejected).total;
  if (threadIdx.x % cuda::warp_lanes == 0) cuda::add_atomically(arguments.rejected, of_warp);
  cuda::write_visits(visited, arguments.partials);
}

template <class Walk>
cuda::Kernel<Arguments> kernel_for(Walk /*walk*/) {
  return cuda::Kernel<Arguments>{walk_field_strips<Walk>};
}

template <int N>
cuda::Kernel<Arguments> kernel_for(RingWalk<N> /*walk*/) {
  return cuda::Kernel<Arguments>{walk_ring_strips<N>};
}

__global__ __launch_bounds__(cuda::thread_block_size) void tally_ring_table(Arguments arguments) {
  cuda::write_partial(tally_bits({arguments.table, arguments.first, arguments.last},
                                 cuda::thread_in_grid(), cuda::threads_of_grid()),
                      arguments.partials);
}

template <int N>
__global__ __launch_bounds__(cuda::thread_block_size,
                             1) void tally_field_table(Arguments arguments) {
  const Tally own = tally_over_field<N>(field_of(arguments.powers),
                                        {arguments.table, arguments.first, arguments.last},
                                        cuda::thread_in_grid(), cuda::threads_of_grid());
  cuda::write_partial(own, arguments.partials);
}

}  // namespace

cuda::Kernel<Arguments> walk_kernel(int n, const Powers& powers) {
  return with_walk(n, powers, [](auto walk) { return kernel_for(walk); });
}

cuda::Kernel<Arguments> window_tally_kernel(int n, Ring ring) {
  if (ring != Ring::field) return {tally_ring_table};
  return with_size<max_tally_size>(n, [](auto size) {
    return cuda::Kernel<Arguments>{tally_field_table<decltype(size)::value>};
  });
}

}  // namespace matsq::kernels::direct
