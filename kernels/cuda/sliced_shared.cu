// Method sliced for n <= 6: a block for each slice, whose bits never leave shared memory.
#include "cuda/reduce.cuh"
#include "cuda/warp_walk.cuh"

namespace matsq::kernels::cuda {
namespace {

struct SharedSink {
  u64* table;
  u32 visited = 0;

  __device__ __forceinline__ void operator()(u32 position) const { set_bit(table, position); }
  __device__ __forceinline__ void walked(u32 roots) { visited += roots; }
};

template <int N>
__global__ __launch_bounds__(block_threads) void walk_shared_slices(
    SharedSliceArguments arguments) {
  using Fixed = FixedShape<N, default_fixed_rows(N)>;
  constexpr u32 words = (bit(slice_log(Fixed{})) + 63) / 64;
  __shared__ u64 table[words];
  for (u32 i = threadIdx.x; i < words; i += block_threads) table[i] = 0;
  __syncthreads();

  const u64 slice = arguments.first_slice + blockIdx.x;
  SharedSink sink{table};
  Cursor cursor{};
  walk_batches(Fixed{}, slice, arguments.seeds, threadIdx.x / warp_lanes, block_warps, cursor,
               NoBudget{}, sink);
  __syncthreads();

  const u64 first_word = slice * words;
  for (u32 i = threadIdx.x; i < arguments.probe_count; i += block_threads) {
    Probe& probe = arguments.probes[i];
    if (probe.index - first_word < words) probe.word = table[probe.index - first_word];
  }
  Tally own = tally_share<N>(table, first_word, words, threadIdx.x, block_threads);
  own.matrices = sink.visited;
  write_partial({own, 0}, arguments.partials);
}

}  // namespace

std::optional<Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape) {
  constexpr int largest = 6;
  if (shape.n > largest || shape.k != default_fixed_rows(shape.n)) return std::nullopt;
  return with_size<largest>(shape.n, [](auto size) {
    return Kernel<SharedSliceArguments>{walk_shared_slices<decltype(size)::value>};
  });
}

}  // namespace matsq::kernels::cuda
