#include "bench/report/report.hpp"
#include "bench/suites/suites.hpp"
#include "support/build_info.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"
#include "workers/devices.hpp"

namespace matsq {
namespace benchmark {
namespace {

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
    for (const kernels::Gpu& gpu :
         chosen_gpus(survey_gpus(backend_of(static_cast<kernels::Api>(api))), {})) {
      if (!gpu.is_cpu) gpus.push_back(gpu);
    }
  }
  if (gpus.empty()) notify(observer, "measuring only the CPU: " + survey.problem);
  return gpus;
}

std::string device_id(const kernels::Gpu& gpu) {
  const bool is_default = gpu.api == api_of(Backend::automatic);
  return fmt::format("{} {}", is_default ? "gpu" : kernels::gpu_backend(gpu.api).name, gpu.index);
}

std::vector<Score> measure_gpu(const kernels::Gpu& gpu, const std::vector<Suite>& suites,
                               BenchRequest request, const Observer& observer) {
  if (gpu.emulated) request.time_limit = 0;
  BenchRun run(device_id(gpu), request, observer);
  GpuRun on_gpu{run, gpu};
  try {
    for (const Suite& suite : suites) {
      if (suite.runs_on(gpu.api)) suite.on_gpu(on_gpu);
    }
  } catch (const kernels::DeviceError& error) {
    run.withhold({whole_device}, error.what());
  }
  for (Score& score : run.scores) {
    if (gpu.emulated) score.withhold("emulated; a small stand-in gave the right answer");
  }
  return run.scores;
}

}  // namespace
}  // namespace benchmark

std::string bench(const BenchRequest& request, const Observer& observer) {
  const std::vector<benchmark::Suite> suites = benchmark::suites_named(request.suites);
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
  report.date = today();

  benchmark::BenchRun run("cpu", request, observer);
  report.devices.push_back(
      {"cpu", fmt::format("{}, {} thread{}, {}", cpu_name(), run.threads(),
                          run.threads() == 1 ? "" : "s", chosen_instruction_set().name)});
  if (request.backend == Backend::cpu ||
      (request.backend == Backend::automatic && request.devices.empty())) {
    for (const benchmark::Suite& suite : suites) suite.on_cpu(run);
  }
  report.scores = run.scores;
  for (const kernels::Gpu& gpu : gpus) {
    report.devices.push_back(
        {benchmark::device_id(gpu), description_of(gpu), gpu.emulated, gpu.driver});
    std::ranges::move(benchmark::measure_gpu(gpu, suites, request, observer),
                      std::back_inserter(report.scores));
  }
  if (report.scores.empty())
    refuse("none of these suites runs on --backend {}", name_of(request.backend));
  return report_json(report);
}

}  // namespace matsq
