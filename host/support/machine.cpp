#include "support/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>
#include <fstream>
#include <sstream>
#include <thread>

#include "support/errors.hpp"

namespace matsq {
namespace {

using Path = std::filesystem::path;

/// The rest of the first line that starts with `key`.
std::string text_after(const Path& file, std::string_view key) {
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) {
    if (line.starts_with(key)) return line.substr(key.size());
  }
  return {};
}

/// None for a missing file, and for "max" and -1, which mean no limit.
std::optional<double> number_after(const Path& file, std::string_view key = "", int skip = 0) {
  std::istringstream stream(text_after(file, key));
  double value = -1;
  for (int i = 0; i <= skip; ++i) stream >> value;
  return stream && value >= 0 ? std::optional(value) : std::nullopt;
}

void tighten_cores(CgroupLimits& limits, std::optional<double> quota,
                   std::optional<double> period) {
  if (!quota || !period || *period == 0) return;
  limits.cores = std::min(limits.cores.value_or(max_threads), *quota / *period);
}

void tighten_memory(CgroupLimits& limits, const Path& group, const char* limit_file,
                    const char* usage_file, const char* cache_key) {
  const std::optional<double> limit = number_after(group / limit_file);
  if (!limit || *limit > 1e18) return;
  // The kernel drops cached files before it kills.
  const double used = number_after(group / usage_file).value_or(0) -
                      number_after(group / "memory.stat", cache_key).value_or(0);
  const auto free = static_cast<std::uint64_t>(std::max(0.0, *limit - used));
  limits.free_bytes = std::min(limits.free_bytes.value_or(free), free);
}

}  // namespace

CgroupLimits cgroup_limits(const Path& root) {
  CgroupLimits limits;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(memberships, id, ':') &&
                                          std::getline(memberships, controllers, ':') &&
                                          std::getline(memberships, path);) {
    for (Path inner = Path(path).relative_path();; inner = inner.parent_path()) {
      const Path group = root / "sys/fs/cgroup" / controllers / inner;
      tighten_cores(limits, number_after(group / "cpu.max"),
                    number_after(group / "cpu.max", "", 1));
      tighten_cores(limits, number_after(group / "cpu.cfs_quota_us"),
                    number_after(group / "cpu.cfs_period_us"));
      // Past memory.high the kernel does not kill, but it throttles to a crawl.
      for (const char* limit_file : {"memory.max", "memory.high"}) {
        tighten_memory(limits, group, limit_file, "memory.current", "inactive_file ");
      }
      tighten_memory(limits, group, "memory.limit_in_bytes", "memory.usage_in_bytes",
                     "total_inactive_file ");
      if (inner.empty()) break;
    }
  }
  return limits;
}

void validate_threads(std::optional<int> threads) {
  if (threads && (*threads < 1 || *threads > max_threads)) {
    refuse("the number of threads must be from 1 to {}, not {}", max_threads, *threads);
  }
}

std::vector<int> allowed_cores() {
  std::array<cpu_set_t, max_threads / CPU_SETSIZE> mask{};
  const bool known = sched_getaffinity(0, sizeof mask, mask.data()) == 0;
  const auto present = static_cast<int>(std::thread::hardware_concurrency());
  std::vector<int> cores;
  for (int core = 0; core < max_threads; ++core) {
    if (known ? CPU_ISSET_S(core, sizeof mask, mask.data()) : core < present) cores.push_back(core);
  }
  return cores;
}

int usable_cores(int sharers) {
  const double quota = cgroup_limits("/").cores.value_or(max_threads) / sharers;
  const double cores = std::min(quota, static_cast<double>(allowed_cores().size()));
  return std::max(1, static_cast<int>(std::ceil(cores)));
}

std::uint64_t usable_memory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double free_kib = static_cast<double>(sysconf(_SC_AVPHYS_PAGES)) * page / 1024;
  double bytes = 1024 * number_after("/proc/meminfo", "MemAvailable:").value_or(free_kib);
  if (const auto free = cgroup_limits("/").free_bytes) {
    bytes = std::min(bytes, static_cast<double>(*free));
  }
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    const double mapped = page * number_after("/proc/self/statm").value_or(0);
    // Half, because each thread maps a stack and a heap of its own.
    bytes = std::min(bytes, (static_cast<double>(address_space.rlim_cur) - mapped) / 2);
  }
  return static_cast<std::uint64_t>(std::max(0.0, bytes) * 0.85);
}

OtherLoad::Reading OtherLoad::read() {
  const std::vector<int> cores = allowed_cores();
  const auto ticks_a_second = static_cast<double>(sysconf(_SC_CLK_TCK));
  Reading reading{0, -static_cast<double>(std::clock()) / CLOCKS_PER_SEC};
  std::ifstream file("/proc/stat");
  for (std::string line; std::getline(file, line) && line.starts_with("cpu");) {
    std::istringstream fields(line.substr(3));
    int core = 0;
    if (line[3] == ' ' || !(fields >> core) || !std::ranges::binary_search(cores, core)) continue;
    double ticks = 0;
    for (int column = 0; column < 8 && fields >> ticks; ++column) {
      const bool is_idle = column == 3 || column == 4;
      reading.all_seconds += ticks / ticks_a_second;
      reading.other_seconds += is_idle ? 0 : ticks / ticks_a_second;
    }
  }
  return reading;
}

double OtherLoad::share() const {
  const Reading now = read();
  const double all = now.all_seconds - start_.all_seconds;
  return all < 0.5 ? 0 : std::clamp((now.other_seconds - start_.other_seconds) / all, 0.0, 1.0);
}

std::string cpu_name() {
  const std::string line = text_after("/proc/cpuinfo", "model name");
  const std::size_t start = line.find_first_not_of(" \t:");
  if (start == std::string::npos) return "CPU";
  return line.substr(start, line.find_last_not_of(' ') + 1 - start);
}

}  // namespace matsq
