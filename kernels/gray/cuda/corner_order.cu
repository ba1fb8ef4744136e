// The corner order on CUDA: on_chip/passes.h with its table in shared memory, and a reduction. Some
// cards have no room beside the table, so the reduction takes its place.
#include "cuda/reduce.cuh"
#include "gray/cuda/kernels.hpp"
#include "gray/on_chip/passes.h"

namespace matsq::kernels::gray {
namespace {

/// One for each run of the tally, which fills a multiprocessor about as well with either table.
MATSQ_INLINE constexpr u32 threads_for_table(u32 bytes) { return bytes / 128; }

/// A cut corner has one thread block, so its kernel may take the registers of two.
template <u32 Bytes, bool IsCut>
__global__ __launch_bounds__(threads_for_table(Bytes),
                             IsCut ? 1 : 2) void walk_corners_on_chip(ChipArguments arguments) {
  constexpr u32 threads = threads_for_table(Bytes);
  u32* const table = cuda::dynamic_shared_memory();
  const Tally own = walk_on_chip(arguments.launch, {threadIdx.x, threads, blockIdx.x, gridDim.x},
                                 table, Bytes, IsCut);
  cuda::write_partial<threads>(own, arguments.partials,
                               *reinterpret_cast<cuda::SumStorage<Tally, threads>*>(table));
}

template <u32 Bytes>
cuda::Kernel<ChipArguments> kernel_with_table(bool is_cut) {
  return {is_cut ? walk_corners_on_chip<Bytes, true> : walk_corners_on_chip<Bytes, false>,
          threads_for_table(Bytes), Bytes};
}

}  // namespace

cuda::Kernel<ChipArguments> chip_kernel(u32 table_bytes, bool is_cut) {
  return table_bytes == chip_tables[0] ? kernel_with_table<chip_tables[0]>(is_cut)
                                       : kernel_with_table<chip_tables[1]>(is_cut);
}

}  // namespace matsq::kernels::gray
