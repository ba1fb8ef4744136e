// The limit on a GPU: bare kernels that set ready-made random bits with atomics.
#pragma once

#include "common/gpu.hpp"
#include "common/worker.hpp"

namespace matsq::benchmark {

/// 32 KiB, the slice of n = 6. A table of this size is kept in shared memory, one for each thread
/// block.
constexpr int shared_table_log = 18;

/// Only this back end has them.
constexpr kernels::Api limit_api = kernels::Api::cuda;

/// Fills the GPU with threads that each set 16 bits a round in a table of 2^table_log bits, up to
/// 2^32. The tally has how many were set as `matrices`, and how many are ones as `squares`.
kernels::Outcome set_random_bits(const kernels::Gpu& gpu, int table_log, u32 rounds);

}  // namespace matsq::benchmark
