// The loops that the CPU's baselines time. Unlike the suites that call them, they are fully
// optimised, so that a speed-up is never measured against slow machine code.
#pragma once

#include <span>

#include "common/portable.hpp"

namespace matsq::benchmark {

/// Sets the bit at each position, in a table that fits the cache.
void set_cached_positions(u64* table, std::span<const u32> positions);

/// The high half of an entry is the offset of a 32-bit word, and the low half is ORed into it.
void set_cached_masks(u64* table, std::span<const u64> offsets_and_masks);

constexpr u64 positions_prefetched = 32;

/// For a table in main memory. The last `positions_prefetched` positions are only prefetched.
void set_uncached_positions(u64* table, std::span<const u64> positions);

/// Sets the squares of one block of n = 6 in the full bitset, by the walk of Miller's paper.
void set_squares_by_paper_walk(u64* bitset, u64 block);

/// Clears the same bits, and returns how many of them were set.
u64 clear_squares_by_paper_walk(u64* bitset, u64 block);

}  // namespace matsq::benchmark
