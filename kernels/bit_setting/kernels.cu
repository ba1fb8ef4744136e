#include "bit_setting/kernels.hpp"
#include "bit_setting/loop.h"
#include "cuda/reduce.cuh"

namespace matsq::kernels::cuda {
namespace {

template <u32 Bytes, u32 Threads = Bytes / 128>
__global__ __launch_bounds__(Threads) void set_shared_bits(BitSettingArguments arguments) {
  u32* const table = dynamic_shared_memory();
  const Tally own =
      fill_table_on_chip(table, Bytes, threadIdx.x, Threads, blockIdx.x, arguments.rounds);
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

Kernel<BitSettingArguments> bit_setting_kernel(u32 chip_bytes) {
  if (chip_bytes == 0) return {set_global_bits};
  return {chip_bytes == medium_chip_table ? set_shared_bits<medium_chip_table>
                                          : set_shared_bits<small_chip_table>,
          chip_bytes / 128, chip_bytes};
}

}  // namespace matsq::kernels::cuda
