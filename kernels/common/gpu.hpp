// A GPU, whichever back end found it.
#pragma once

#include <string>
#include <vector>

#include "common/portable.hpp"

namespace matsq::kernels {

/// The back ends for GPUs, as gpu_backends() lists them.
enum class Api { cuda, opencl };
constexpr int api_count = 2;

/// The sizes of a table on the chip, in bytes. A worker that has a choice takes the first that
/// fits.
constexpr u32 chip_tables[] = {64 << 10, 32 << 10};

struct Gpu {
  Api api = Api::cuda;
  int index = 0;  ///< among those of its back end
  std::string name;
  std::string model;   ///< what else tells it apart, such as "sm_80"
  std::string driver;  ///< such as "CUDA 13.0"
  int multiprocessors = 0;
  u64 memory_bytes = 0;  ///< a worker that chooses the size of its table stays within this
  bool emulated = false;
  std::string problem;           ///< why it cannot be used; empty if nothing is known against it
  std::string uuid;              ///< the same in every process, however each numbers its GPUs
  bool is_cpu = false;           ///< in the guise of a GPU
  std::string why_spare;         ///< if it is to be used only when it is named
  u64 chip_bytes = 0;            ///< the shared or local memory that it offers a thread block
  bool is_accelerator = false;   ///< neither a GPU nor a CPU, such as an FPGA
  bool has_host_memory = false;  ///< as a CPU or an integrated GPU
  bool has_short_loops =
      false;  ///< Mesa's llvmpipe ends a thread's loops after 65,535 turns in all
};

struct Survey {
  std::vector<Gpu> gpus;
  std::string problem;  ///< why there are none, or only spare ones
};

}  // namespace matsq::kernels
