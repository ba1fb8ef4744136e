#include <ctime>

#include "report.hpp"
#include "suites.hpp"
#include "support/build_info.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "workers/devices.hpp"

namespace matsq {
namespace benchmark {
namespace {

void measure_cpu(BenchRun& run) {
  if (run.wants("sliced")) measure_cpu_sliced(run);
  if (run.wants("gray")) measure_cpu_gray(run);
  if (run.wants("orbits")) {
    CountRequest request;
    request.n = 7;
    request.backend = Backend::cpu;
    request.threads = run.threads();
    measure_orbits(run, "cpu", request);
  }
  if (run.wants("direct")) measure_cpu_direct(run);
  if (run.wants("graphs")) measure_graphs(run);
  if (run.wants("formula")) measure_formula(run);
  if (run.wants("sqrt")) measure_square_roots(run);
}

std::string today() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  gmtime_r(&now, &utc);
  return fmt::format("{}-{:02}-{:02}", 1900 + utc.tm_year, 1 + utc.tm_mon, utc.tm_mday);
}

/// By default, the real GPUs of every back end.
std::vector<kernels::Gpu> gpus_for(const BenchRequest& request, const Observer& observer) {
  if (request.backend == Backend::cpu) return {};
  const kernels::Survey survey = survey_gpus(request.backend);
  std::vector<kernels::Gpu> gpus = chosen_gpus(survey, request.devices);
  if (request.backend != Backend::automatic || !request.devices.empty()) {
    if (gpus.empty()) throw Error(Failure::machine, no_gpu_text(request.backend, survey.problem));
    return gpus;
  }
  for (int api = 1; api < kernels::api_count; ++api) {
    for (const kernels::Gpu& gpu : chosen_gpus(kernels::gpu_backends()[api].survey(), {})) {
      if (!gpu.is_cpu) gpus.push_back(gpu);
    }
  }
  if (gpus.empty()) notify(observer, "measuring only the CPU: " + survey.problem);
  return gpus;
}

}  // namespace

Sample sample_of(kernels::Worker& worker, const kernels::UnitBits& unit,
                 const kernels::Tally& expected) {
  kernels::Control control;
  const kernels::Outcome outcome = worker.run(unit, control);
  kernels::Tally tally = outcome.tally;
  if (expected.digest == 0) tally.digest = 0;
  return {outcome.seconds, static_cast<double>(tally.matrices), tally == expected};
}

void measure_orbits(BenchRun& run, const std::string& device, CountRequest request) {
  request.method = Method::orbits;
  run.measure({device, "orbits, all of n = 7"}, [&](int) {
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

}  // namespace benchmark

std::string bench(const BenchRequest& request, const Observer& observer) {
  benchmark::validate_suites(request.suites);
  validate_threads(request.threads);
  validate_devices(request.backend, request.devices);
  if (!(request.time_limit >= 0)) refuse("--time-limit must not be negative");
  const std::vector<kernels::Gpu> gpus = benchmark::gpus_for(request, observer);

  benchmark::BenchReport report;
  report.version = version();
  report.commit = build_commit();
  report.compiler = build_compiler();
  report.driver = gpus.empty() ? "" : gpus[0].driver;
  report.arguments = request.arguments;
  report.date = benchmark::today();

  benchmark::BenchRun run(request, observer);
  report.devices.push_back(
      {"cpu", fmt::format("{}, {} thread{}, {}", cpu_name(), run.threads(),
                          run.threads() == 1 ? "" : "s", chosen_instruction_set().name)});
  if (request.backend == Backend::cpu ||
      (request.backend == Backend::automatic && request.devices.empty())) {
    benchmark::measure_cpu(run);
  }
  report.scores = run.scores;
  for (const kernels::Gpu& gpu : gpus) {
    report.devices.push_back(
        {benchmark::gpu_device(gpu), description_of(gpu), gpu.emulated, gpu.driver});
    BenchRequest own = request;
    if (gpu.emulated) own.time_limit = 0;
    benchmark::BenchRun on_gpu(own, observer);
    measure_gpu(on_gpu, gpu);
    report.scores.insert(report.scores.end(), on_gpu.scores.begin(), on_gpu.scores.end());
  }
  if (report.scores.empty())
    refuse("none of these suites runs on --backend {}", name_of(request.backend));
  return report_json(report);
}

}  // namespace matsq
