#include "bench/baseline_loops.hpp"

#include "gray/plain_walk.hpp"

namespace matsq::benchmark {
namespace {

using HalfWord [[gnu::may_alias]] = u32;

MATSQ_INLINE void set_positions(HalfWord* table, std::span<const u32> positions) {
#pragma GCC unroll 8
  for (const u32 position : positions) table[position / 32] |= u32{1} << (position % 32);
}

#ifdef __x86_64__
[[gnu::target("bmi2")]] void set_positions_bmi2(HalfWord* table, std::span<const u32> positions) {
  set_positions(table, positions);
}
#endif

template <class Visit>
MATSQ_INLINE void walk_block_of_six(u64 block, const Visit& visit) {
  kernels::gray::walk_gray_plainly(6, block, kernels::gray::block_log(6), visit);
}

}  // namespace

void set_cached_positions(u64* table, std::span<const u32> positions) {
  auto* const half_words = reinterpret_cast<HalfWord*>(table);
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2")) {
    set_positions_bmi2(half_words, positions);
    return;
  }
#endif
  set_positions(half_words, positions);
}

void set_cached_masks(u64* table, std::span<const u64> offsets_and_masks) {
  auto* const half_words = reinterpret_cast<HalfWord*>(table);
#pragma GCC unroll 8
  for (const u64 entry : offsets_and_masks) half_words[entry >> 32] |= static_cast<u32>(entry);
}

void set_uncached_positions(u64* table, std::span<const u64> positions) {
  for (u64 i = 0; i + positions_prefetched < positions.size(); ++i) {
    __builtin_prefetch(table + positions[i + positions_prefetched] / 64, 1);
    table[positions[i] / 64] |= kernels::bit(positions[i] % 64);
  }
}

void set_squares_by_paper_walk(u64* bitset, u64 block) {
  walk_block_of_six(block, [&](u64 square) { bitset[square / 64] |= kernels::bit(square % 64); });
}

u64 clear_squares_by_paper_walk(u64* bitset, u64 block) {
  u64 found = 0;
  walk_block_of_six(block, [&](u64 square) {
    found += (bitset[square / 64] >> (square % 64)) & 1;
    bitset[square / 64] &= ~kernels::bit(square % 64);
  });
  return found;
}

}  // namespace matsq::benchmark
