#include "harness/tested_worker.hpp"

#include <cstdlib>

#include "engine/workers/devices.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

constexpr const char* simulated_set = "simulated-avx512";

TestedDevice find_tested_device() {
  constexpr int team_threads = 3;
  const char* variable = std::getenv("MATSQ_TEST_WORKER");
  std::string name = variable == nullptr ? "portable" : variable;
  if (name == "simulated-cuda") name = "cuda";
  for (const Backend backend : all_backends()) {
    if (name != name_of(backend)) continue;
    const kernels::Survey survey = survey_gpus(backend);
    if (survey.gpus.empty()) return {{}, {}, survey.problem};
    return {{}, survey.gpus[0], description_of(survey.gpus[0])};
  }
  if (name == simulated_set) {
    kernels::cpu::InstructionSet set = kernels::cpu::instruction_sets().back();
    set.tally_words = tally_with_simulated_avx512;
    return {{{set, team_threads}}, {}, name};
  }
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    if (name == set.name && set.available) return {{{set, team_threads}}, {}, name};
  }
  return {{}, {}, "this CPU lacks " + name};
}

}  // namespace

const TestedDevice& tested_device() {
  static const TestedDevice device = find_tested_device();
  return device;
}

bool tested_device_runs(Method method) {
  const std::optional<kernels::Gpu>& gpu = tested_device().gpu;
  return !gpu || implementation_of(method).runs_on(gpu->api);
}

std::unique_ptr<kernels::Worker> make_tested_worker(const kernels::Implementation& implementation) {
  const TestedDevice& device = tested_device();
  if (device.gpu) return implementation.start(*device.gpu);
  if (device.description == simulated_set &&
      &implementation == &implementation_of(Method::sliced)) {
    return slice_worker_with_simulated_avx512();
  }
  return implementation.on_cpu(device.cores.value());
}

void check_against(kernels::Worker& worker, const kernels::UnitBits& unit,
                   const kernels::PlainBits& plain) {
  CAPTURE(unit.shape.n, unit.shape.k, unit.first, unit.last);
  std::vector<kernels::Probe> probes;
  std::vector<u64> expected;
  for (u64 i = 0; i < unit.word_count(); i += unit.word_count() / 1025 + 1) {
    probes.push_back({unit.first_word() + i, ~plain.words[i]});
    expected.push_back(plain.words[i]);
  }
  kernels::Control control;
  control.probes = probes;
  CHECK(worker.run(unit, control).tally == tally_plainly(unit, plain));
  if (unit.shape.n <= kernels::quick_size) {
    std::vector<u64> shown(plain.words.size(), 1);
    control.on_words = [&](u64 first, std::span<const u64> words) {
      std::ranges::copy(words, &shown.at(first - unit.first_word()));
    };
    worker.run(unit, control);
    CHECK((shown == plain.words || kernels::slice_log(unit.shape) < 6));
  }
  CHECK(std::ranges::equal(probes, expected, {}, &kernels::Probe::word));
}

}  // namespace matsq::test
