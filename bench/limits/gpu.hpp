// The limit on a GPU: bare kernels that set ready-made random bits with atomics.
#pragma once

#include <functional>

#include "common/gpu.hpp"
#include "common/worker.hpp"

namespace matsq::benchmark {

/// A table of 32 or 64 KiB lies on the chip, once for each thread block. Any other, of up to
/// 2^32 bits, lies in global memory.
inline u32 chip_bytes_of(int table_log) {
  const u32 bytes = kernels::bit(table_log - 3);
  return bytes == kernels::small_chip_table || bytes == kernels::medium_chip_table ? bytes : 0;
}

/// Fills the GPU with threads that each set 16 bits a round in a table of 2^table_log bits. The
/// tally has how many were set as `matrices`, and how many are ones as `squares`.
using BareLoop = std::function<kernels::Outcome(u32 rounds)>;

BareLoop bare_loop_on_cuda(const kernels::Gpu& gpu, int table_log);
BareLoop bare_loop_on_opencl(const kernels::Gpu& gpu, int table_log);

inline BareLoop bare_loop(const kernels::Gpu& gpu, int table_log) {
  return (gpu.api == kernels::Api::cuda ? bare_loop_on_cuda : bare_loop_on_opencl)(gpu, table_log);
}

}  // namespace matsq::benchmark
