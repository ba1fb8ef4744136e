#include "bench/bit_setting.hpp"

#include <algorithm>
#include <vector>

#include "common/tally.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

using HalfWord [[gnu::may_alias]] = u32;

std::vector<u64> random_positions(const kernels::cpu::Table& table, u64 count, u64 seed) {
  std::vector<u64> positions(count);
  for (u64 i = 0; i < count; ++i) {
    positions[i] =
        kernels::mix(kernels::mix(seed) + i * kernels::golden_gamma) % (64 * table.size());
  }
  return positions;
}

MATSQ_INLINE void set_positions(HalfWord* table, const std::vector<u32>& positions) {
#pragma GCC unroll 8
  for (const u32 position : positions) table[position / 32] |= u32{1} << (position % 32);
}

#ifdef __x86_64__
[[gnu::target("bmi2")]] void set_positions_bmi2(HalfWord* table,
                                                const std::vector<u32>& positions) {
  set_positions(table, positions);
}
#endif

[[gnu::noinline]] void set_positions_fastest(HalfWord* table, const std::vector<u32>& positions) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2")) {
    set_positions_bmi2(table, positions);
    return;
  }
#endif
  set_positions(table, positions);
}

[[gnu::noinline]] void set_masks(HalfWord* table, const std::vector<u64>& offsets_and_masks) {
#pragma GCC unroll 8
  for (const u64 entry : offsets_and_masks) table[entry >> 32] |= static_cast<u32>(entry);
}

double time_cached_bits(kernels::cpu::Table& table, u64 count) {
  // Four bits a cache line reach 98% of the lines, while the list itself stays small.
  std::vector<u32> positions;
  std::vector<u64> offsets_and_masks;
  for (const u64 position : random_positions(table, table.size() / 2, 0)) {
    positions.push_back(static_cast<u32>(position));
    offsets_and_masks.push_back((position / 32) << 32 | u64{1} << (position % 32));
  }
  const auto time_of = [&](auto loop, const auto& list) {
    const Stopwatch stopwatch;
    for (u64 done = 0; done < count; done += list.size()) {
      loop(reinterpret_cast<HalfWord*>(table.data()), list);
    }
    return stopwatch.seconds();
  };
  return std::min(time_of(set_positions_fastest, positions), time_of(set_masks, offsets_and_masks));
}

}  // namespace

BenchRun::Workload bit_setting_in_cache(u64 table_words, int threads) {
  const auto bare_loop = [table_words] {
    constexpr u64 bits = u64{1} << 25;
    kernels::cpu::Table table(table_words);
    table.clear();
    return Sample{time_cached_bits(table, bits), bits};
  };
  return {{bit_setting_key(table_words, threads)},
          [=](int) { return on_each_thread(threads, bare_loop); }};
}

double time_uncached_bits(kernels::cpu::Table& table, u64 count, u64 seed) {
  constexpr u64 ahead = 32;
  const std::vector<u64> positions = random_positions(table, count + ahead, seed);
  u64* const words = table.data();
  const Stopwatch stopwatch;
  for (u64 i = 0; i < count; ++i) {
    __builtin_prefetch(words + positions[i + ahead] / 64, 1);
    words[positions[i] / 64] |= u64{1} << (positions[i] % 64);
  }
  return stopwatch.seconds();
}

}  // namespace matsq::benchmark
