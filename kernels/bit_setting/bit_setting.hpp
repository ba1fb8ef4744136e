// The bit-setting baseline on a GPU: kernels that only set ready-made random bits with atomics.
#pragma once

#include <functional>

#include "common/gpu.hpp"
#include "common/worker.hpp"

namespace matsq::kernels::bit_setting {

/// A table of 32 or 64 KiB lies in shared memory, once for each thread block. Any other, of up to
/// 2^32 bits, lies in global memory.
inline u32 shared_bytes_of(int table_log) {
  const u32 bytes = bit(table_log - 3);
  return bytes == small_shared_table || bytes == medium_shared_table ? bytes : 0;
}

/// Fills the GPU with threads that each set 16 bits a round in a table of 2^table_log bits. The
/// tally has how many were set as `matrices`, and how many are ones as `squares`.
using Loop = std::function<Outcome(u32 rounds)>;

Loop loop_on_cuda(const Gpu& gpu, int table_log);
Loop loop_on_opencl(const Gpu& gpu, int table_log);

inline Loop loop_on(const Gpu& gpu, int table_log) {
  return (gpu.api == Api::cuda ? loop_on_cuda : loop_on_opencl)(gpu, table_log);
}

}  // namespace matsq::kernels::bit_setting
