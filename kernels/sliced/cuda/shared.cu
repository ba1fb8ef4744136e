// Method sliced at n = 5 and 6. Atomics are fastest in shared memory, and a slice fits there. So a
// thread block takes one slice after another: it searches, walks the items, and tallies, and the
// bits never leave the chip.
#include "cuda/reduce.cuh"
#include "sliced/cuda/items.cuh"
#include "sliced/cuda/kernels.hpp"
#include "sliced/cuda/search.cuh"

namespace matsq::kernels::sliced {
namespace {

template <int N>
__global__ __launch_bounds__(cuda::thread_block_size,
                             3) void walk_shared_slices(SharedSliceArguments arguments) {
  using Fixed = FixedShape<N, default_fixed_rows(N)>;
  constexpr u32 words = bit(slice_log(Fixed{})) / 64;
  // At exactly 32 KiB, one more thread block fits a multiprocessor.
  __shared__ union {
    u64 table[words];
    cuda::SumStorage<Tally> sum;
  } shared;
  const SearchSpace space = arguments.space.neighbour(blockIdx.x, patch_lists(Fixed{}));
  u64& taken = space.sizes[SearchSpace::size_words - 1];
  const Share share{threadIdx.x, cuda::thread_block_size};

  Tally own{};
  for (;;) {
    if (threadIdx.x < SearchSpace::size_words - 1) space.sizes[threadIdx.x] = 0;
    if (threadIdx.x == 0) taken = cuda::add_atomically(arguments.slices_taken, 1);
    __syncthreads();
    if (taken >= arguments.slice_count) break;
    const u64 slice = arguments.first_slice + taken;
    const Grid target = slice_target(Fixed{}, slice);
    const auto target_of = [=](u32 /*slice*/) { return target; };

    for (u32 i = threadIdx.x; i < words; i += cuda::thread_block_size) shared.table[i] = 0;
    MATSQ_NO_UNROLL
    for (int level = 0; level <= Fixed::k; ++level) {
      search_level(Fixed{}, space, {slice, 1, {}, true}, level, share, target_of);
      __syncthreads();
    }
    own.matrices +=
        walk_lists<Fixed>(space, share, target_of, [&](u32 /*slice*/) { return shared.table; });
    __syncthreads();

    const u64 first_word = slice * words;
    for (u32 i = threadIdx.x; i < arguments.probe_count; i += cuda::thread_block_size) {
      Probe& probe = arguments.probes[i];
      if (probe.index - first_word < words) probe.word = shared.table[probe.index - first_word];
    }
    static_assert(words <= 16 * cuda::thread_block_size);
    if (threadIdx.x < words / 16) {
      cuda::tally_whole_run<N>(own, shared.table, first_word, first_word + 16 * threadIdx.x);
    }
  }
  cuda::write_partial(own, arguments.partials, shared.sum);
}

}  // namespace

std::optional<cuda::Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape) {
  if (shape.k != default_fixed_rows(shape.n)) return std::nullopt;
  if (shape.n == 5) return cuda::Kernel<SharedSliceArguments>{walk_shared_slices<5>};
  if (shape.n == 6) return cuda::Kernel<SharedSliceArguments>{walk_shared_slices<6>};
  return std::nullopt;
}

}  // namespace matsq::kernels::sliced
