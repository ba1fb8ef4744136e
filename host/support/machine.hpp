// What this process may use. In a container that is less than the machine has.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace matsq {

constexpr int max_threads = 4096;

/// Throws Failure::bad_input for a thread count outside 1, ..., max_threads.
void validate_threads(std::optional<int> threads);

/// By affinity and control-group quota, if `sharers` processes of this machine divide it up.
int usable_cores(int sharers = 1);

/// Bytes that can be filled without swapping or being killed.
std::uint64_t usable_memory();

std::string cpu_name();

struct CgroupLimits {
  std::optional<double> cores;
  std::optional<std::uint64_t> free_bytes;
};

/// The tightest limits of the process's control group and its ancestors, in version 1 or 2.
/// `root` is "/" except in tests.
CgroupLimits cgroup_limits(const std::filesystem::path& root);

}  // namespace matsq
