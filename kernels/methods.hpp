// The table of methods, and that of the back ends for GPUs. The host learns from these how methods
// and back ends differ. It names a method only where it chooses one.
#pragma once

#include <array>

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels {

/// What the units of an implementation are made of. host/engine/plan/cuts/ has a file for each.
enum class Cut { windows, corners, slices, kinds };

/// The code that visits the matrices for a method, with a worker for each back end that has one.
struct Implementation {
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

/// The jobs that a method takes.
struct Reach {
  std::array<int, 3> sizes;  ///< the largest n, by Ring; 0 where it does not count
  int bitset_log = 64;       ///< over fields
  u32 q = 2;
  bool any_power = false;

  int size_in(Ring ring) const { return sizes.at(static_cast<int>(ring)); }
};

/// What a method's result has beside its counts.
enum class ResultForm {
  digest,  ///< of the bitset's words
  kinds,   ///< the tally and the weight of each kind of slice
  passes,  ///< how many roots were squared, and in how many passes; such a result has no shards
};

struct MethodEntry {
  const char* name;
  const char* summary;
  Reach reach;
  const Implementation* implementation = nullptr;        ///< null if it has no units
  const Implementation* plain_implementation = nullptr;  ///< for Order::plain, if it has two orders
  int default_to_n = 0;      ///< the first that reaches a size is the default there
  const char* assumes = "";  ///< beyond the definitions
  int format = 1;            ///< of its results and checkpoints, over fields
  ResultForm result_form = ResultForm::digest;

  bool runs_on(Api api) const { return implementation != nullptr && implementation->runs_on(api); }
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
