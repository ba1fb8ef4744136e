// The corner order on CUDA: shared_memory/passes.h with its table in shared memory, and a
// reduction. Some GPUs have no room beside the table, so the reduction takes its place.
#include "cuda/reduce.cuh"
#include "gray/cuda/kernels.hpp"
#include "gray/shared_memory/passes.h"

namespace matsq::kernels::gray {
namespace {

/// With the usual number of threads, each has one run of the tally.
template <u32 Bytes, u32 Threads, bool IsCut>
__global__ __launch_bounds__(Threads, IsCut || Threads == 1024 ? 1 : 2)  //
    void walk_corners(CornerArguments arguments) {
  u32* const table = cuda::dynamic_shared_memory();
  const Tally own =
      walk_taken_corners(arguments.launch, {threadIdx.x, Threads, blockIdx.x}, table, Bytes, IsCut);
  cuda::write_partial<Threads>(own, arguments.partials,
                               *reinterpret_cast<cuda::SumStorage<Tally, Threads>*>(table));
}

/// Cut corners are few, so their kernel may take the registers of two thread blocks.
template <u32 Bytes, u32 Threads = Bytes / 128>
cuda::Kernel<CornerArguments> kernel_with_table(bool is_cut) {
  return {is_cut ? walk_corners<Bytes, Threads, true> : walk_corners<Bytes, Threads, false>,
          Threads, Bytes};
}

}  // namespace

cuda::Kernel<CornerArguments> corner_kernel(u32 table_bytes, bool is_cut) {
  return table_bytes == medium_shared_table ? kernel_with_table<medium_shared_table>(is_cut)
                                            : kernel_with_table<small_shared_table>(is_cut);
}

cuda::Kernel<CornerArguments> wide_corner_kernel() {
  return {walk_corners<medium_shared_table, 1024, false>, 1024, medium_shared_table};
}

}  // namespace matsq::kernels::gray
