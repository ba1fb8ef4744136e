#include "workers/devices.hpp"

#include <fmt/ranges.h>

#include <cstdlib>
#include <matsq/count.hpp>

#include "formats/json.hpp"
#include "formats/text.hpp"
#include "plan/field_tables.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"
#include "workers/known_answer.hpp"

namespace matsq {
namespace {

/// Empty if the workers that start(walk) makes pass, for every walk that has one.
template <class Start>
std::string problem_with(const Start& start) {
  constexpr int n = 6;
  try {
    for (const kernels::MethodEntry& method : kernels::methods()) {
      if (method.by_kinds) continue;  // it has the walk of another
      for (const kernels::Walk* walk : {method.walk, method.plain_walk}) {
        const std::unique_ptr<kernels::Worker> worker = walk == nullptr ? nullptr : start(*walk);
        if (worker) run_known_answers(*worker, *walk, walk->shape(n), powers_over(2, 2));
      }
    }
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

kernels::Survey survey_gpus(Backend backend) {
  const std::optional<kernels::Api> api = api_of(backend);
  return api ? kernels::gpu_backend(*api).survey() : kernels::Survey{};
}

std::string label_of(const kernels::Gpu& gpu) {
  return fmt::format("GPU {} ({})", gpu.index, gpu.name);
}

std::string description_of(const kernels::Gpu& gpu) {
  return fmt::format("{}, {}, {} multiprocessors, {}, driver for {}", gpu.name, gpu.model,
                     gpu.multiprocessors, format_bytes(gpu.memory_bytes), gpu.driver);
}

std::vector<Device> list_devices() {
  std::vector<Device> devices;
  const std::string cpu = fmt::format("{}, {} cores", cpu_name(), usable_cores());
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    const auto start = [&](const kernels::Walk& walk) { return walk.on_cpu({set}); };
    devices.push_back(
        {Backend::cpu, set.name, cpu, set.available ? problem_with(start) : lacking(set)});
  }

  for (int api = 0; api < kernels::api_count; ++api) {
    const Backend backend = backend_of(static_cast<kernels::Api>(api));
    const kernels::Survey survey = survey_gpus(backend);
    if (survey.gpus.empty()) devices.push_back({backend, "", "", survey.problem});
    for (const kernels::Gpu& gpu : survey.gpus) {
      const auto start = [&](const kernels::Walk& walk) {
        return walk.runs_on(gpu.api) ? walk.start(gpu) : nullptr;
      };
      devices.push_back(
          {backend, std::to_string(gpu.index), description_of(gpu), problem_with(start)});
    }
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
