#include "workers/devices.hpp"

#include <fmt/ranges.h>

#include <cstdlib>
#include <matsq/count.hpp>

#include "cpu/cpu_worker.hpp"
#include "formats/json.hpp"
#include "formats/text.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"
#include "workers/known_answer.hpp"

namespace matsq {
namespace {

/// Empty if the worker that `start` makes passes with both walks.
template <class Start>
std::string problem_with(const Start& start) {
  try {
    const std::unique_ptr<kernels::Worker> worker = start();
    run_known_answers(*worker, kernels::Walk::gray, {});
    run_known_answers(*worker, kernels::Walk::sliced, {{6, kernels::default_fixed_rows(6)}});
    return {};
  } catch (const kernels::DeviceError& error) {
    return error.what();
  }
}

std::string lacking(const kernels::cpu::InstructionSet& set) {
  return fmt::format("it needs {}, which this CPU lacks", set.needs);
}

}  // namespace

const kernels::cpu::InstructionSet& chosen_instruction_set() {
  const char* variable = std::getenv("MATSQ_CPU");
  const std::string_view forced = variable == nullptr ? "" : variable;
  std::vector<std::string_view> names;
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    if (set.available && (forced.empty() || forced == set.name)) return set;
    if (forced == set.name) fail(Failure::machine, "MATSQ_CPU={}: {}", forced, lacking(set));
    names.emplace_back(set.name);
  }
  refuse("MATSQ_CPU must be one of {}; not {}", fmt::join(names, ", "), in_quotes(forced));
}

std::string label_of(const kernels::cuda::Gpu& gpu) {
  return fmt::format("GPU {} ({})", gpu.index, gpu.name);
}

std::string description_of(const kernels::cuda::Gpu& gpu, const kernels::cuda::Survey& survey) {
  return fmt::format("{}, sm_{}, {} multiprocessors, {}, driver for CUDA {}", gpu.name,
                     gpu.architecture, gpu.multiprocessors, format_bytes(gpu.memory_bytes),
                     survey.driver);
}

std::vector<Device> list_devices() {
  std::vector<Device> devices;
  const std::string cpu = fmt::format("{}, {} cores", cpu_name(), usable_cores());
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    const auto start = [&] { return kernels::cpu::make_worker(*set.loops, 1); };
    devices.push_back(
        {Backend::cpu, set.name, cpu, set.available ? problem_with(start) : lacking(set)});
  }

  const kernels::cuda::Survey survey = kernels::cuda::survey_gpus();
  if (survey.gpus.empty()) devices.push_back({Backend::cuda, "", "", survey.problem});
  for (const kernels::cuda::Gpu& gpu : survey.gpus) {
    const auto start = [&] { return kernels::cuda::make_worker(gpu); };
    devices.push_back({Backend::cuda, std::to_string(gpu.index), description_of(gpu, survey),
                       problem_with(start)});
  }
  return devices;
}

std::string to_json(const std::vector<Device>& devices) {
  Json list = Json::array();
  for (const Device& device : devices) {
    list.push_back({{"backend", name_of(device.backend)},
                    {"id", device.id},
                    {"description", device.description},
                    {"usable", device.problem.empty()},
                    {"problem", device.problem.empty() ? Json() : Json(device.problem)}});
  }
  return json_text({{"format", 1}, {"devices", list}});
}

}  // namespace matsq
