// The bit-setting baseline on a CPU: loops that set ready-made random bits, and compute nothing.
#pragma once

#include <future>

#include "bench/run.hpp"
#include "cpu/table.hpp"
#include "support/units.hpp"

namespace matsq::benchmark {

/// Every thread does the whole workload, and the slowest sets the time.
template <class Workload>
Sample on_each_thread(int threads, const Workload& workload) {
  std::vector<std::future<Sample>> team(threads);
  for (auto& member : team) member = std::async(std::launch::async, workload);
  Sample all{0};
  for (auto& member : team) {
    const Sample one = member.get();
    all = {std::max(all.seconds, one.seconds), all.matrices + one.matrices, all.right && one.right};
  }
  return all;
}

/// With a table in cache for each thread, by the faster of two loops: one reads bit positions, the
/// other word offsets with masks.
BenchRun::Workload bit_setting_in_cache(u64 table_words, int threads);

inline Key bit_setting_key(u64 table_words, int threads) {
  return {bit_setting_subject, format_bytes(8 * table_words), team_of(threads)};
}

/// The seconds to set `count` bits of a table in main memory, with prefetching.
double time_uncached_bits(kernels::cpu::Table& table, u64 count, u64 seed);

}  // namespace matsq::benchmark
