// A GPU, whichever back end found it.
#pragma once

#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

#include "common/portable.hpp"

namespace matsq::kernels {

/// The back ends for GPUs, as gpu_backends() lists them.
enum class Api { cuda, opencl };
constexpr int api_count = 2;

/// The sizes that a table in shared memory may have, in bytes. A worker takes the largest that it
/// has a kernel for and that fits.
constexpr u32 large_shared_table = 128 << 10;
constexpr u32 medium_shared_table = 64 << 10;
constexpr u32 small_shared_table = 32 << 10;

struct Gpu {
  Api api = Api::cuda;
  int index = 0;  ///< among those of its back end
  std::string name;
  std::string model;   ///< what else tells it apart, such as "sm_80"
  std::string driver;  ///< such as "CUDA 13.0"
  int multiprocessors = 0;
  u64 memory_bytes = 0;  ///< or as much of it as the user allows
  bool emulated = false;
  std::string problem;           ///< why it cannot be used; empty if nothing is known against it
  std::string uuid;              ///< the same in every process, however each numbers its GPUs
  bool is_cpu = false;           ///< in the guise of a GPU
  std::string why_spare;         ///< if it is to be used only when it is named
  u64 shared_bytes = 0;          ///< the shared or local memory that it offers a thread block
  bool is_accelerator = false;   ///< neither a GPU nor a CPU, such as an FPGA
  bool has_host_memory = false;  ///< as a CPU or an integrated GPU
  /// Mesa's llvmpipe ends a thread's loops after 65,535 turns in all.
  bool has_short_loops = false;
  /// Intel's driver counts the execution units of each multiprocessor as its compute units.
  int units_a_multiprocessor = 1;
  /// What a multiprocessor may visit in one launch of method sliced. That takes a fraction of a
  /// second on the slowest, well inside a display's watchdog.
  u64 launch_matrices = bit(30);
  std::string pci_address{};  ///< as lspci -D prints it; empty if the driver does not tell

  /// What a worker may take for its lists, and for tables that are no window of the bitset.
  u64 working_bytes() const { return std::min<u64>(memory_bytes, 460'000'000); }
};

/// Such as "0000:c1:00.0".
inline std::string pci_address_of(u32 domain, u32 bus, u32 slot, u32 function) {
  char text[40];
  static_cast<void>(
      std::snprintf(text, sizeof text, "%04x:%02x:%02x.%x", domain, bus, slot, function));
  return text;
}

struct Survey {
  std::vector<Gpu> gpus;
  std::string problem;  ///< why there are none, or only spare ones
};

}  // namespace matsq::kernels
