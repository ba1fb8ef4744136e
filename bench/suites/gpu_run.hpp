#pragma once

#include "bench/run.hpp"
#include "engine/plan/choices.hpp"

namespace matsq::benchmark {

/// What the suites share on a GPU.
struct GpuRun {
  BenchRun& run;
  const kernels::Gpu& gpu;

  /// An emulator is thousands of times slower. It runs and checks the same code on a small
  /// version of each workload.
  template <class Size>
  Size sized(Size real, Size small) const {
    return gpu.emulated ? small : real;
  }

  /// After its known-answer run.
  std::unique_ptr<kernels::Worker> start(Method method, std::optional<Order> order = {}) const;

  /// If not, it withholds that row.
  bool has_room(const Key& key, u64 bytes) const;

  /// Scores the bit-setting baseline on a table of 2^table_log bits, and returns its key.
  Key measure_bit_setting(const std::string& variant, int table_log) const;

  void measure(const Score& score, kernels::Worker& worker, const kernels::UnitBits& unit,
               const kernels::Tally& expected) const {
    run.measure(score, [&](int) { return sample_of(worker, unit, expected); });
  }
};

/// What a whole count must give, without a digest.
kernels::Tally by_formula(int n, u32 q = 2, u64 exponent = 2);

}  // namespace matsq::benchmark
