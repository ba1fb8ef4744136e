#include "bench/bit_setting.hpp"

#include <algorithm>
#include <vector>

#include "bench/baseline_loops.hpp"
#include "common/tally.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

std::vector<u64> random_positions(const kernels::cpu::Table& table, u64 count, u64 seed) {
  std::vector<u64> positions(count);
  for (u64 i = 0; i < count; ++i) {
    positions[i] =
        kernels::mix(kernels::mix(seed) + i * kernels::golden_gamma) % (64 * table.size());
  }
  return positions;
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
      loop(table.data(), list);
    }
    return stopwatch.seconds();
  };
  return std::min(time_of(set_cached_positions, positions),
                  time_of(set_cached_masks, offsets_and_masks));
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
  const std::vector<u64> positions = random_positions(table, count + positions_prefetched, seed);
  const Stopwatch stopwatch;
  set_uncached_positions(table.data(), positions);
  return stopwatch.seconds();
}

}  // namespace matsq::benchmark
