// What this process may use. In a container that is less than the machine has.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace matsq {

constexpr int max_threads = 4096;

/// Throws Failure::bad_input for a thread count outside 1, ..., max_threads.
void validate_threads(std::optional<int> threads);

/// The numbers of the cores that this process may run on.
std::vector<int> allowed_cores();

/// By affinity, and by a control-group quota that `sharers` processes divide.
int usable_cores(int sharers = 1);

/// Bytes that can be filled without swapping or being killed.
std::uint64_t usable_memory();

std::string cpu_name();

/// Measures from construction on what share of the allowed cores goes to other processes, or to
/// other guests of a virtual machine's host.
class OtherLoad {
 public:
  /// 0 if too little time has passed to tell.
  double share() const;

 private:
  struct Reading {
    double all_seconds = 0;
    double other_seconds = 0;
  };
  static Reading read();

  Reading start_ = read();
};

struct CgroupLimits {
  std::optional<double> cores;
  std::optional<std::uint64_t> free_bytes;
};

/// The tightest limits of the process's control group and its ancestors, in version 1 or 2.
/// `root` is "/" except in tests.
CgroupLimits cgroup_limits(const std::filesystem::path& root);

}  // namespace matsq
