#include "verify/selftest/environment.hpp"

#include <fmt/ranges.h>
#include <sys/utsname.h>

#include <array>
#include <fstream>

#include "support/build_info.hpp"
#include "support/child_process.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"

namespace matsq::self_test {
namespace {

std::string distribution_name() {
  std::ifstream file("/etc/os-release");
  for (std::string line; std::getline(file, line);) {
    std::string_view rest = line;
    if (take(rest, "PRETTY_NAME=")) return std::string(trim(rest, "\""));
  }
  return {};
}

std::string kernel_name() {
  utsname system{};
  uname(&system);
  return fmt::format("{} {} {}", &system.sysname[0], &system.release[0], &system.machine[0]);
}

/// These are nvidia-smi's own names. Its fields `serial` and `uuid` must never be among them.
constexpr std::array nvidia_fields{
    "name",       "pci.bus_id", "driver_version", "clocks.sm",       "clocks.max.sm",
    "clocks.mem", "power.draw", "power.limit",    "temperature.gpu", "utilization.gpu"};

std::string query_nvidia_smi() {
  constexpr double time_limit = 20;
  constexpr int not_found = 127;
  // Under WSL the program may be missing from the PATH.
  for (const char* program : {"nvidia-smi", "/usr/lib/wsl/lib/nvidia-smi"}) {
    ChildProcess query({program, fmt::format("--query-gpu={}", fmt::join(nvidia_fields, ",")),
                        "--format=csv,noheader"});
    const std::optional<ChildProcess::Ending> ending = query.wait(time_limit);
    if (ending && ending->status == not_found) continue;
    return query.standard_output();
  }
  return {};
}

}  // namespace

Json describe_machine() {
  return {{"os", text_or_null(distribution_name())},
          {"kernel", kernel_name()},
          {"cpu", cpu_name()},
          {"cores", usable_cores()},
          {"free_memory_bytes", usable_memory()},
          {"compilers", build_compiler()},
          {"cuda_architectures", text_or_null(std::string(build_cuda_architectures()))}};
}

Json read_nvidia_gpus() {
  Json gpus = Json::array();
  const std::string table = query_nvidia_smi();
  for (const std::string_view line : split(table, '\n')) {
    const std::vector<std::string_view> cells = split(line, ',');
    // Any other line is a complaint, which might quote a serial number.
    if (cells.size() != nvidia_fields.size()) continue;
    Json gpu;
    for (std::size_t i = 0; i < cells.size(); ++i) gpu[nvidia_fields[i]] = trim(cells[i]);
    gpus.push_back(gpu);
  }
  return gpus;
}

}  // namespace matsq::self_test
