// All of a count by method orbits, checked against the formula.
#include "bench/suites/suites.hpp"

namespace matsq::benchmark {
namespace {

void measure_orbits(BenchRun& run, const CountRequest& request) {
  run.measure({{"orbits", "all of n = 7"}}, [&](int) {
    try {
      const Verdict verdict = verify(request, run.quiet());
      return Sample{verdict.count.seconds, 0, verdict.agreed()};
    } catch (const Error& error) {
      if (error.failure() == Failure::machine) throw kernels::DeviceError(error.what());
      if (error.failure() != Failure::mismatch) throw;
      return Sample{0, 0, false};
    }
  });
}

}  // namespace

void orbits_on_cpu(BenchRun& run) {
  measure_orbits(run, {7, Method::orbits, Backend::cpu, run.threads()});
}

void orbits_on_gpu(GpuRun& gpu) {
  measure_orbits(gpu.run,
                 {gpu.sized(7, 4), Method::orbits, backend_of(gpu.gpu.api), {}, {gpu.gpu.index}});
}

}  // namespace matsq::benchmark
