#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "formats/text.hpp"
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
    measure_orbits(run, "cpu", request);
  }
  if (run.wants("direct")) measure_cpu_direct(run);
  if (run.wants("formula")) measure_formula(run);
  if (run.wants("sqrt")) measure_square_roots(run);
}

}  // namespace

Sample sample_of(kernels::Worker& worker, const kernels::UnitBits& unit,
                 const kernels::Tally& expected) {
  kernels::Control control;
  auto [tally, seconds, words] = worker.run(unit, control);
  if (expected.digest == 0) tally.digest = 0;
  return {seconds, static_cast<double>(tally.matrices), tally == expected};
}

void measure_orbits(BenchRun& run, const std::string& device, CountRequest request) {
  request.method = Method::orbits;
  run.measure({device, "orbits, all of n = 7"}, device == "cpu" ? 1 : 2, [&](int) {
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
  constexpr std::array<std::string_view, 6> suites{"sliced", "gray",    "orbits",
                                                   "direct", "formula", "sqrt"};
  for (const std::string& suite : request.suites) {
    if (std::ranges::count(suites, suite) > 0) continue;
    refuse("the suites are {}; not {}", fmt::join(suites, ", "), in_quotes(suite));
  }
  const kernels::Survey survey = survey_gpus(request.backend);
  const bool only_gpus = request.backend != Backend::automatic && request.backend != Backend::cpu;
  if (!survey.problem.empty()) {
    if (only_gpus) fail(Failure::machine, "no GPU can be used: {}", survey.problem);
    notify(observer, "measuring only the CPU: " + survey.problem);
  }

  benchmark::BenchReport report;
  report.version = version();
  report.commit = build_commit();
  report.compiler = build_compiler();
  report.driver = survey.gpus.empty() ? "" : survey.gpus[0].driver;
  report.arguments = request.arguments;
  report.devices.push_back({"cpu", fmt::format("{}, {} threads, {}", cpu_name(), usable_cores(),
                                               chosen_instruction_set().name)});

  benchmark::BenchRun run(request, observer);
  if (!only_gpus) benchmark::measure_cpu(run);
  for (const kernels::Gpu& gpu : survey.gpus) {
    report.devices.push_back({benchmark::gpu_device(gpu), description_of(gpu), gpu.emulated});
    benchmark::measure_gpu(run, gpu);
  }
  report.scores = std::move(run.scores);
  return report_json(report);
}

}  // namespace matsq
