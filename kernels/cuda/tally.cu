// The tally of a table in global memory.
#include "cuda/reduce.cuh"
#include "cuda/tally.hpp"

namespace matsq::kernels::cuda {
namespace {

template <int N>
__global__ __launch_bounds__(thread_block_size) void tally_table(TallyArguments arguments) {
  // A run shares one elimination.
  constexpr u32 run = plane_words(N) < 16 ? plane_words(N) : 16;
  const u64 first = arguments.first;
  const u64 end = first + arguments.count;
  const u64 thread = u64{blockIdx.x} * thread_block_size + threadIdx.x;
  const u64 threads = u64{gridDim.x} * thread_block_size;
  Tally own{};
  for (u64 start = (first / run + thread) * run; start < end; start += threads * run) {
    if (run == 16 && N < 8 && start >= first && start + run <= end) {
      const u64* const words = arguments.words + (start - first);
      tally_whole_run<N>(own, start, [&](u32 place) { return words[place]; });
      continue;
    }
    const Plane plane = plane_of_word(N, start);
    MATSQ_NO_UNROLL
    for (u64 index = start; index < start + run; ++index) {
      if (index >= first && index < end) {
        tally_word(N, &own, plane, index, arguments.words[index - first]);
      }
    }
  }
  write_partial(own, arguments.partials);
}

}  // namespace

Kernel<TallyArguments> tally_kernel(int n) {
  return with_size(
      n, [](auto size) { return Kernel<TallyArguments>{tally_table<decltype(size)::value>}; });
}

}  // namespace matsq::kernels::cuda
