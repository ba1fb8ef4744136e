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
__global__ __launch_bounds__(block_threads, 1) void tally_direct_table(DirectArguments arguments) {
  const Tally own = tally_direct_share<N>(
      field_of(arguments.powers), {arguments.table, arguments.first, arguments.last},
      u64{blockIdx.x} * block_threads + threadIdx.x, u64{gridDim.x} * block_threads);
  write_partial(own, arguments.partials);
}

}  // namespace

Kernel<DirectArguments> direct_kernel(int n, u32 q) {
  return with_direct_walk(
      n, q, [](auto walk) { return Kernel<DirectArguments>{walk_direct_blocks<decltype(walk)>}; });
}

Kernel<DirectArguments> direct_tally_kernel(int n) {
  return with_size<max_direct_tally_size>(n, [](auto size) {
    return Kernel<DirectArguments>{tally_direct_table<decltype(size)::value>};
  });
}

}  // namespace matsq::kernels::cuda
