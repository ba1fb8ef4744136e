// The limit: bare loops that set ready-made random bits, and compute nothing.
#pragma once

#include "cpu/table.hpp"

namespace matsq::benchmark {

/// The seconds to set `count` bits in a table that fits the cache, by the faster of two loops:
/// one reads bit positions, the other word offsets with masks.
double time_cached_bits(kernels::cpu::Table& table, u64 count);

/// The same for a table in main memory, with prefetching.
double time_uncached_bits(kernels::cpu::Table& table, u64 count, u64 seed);

}  // namespace matsq::benchmark
