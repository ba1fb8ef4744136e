// The table of suites. Each has a file here, with its workloads for the CPU and for a GPU.
#pragma once

#include "bench/suites/gpu_run.hpp"

namespace matsq::benchmark {

struct Suite {
  const char* name;
  void (*on_cpu)(BenchRun& run);
  void (*on_gpu)(GpuRun& gpu) = nullptr;
  Method method{};                     ///< which says on which GPUs it runs
  const char* large_tables = nullptr;  ///< what takes more than 300 MB on a device
  bool has_slow_baselines = false;     ///< which --full adds

  bool runs_on(Backend backend) const {
    const std::optional<kernels::Api> api = api_of(backend);
    return !api || (on_gpu != nullptr && entry_of(method).runs_on(*api));
  }
};

/// Says that a suite does not run on that back end, on which it does, and which suites do there.
std::string where_it_runs(const Suite& suite, Backend backend);

/// In the order of the table; without names, all. Refuses a name that is no suite's.
std::vector<Suite> suites_named(const std::vector<std::string>& names);

using OnCpu = void(BenchRun& run);
using OnGpu = void(GpuRun& gpu);
OnCpu sliced_on_cpu, gray_on_cpu, orbits_on_cpu, direct_on_cpu, graphs_on_cpu, formula_on_cpu,
    sqrt_on_cpu;
OnGpu sliced_on_gpu, gray_on_gpu, orbits_on_gpu, direct_on_gpu;

/// What some corners must give, by the portable path after its known-answer run.
kernels::Tally by_portable_corners(const kernels::UnitBits& unit, int threads);

}  // namespace matsq::benchmark
