// What the suites that keep their bits in a CPU's cache share.
#pragma once

#include <future>

#include "cpu_limit.hpp"
#include "suites.hpp"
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

inline std::string cache_limit_name(u64 table_words) {
  return "limit, " + format_bytes(8 * table_words);
}

/// The bare loop, with a table for each thread.
inline BenchRun::Workload cache_limit(u64 table_words, int threads) {
  const auto bare_loop = [table_words] {
    constexpr u64 bits = u64{1} << 25;
    kernels::cpu::Table table(table_words);
    table.clear();
    return Sample{time_cached_bits(table, bits), bits};
  };
  return {{"cpu", on_threads(cache_limit_name(table_words), threads)},
          [=](int) { return on_each_thread(threads, bare_loop); }};
}

}  // namespace matsq::benchmark
