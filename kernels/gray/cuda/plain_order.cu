// The plain order: each thread walks blocks of the Gray code and sets bits in global memory.
#include "cuda/atomics.cuh"
#include "cuda/reduce.cuh"
#include "gray/cuda/kernels.hpp"
#include "gray/unrolled_walk.hpp"

namespace matsq::kernels::gray {
namespace {

using cuda::block_threads;

/// With the whole bitset for a window, no square needs a test of its range.
template <int N, bool WholeBitset>
__global__ __launch_bounds__(block_threads) void walk_gray_blocks(WindowArguments arguments) {
  using Position = std::conditional_t<N * N <= 32, u32, u64>;
  const u32 threads = gridDim.x * block_threads;
  u32 visited = 0;
  for (u32 block = blockIdx.x * block_threads + threadIdx.x; block < arguments.block_count;
       block += threads) {
    walk_gray<N>(arguments.first_block + block, thread_steps_log(N), [&](u64 square) {
      const auto position = static_cast<Position>(WholeBitset ? square : square - arguments.first);
      if (!WholeBitset && position > static_cast<Position>(arguments.span)) return;
      cuda::set_bit(arguments.table, position);
      ++visited;
    });
  }
  cuda::write_visits(visited, arguments.partials);
}

}  // namespace

cuda::Kernel<WindowArguments> window_kernel(int n, bool whole_bitset) {
  if (whole_bitset && n == 5) return {walk_gray_blocks<5, true>};
  if (whole_bitset && n == 6) return {walk_gray_blocks<6, true>};
  return with_size<max_gray_size>(n, [](auto size) {
    return cuda::Kernel<WindowArguments>{walk_gray_blocks<decltype(size)::value, false>};
  });
}

}  // namespace matsq::kernels::gray
