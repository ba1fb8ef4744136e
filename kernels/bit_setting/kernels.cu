#include "bit_setting/kernels.hpp"
#include "bit_setting/loop.h"
#include "cuda/reduce.cuh"

namespace matsq::kernels::cuda {
namespace {

template <u32 Bytes, u32 Threads = Bytes / 128>
__global__ __launch_bounds__(Threads) void set_shared_bits(BitSettingArguments arguments) {
  u32* const table = dynamic_shared_memory();
  const Tally own =
      fill_shared_table(table, Bytes, threadIdx.x, Threads, blockIdx.x, arguments.rounds);
  write_partial<Threads>(own, arguments.partials,
                         *reinterpret_cast<SumStorage<Tally, Threads>*>(table));
}

__global__ __launch_bounds__(thread_block_size) void set_global_bits(
    BitSettingArguments arguments) {
  write_visits(set_rounds(nullptr, arguments.table, false, thread_in_grid(), arguments.mask,
                          arguments.rounds),
               arguments.partials);
}

}  // namespace

Kernel<BitSettingArguments> bit_setting_kernel(u32 shared_bytes) {
  if (shared_bytes == 0) return {set_global_bits};
  return {shared_bytes == medium_shared_table ? set_shared_bits<medium_shared_table>
                                              : set_shared_bits<small_shared_table>,
          shared_bytes / 128, shared_bytes};
}

}  // namespace matsq::kernels::cuda
