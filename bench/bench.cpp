#include <fmt/ranges.h>

#include "bench/suites/suites.hpp"
#include "common/watchdog.hpp"
#include "engine/workers/devices.hpp"
#include "report/benchmark/report.hpp"
#include "report/origin.hpp"
#include "support/build_info.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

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

std::vector<Score> measure_gpu(kernels::Gpu gpu, const std::vector<Suite>& suites,
                               BenchRequest request, const Observer& observer) {
  if (gpu.emulated) request.time_limit = 0;
  gpu.memory_bytes = std::min(gpu.memory_bytes, request.memory_bytes.value_or(UINT64_MAX));
  BenchRun run(device_id(gpu), request, observer);
  GpuRun on_gpu{run, gpu};
  try {
    for (const Suite& suite : suites) {
      if (suite.runs_on(backend_of(gpu.api))) suite.on_gpu(on_gpu);
    }
    throw_if_hung(gpu.api, gpu.index);
  } catch (const kernels::DeviceError& error) {
    run.withhold({whole_device}, error.what());
    if (dynamic_cast<const kernels::WrongKnownAnswer*>(&error) != nullptr) {
      run.mark_wrong(whole_device);
    }
  }
  for (Score& score : run.scores) {
    if (gpu.emulated) score.withhold("emulated; a small version of it gave the right answer");
  }
  return run.scores;
}

/// Those that the request names, and that run on some device of it.
std::vector<Suite> suites_for(const BenchRequest& request, bool has_cpu, const Observer& observer) {
  std::vector<std::string> names = request.suites;
  if (request.headlines_only && names.empty()) {
    names.assign(headline_methods.begin(), headline_methods.end());
  }
  std::vector<Suite> suites;
  std::vector<std::string> reasons;
  const Backend backend = has_cpu ? Backend::cpu : backend_of(api_of(request.backend).value());
  for (const Suite& suite : suites_named(names)) {
    if (request.headlines_only &&
        std::ranges::count(headline_methods, std::string_view(suite.name)) == 0) {
      refuse("--score has only the suites {}; not {}", fmt::join(headline_methods, " and "),
             suite.name);
    }
    if (suite.runs_on(backend)) {
      suites.push_back(suite);
    } else if (!request.suites.empty()) {
      reasons.push_back(where_it_runs(suite, backend));
    }
  }
  if (suites.empty()) refuse("{}", fmt::join(reasons, "; "));
  for (const std::string& reason : reasons) notify(observer, reason);
  if (request.full && !(has_cpu && std::ranges::any_of(suites, &Suite::has_slow_baselines))) {
    notify(observer, "--full has no effect without the suites graphs, formula and sqrt on the CPU");
  }
  return suites;
}

void announce_memory(const BenchRequest& request, const std::vector<Suite>& suites,
                     const Observer& observer) {
  std::vector<std::string> tables;
  for (const Suite& suite : suites) {
    if (suite.large_tables != nullptr) tables.emplace_back(suite.large_tables);
  }
  if (request.headlines_only || tables.empty()) return;
  notify(observer, request.memory_bytes
                       ? fmt::format("the tables will take at most {} on a device",
                                     format_bytes(*request.memory_bytes))
                       : fmt::format("a device that has room will take up to {}; --memory sets a "
                                     "limit, and --score needs little",
                                     fmt::join(tables, ", and later ")));
}

}  // namespace
}  // namespace benchmark

BenchReport run_benchmark(const BenchRequest& request, const Observer& observer) {
  validate_threads(request.threads);
  validate_devices(request.backend, request.devices);
  if (!(request.time_limit >= 0)) refuse("--time-limit must not be negative");
  const bool has_cpu = request.backend == Backend::cpu ||
                       (request.backend == Backend::automatic && request.devices.empty());
  const std::vector<benchmark::Suite> suites = benchmark::suites_for(request, has_cpu, observer);
  const std::vector<kernels::Gpu> gpus = benchmark::gpus_for(request, observer);
  benchmark::announce_memory(request, suites, observer);

  const Origin origin = present_origin();
  benchmark::Report report;
  report.version = origin.version;
  report.commit = origin.commit;
  report.date = origin.date;
  report.arguments = request.arguments;
  report.label = printable(request.label);
  report.compiler = build_compiler();
  report.driver = gpus.empty() ? "" : gpus[0].driver;

  benchmark::BenchRun run("cpu", request, observer);
  const std::string cpu = device_name(chosen_instruction_set(), run.threads());
  report.devices.push_back({"cpu", cpu, false, "", cpu});
  if (has_cpu) {
    for (const benchmark::Suite& suite : suites) suite.on_cpu(run);
  }
  report.scores = run.scores;
  for (const kernels::Gpu& gpu : gpus) {
    report.devices.push_back({benchmark::device_id(gpu), description_of(gpu), gpu.emulated,
                              gpu.driver, device_name(gpu), gpu.pci_address});
    std::ranges::move(benchmark::measure_gpu(gpu, suites, request, observer),
                      std::back_inserter(report.scores));
  }
  return {"this run", std::move(report)};
}

}  // namespace matsq
