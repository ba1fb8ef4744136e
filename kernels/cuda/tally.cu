// The tally of a table in global memory.
#include "cuda/reduce.cuh"

namespace matsq::kernels::cuda {
namespace {

template <int N>
__global__ __launch_bounds__(block_threads) void tally_table(TallyArguments arguments) {
  const Tally own =
      tally_share<N>(arguments.words, arguments.first, arguments.count,
                     u64{blockIdx.x} * block_threads + threadIdx.x, u64{gridDim.x} * block_threads);
  write_partial({own, 0}, arguments.partials);
}

}  // namespace

Kernel<TallyArguments> tally_kernel(int n) {
  return with_size(
      n, [](auto size) { return Kernel<TallyArguments>{tally_table<decltype(size)::value>}; });
}

}  // namespace matsq::kernels::cuda
