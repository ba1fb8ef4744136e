#include "engine/workers/devices.hpp"

#include <fmt/ranges.h>

#include <cstdlib>
#include <matsq/count.hpp>
#include <numeric>
#include <set>

#include "common/watchdog.hpp"
#include "engine/plan/field_tables.hpp"
#include "engine/workers/known_answer.hpp"
#include "report/origin.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

/// Empty if the workers that start() makes pass, for every implementation that has one.
template <class Start>
std::string problem_with(const Start& start) {
  constexpr int n = 6;
  try {
    std::set<decltype(kernels::Implementation::on_cpu)>
        tried;  // two methods may have the same workers
    for (const kernels::MethodEntry& method : kernels::methods()) {
      for (const kernels::Implementation* implementation :
           {method.implementation, method.plain_implementation}) {
        if (implementation == nullptr || !tried.insert(implementation->on_cpu).second) continue;
        const std::unique_ptr<kernels::Worker> worker = start(*implementation);
        if (worker) {
          run_known_answers(*worker, *implementation, implementation->shape(n), powers_over(2, 2));
        }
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

void read_launch_timeout() {
  const char* setting = std::getenv("MATSQ_LAUNCH_TIMEOUT");
  if (setting == nullptr || *setting == '\0') return;
  const u64 seconds = parse_unsigned(setting).value_or(0);
  if (seconds == 0 || seconds > UINT32_MAX) {
    refuse("MATSQ_LAUNCH_TIMEOUT must be a number of seconds; not {}", in_quotes(setting));
  }
  kernels::launch_timeout = static_cast<double>(seconds);
}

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
  read_launch_timeout();
  const std::optional<kernels::Api> api = api_of(backend);
  kernels::Survey survey = api ? kernels::gpu_backend(*api).survey() : kernels::Survey{};
  const char* setting = std::getenv("MATSQ_CHIP_KIB");
  if (setting == nullptr || *setting == '\0') return survey;
  const u64 bytes = std::min<u64>(parse_unsigned(setting).value_or(0), UINT32_MAX) << 10;
  if (bytes != kernels::large_shared_table && bytes != kernels::medium_shared_table &&
      bytes != kernels::small_shared_table) {
    refuse("MATSQ_CHIP_KIB must be 128, 64 or 32; not {}", in_quotes(setting));
  }
  for (kernels::Gpu& gpu : survey.gpus) gpu.shared_bytes = std::min(gpu.shared_bytes, bytes);
  return survey;
}

std::vector<kernels::Gpu> chosen_gpus(const kernels::Survey& survey,
                                      const std::vector<int>& named) {
  std::vector<kernels::Gpu> chosen;
  if (named.empty() || survey.gpus.empty()) {
    std::ranges::copy_if(survey.gpus, std::back_inserter(chosen),
                         [](const kernels::Gpu& gpu) { return gpu.why_spare.empty(); });
    return chosen;
  }
  for (const int index : named) {
    if (static_cast<std::size_t>(index) >= survey.gpus.size()) {
      std::vector<int> all(survey.gpus.size());
      std::iota(all.begin(), all.end(), 0);
      fail(Failure::machine, "there is no {} {}: this machine has device{} {}",
           kernels::gpu_backend(survey.gpus[0].api).device_noun, index, all.size() == 1 ? "" : "s",
           fmt::join(all, ", "));
    }
    chosen.push_back(survey.gpus[index]);
  }
  return chosen;
}

u64 room_for_table(const kernels::Gpu& gpu) {
  const u64 room = kernels::gpu_backend(gpu.api).usable_memory(gpu);
  return gpu.has_host_memory ? std::min(room, usable_memory()) : room;
}

std::string no_gpu_text(Backend backend, const std::string& reasons) {
  return fmt::format("no {} can be used: {}",
                     kernels::gpu_backend(api_of(backend).value()).device_noun, reasons);
}

std::string device_name(const kernels::Gpu& gpu) {
  const char* noun = "GPU";
  if (gpu.is_accelerator) noun = "accelerator";
  if (gpu.is_cpu) noun = "CPU";
  return fmt::format("{} {} ({}{})", noun, gpu.index, gpu.name,
                     gpu.api == kernels::Api::opencl ? ", OpenCL" : "");
}

std::string device_name(const kernels::cpu::InstructionSet& set, int threads) {
  return fmt::format("{} ({} thread{}, {})", cpu_name(), threads, threads == 1 ? "" : "s",
                     set.name);
}

std::string label_of(const kernels::Gpu& gpu) {
  // One GPU can have several drivers only outside the default back end.
  return device_name(gpu) + pci_suffix(gpu.pci_address) +
         (gpu.api == api_of(Backend::automatic) ? "" : ", " + gpu.driver);
}

std::string shared_memory_text(u64 bytes) { return format_bytes(bytes) + " of shared memory"; }

std::string description_of(const kernels::Gpu& gpu) {
  return fmt::format("{}{}, {}, {} {}, {}, driver for {}{}", device_name(gpu),
                     gpu.is_cpu ? ", a CPU" : "", gpu.model,
                     gpu.multiprocessors * gpu.units_a_multiprocessor,
                     kernels::gpu_backend(gpu.api).multiprocessors_noun,
                     format_bytes(gpu.memory_bytes), gpu.driver, pci_suffix(gpu.pci_address));
}

bool has_hung_device() {
  return any_has_hung(kernels::Api::cuda) || any_has_hung(kernels::Api::opencl);
}

std::vector<Device> list_devices() {
  std::vector<Device> devices;
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    const auto start = [&](const kernels::Implementation& implementation) {
      return implementation.on_cpu({set});
    };
    devices.push_back({Backend::cpu, set.name, device_name(set, usable_cores()),
                       set.available ? problem_with(start) : lacking(set)});
  }

  for (int api = 0; api < kernels::api_count; ++api) {
    const Backend backend = backend_of(static_cast<kernels::Api>(api));
    const kernels::Survey survey = survey_gpus(backend);
    if (survey.gpus.empty()) devices.push_back({backend, "", "", survey.problem});
    for (const kernels::Gpu& gpu : survey.gpus) {
      const auto start = [&](const kernels::Implementation& implementation) {
        return implementation.runs_on(gpu.api) ? implementation.start(gpu) : nullptr;
      };
      const std::string spare =
          gpu.why_spare.empty() ? "" : "; used only with --devices, as " + gpu.why_spare;
      devices.push_back({backend, std::to_string(gpu.index), description_of(gpu) + spare,
                         problem_with(start), gpu.pci_address, gpu.driver,
                         !gpu.is_cpu && !gpu.is_accelerator, !gpu.why_spare.empty()});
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
                    {"problem", text_or_null(device.problem)},
                    {"pci_address", text_or_null(device.pci_address)},
                    {"driver", text_or_null(device.driver)},
                    {"gpu", device.is_gpu},
                    {"spare", device.is_spare}});
  }
  return json_text(json_head(1, {{"devices", list}}));
}

}  // namespace matsq
