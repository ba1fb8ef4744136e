#pragma once

#include "plan/choices.hpp"
#include "score.hpp"

namespace matsq::benchmark {

void measure_cpu_sliced(BenchRun& run);
void measure_cpu_gray(BenchRun& run);
void measure_cpu_direct(BenchRun& run);
void measure_graphs(BenchRun& run);
void measure_gpu(BenchRun& run, const kernels::Gpu& gpu);
void measure_formula(BenchRun& run);
void measure_square_roots(BenchRun& run);

inline std::string gpu_device(const kernels::Gpu& gpu) {
  const bool is_default = gpu.api == api_of(Backend::automatic);
  return (is_default ? "gpu" : kernels::gpu_backend(gpu.api).name) +
         (" " + std::to_string(gpu.index));
}

inline std::string direct_name(u32 q, int n, u64 exponent) {
  return "direct, q = " + std::to_string(q) + ", E = " + std::to_string(exponent) +
         ", n = " + std::to_string(n);
}

/// One run of a unit, which must give that tally; or without a digest, those counts.
Sample sample_of(kernels::Worker& worker, const kernels::UnitBits& unit,
                 const kernels::Tally& expected);

/// What some corners must give, by the portable path after its known-answer run.
kernels::Tally by_portable_corners(const kernels::UnitBits& unit, int threads);

/// All of a count by method orbits, checked against the formula.
void measure_orbits(BenchRun& run, const std::string& device, CountRequest request);

/// Every count above one reads "all threads", so that reports
/// from different machines have the same rows.
inline std::string on_threads(const std::string& name, int threads) {
  return name + (threads == 1 ? ", 1 thread" : ", all threads");
}

}  // namespace matsq::benchmark
