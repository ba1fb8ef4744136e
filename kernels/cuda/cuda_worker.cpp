#include <algorithm>

#include "cuda/direct_window.hpp"
#include "cuda/global_slices.hpp"
#include "cuda/survey.hpp"

namespace matsq::kernels::cuda {
namespace {

/// These keep a launch to a fraction of a second, well inside a display's watchdog.
constexpr u64 gray_blocks_per_thread = 2;
constexpr u64 slices_per_block = 128;

/// Every choice of every corner of one slice, with k = 3, fits these.
constexpr SearchMemory::Capacity block_capacity{512, 2048};

/// Walks Gray blocks begin, ..., end - 1 into the pipeline's table, which it clears first.
Tally walk_gray_window(Pipeline& pipeline, const UnitBits& window, u64 begin, u64 end,
                       Control& control) {
  const int n = window.shape.n;
  const u64 span = window.last - window.first;
  const Kernel kernel = gray_kernel(n, span == low_bits(n * n));
  const u32 resident = resident_blocks(kernel);
  const u64 per_launch = gray_blocks_per_thread * resident * block_threads;
  u64* table = pipeline.clear_table(window.word_count());
  Tally sum{};
  for (u64 first = begin; first < end; first += per_launch) {
    throw_if_stopped(control);
    const auto count = static_cast<u32>(std::min(per_launch, end - first));
    pipeline.launch(kernel, std::min(resident, (count + block_threads - 1) / block_threads),
                    {table, window.first, span, first, count, nullptr});
    pipeline.report_now_and_then(sum, control);
  }
  pipeline.read_probes(window, 0, control);
  return sum + pipeline.collect();
}

class CudaWorker final : public Worker {
 public:
  explicit CudaWorker(int device) : device_(device) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    check(cudaSetDevice(device_), "cudaSetDevice");
    pipeline_.collect();  // drops what a stopped unit left behind
    // The other stream, if it is used, has been waited for by the time this one is read.
    const EventTimer timer(pipeline_.stream());
    Outcome outcome = unit.walk == Walk::gray ? run_gray(unit, control)
                      : unit.walk == Walk::sliced
                          ? run_sliced(unit, control)
                          : Outcome{run_direct_window(pipeline_, unit, control), 0};
    outcome.seconds = timer.seconds();
    return outcome;
  }

 private:
  Outcome run_gray(const UnitBits& unit, Control& control) {
    const int n = unit.shape.n;
    const Tally walked =
        walk_gray_window(pipeline_, unit, 0, bit(n * n - gray_steps_log(n)), control);
    pipeline_.launch_tally(unit, 0);
    return {walked + pipeline_.collect(), 0};
  }

  Outcome run_sliced(const UnitBits& unit, Control& control) {
    const auto kernel = shared_slice_kernel(unit.shape);
    const u64 inside = low_bits(slice_log(unit.shape));
    const u64 whole_begin = (unit.first + inside) & ~inside;
    const u64 whole_end = (unit.last + 1) & ~inside;
    if (!kernel || whole_begin >= whole_end || !unit.portions.is_all()) {
      return global_.run(unit, control);
    }

    const auto cut_off = [&](u64 begin, u64 end) {
      if (begin == end) return Tally{};
      return global_.run({unit.walk, unit.shape, begin, end - 1}, control).tally;
    };
    const Tally edges = cut_off(unit.first, whole_begin) + cut_off(whole_end, unit.last + 1);
    const UnitBits whole{unit.walk, unit.shape, whole_begin, whole_end - 1};
    return {edges + run_shared(whole, *kernel, control), 0};
  }

  Tally run_shared(const UnitBits& unit, const Kernel<SharedSliceArguments>& kernel,
                   Control& control) {
    const Stream& stream = pipeline_.stream();
    const std::span<Probe> probes = probes_within(control, unit.first_word(), unit.word_count());
    probes_.upload(probes, stream);
    const u32 resident = resident_blocks(kernel);
    const SearchSpace space = block_memory_.prepare(unit.shape, block_capacity, resident, stream);
    const u64 per_launch = slices_per_block * resident;
    Tally sum{};
    for (u64 first = 0; first < unit.slice_count(); first += per_launch) {
      throw_if_stopped(control);
      const auto count = static_cast<u32>(std::min(per_launch, unit.slice_count() - first));
      slices_taken_.fill_with_zeros(1, stream);
      pipeline_.launch(kernel, std::min(resident, count),
                       {space, unit.first_slice() + first, count, slices_taken_.data(),
                        probes_.data(), static_cast<u32>(probes.size()), nullptr});
      pipeline_.report_now_and_then(sum, control);
    }
    probes_.download(probes, 0, stream);
    return sum + pipeline_.collect();
  }

  int device_;
  GlobalSlices global_;
  Pipeline& pipeline_ = global_.first_pipeline();
  SearchMemory block_memory_;
  DeviceArray<u64> slices_taken_;
  DeviceArray<Probe> probes_;
};

}  // namespace

std::unique_ptr<Worker> make_worker(const Gpu& gpu) {
  start_gpu(gpu);
  return std::make_unique<CudaWorker>(gpu.index);
}

u64 walk_gray_stretch(const Gpu& gpu, const UnitBits& window, u64 first, u64 count,
                      Control& control) {
  start_gpu(gpu);
  Pipeline pipeline;
  const int log = gray_steps_log(window.shape.n);
  return walk_gray_window(pipeline, window, first >> log, (first + count) >> log, control).matrices;
}

}  // namespace matsq::kernels::cuda
