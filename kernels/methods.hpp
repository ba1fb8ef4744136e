// The table of methods, and that of the back ends for GPUs. The host learns from these, and from
// nowhere else, how methods and back ends differ.
#pragma once

#include <array>

#include "common/class_search.hpp"
#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels {

/// What the units of a walk are made of.
enum class Cut {
  slices,   ///< Each CPU thread is a worker, and a heavy slice can be shared in portions.
  corners,  ///< The threads are one worker, and each has a small table.
  windows,  ///< The threads are one worker, and each unit costs a walk through all matrices.
};

/// One way through the matrices.
struct Walk {
  Cut cut;
  /// The k of its units.
  int (*fixed_rows)(int n);
  /// Null for windows.
  Grain (*grain)(Shape shape) = nullptr;
  /// What a worker must get right before it is given a job of this shape.
  std::vector<KnownAnswer> (*known_answers)(Shape shape, const Powers& powers);
  /// About so many typical matrices, to time a long job by. May be null.
  UnitBits (*sample)(Shape shape, u64 matrices) = nullptr;
  std::unique_ptr<Worker> (*on_cpu)(const cpu::Cores& cores);
  /// By Api; null where it does not run. Each throws a DeviceError if the GPU does not start.
  std::array<std::unique_ptr<Worker> (*)(const Gpu& gpu), api_count> on_gpu;

  Shape shape(int n) const { return {n, fixed_rows(n)}; }
  bool runs_on(Api api) const { return on_gpu.at(static_cast<int>(api)) != nullptr; }
  std::unique_ptr<Worker> start(const Gpu& gpu) const {
    return on_gpu.at(static_cast<int>(gpu.api))(gpu);
  }
};

struct MethodEntry {
  const char* name;
  const char* summary;
  const Walk* walk = nullptr;        ///< or else it goes by classes
  const Walk* plain_walk = nullptr;  ///< for Order::plain, if it has two orders
  int max_n = max_size;              ///< over fields
  int max_bitset_log = 64;
  u32 max_q = 2;
  bool any_power = false;
  int default_to_n = 0;      ///< the first that reaches a size is the default there
  const char* assumes = "";  ///< beyond the definitions
  bool by_kinds = false;     ///< it counts one slice of each kind, and has no digest
  int format = 1;            ///< of its results and checkpoints, over fields
  int max_boolean_n = 0;
  int max_integer_n = 0;
  ClassCount (*by_classes)(const ClassRequest& request, ClassControl& control) = nullptr;

  /// 0 if it does not count there.
  int max_n_over(Ring ring) const {
    return ring == Ring::field ? max_n : ring == Ring::boolean ? max_boolean_n : max_integer_n;
  }
  bool runs_on(Api api) const { return walk != nullptr && walk->runs_on(api); }
};

/// In the order of the public enum Method.
std::span<const MethodEntry> methods();

struct GpuBackend {
  const char* name;
  const char* device_noun;
  const char* multiprocessors_noun;
  /// Lists the GPUs without starting any.
  Survey (*survey)();
  /// How much memory a table may take on a GPU that has a worker.
  u64 (*usable_memory)(const Gpu& gpu);
};

/// By Api. The first is the default.
std::span<const GpuBackend> gpu_backends();

inline const GpuBackend& gpu_backend(Api api) { return gpu_backends()[static_cast<int>(api)]; }

}  // namespace matsq::kernels
