// Method gray: each thread walks blocks of the Gray code and sets bits in global memory.
#include "common/gray_walk_unrolled.hpp"
#include "cuda/reduce.cuh"

namespace matsq::kernels::cuda {
namespace {

template <int N>
__global__ __launch_bounds__(block_threads) void walk_gray_blocks(GrayArguments arguments) {
  const u64 threads = u64{gridDim.x} * block_threads;
  u32 visited = 0;
  for (u64 block = u64{blockIdx.x} * block_threads + threadIdx.x; block < arguments.block_count;
       block += threads) {
    walk_gray<N>(arguments.first_block + block, gray_steps_log(N), [&](u64 square) {
      const u64 position = square - arguments.first;
      if (position > arguments.span) return;
      set_bit(arguments.table, position);
      ++visited;
    });
  }
  write_partial({{visited, 0, 0, 0}, 0}, arguments.partials);
}

}  // namespace

Kernel<GrayArguments> gray_kernel(int n) {
  return with_size<max_gray_size>(
      n, [](auto size) { return Kernel<GrayArguments>{walk_gray_blocks<decltype(size)::value>}; });
}

}  // namespace matsq::kernels::cuda
