// Method sliced on CUDA. Whole slices of n = 5 and 6 fit shared memory, and go to shared.cu. Larger
// ones, and slices that the unit cuts, go to global_slices.hpp.
#include "cuda/worker.hpp"

#include <algorithm>

#include "sliced/cuda/global_slices.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::sliced {
namespace {

/// This keeps a launch to a fraction of a second, well inside a display's watchdog.
constexpr u64 slices_per_thread_block = 128;

/// Every choice of every stem of one slice, with k = 3, fits these.
constexpr SearchMemory::Capacity thread_block_capacity{512, 2048};

class SliceWork {
 public:
  Outcome operator()(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
    const auto kernel = shared_slice_kernel(unit.shape);
    const u64 inside = low_bits(slice_log(unit.shape));
    const u64 whole_begin = (unit.first + inside) & ~inside;
    const u64 whole_end = (unit.last + 1) & ~inside;
    // The words of shared memory never leave it.
    if (!kernel || whole_begin >= whole_end || !unit.portions.is_all() || control.on_words) {
      return global_.run(pipeline, unit, control);
    }

    const auto cut_off = [&](u64 begin, u64 end) {
      if (begin == end) return Tally{};
      return global_.run(pipeline, {unit.shape, begin, end - 1}, control).tally;
    };
    const Tally edges = cut_off(unit.first, whole_begin) + cut_off(whole_end, unit.last + 1);
    const UnitBits whole{unit.shape, whole_begin, whole_end - 1};
    return {edges + run_shared(pipeline, whole, *kernel, control)};
  }

 private:
  Tally run_shared(cuda::Pipeline& pipeline, const UnitBits& unit,
                   const cuda::Kernel<SharedSliceArguments>& kernel, Control& control) {
    const cuda::Stream& stream = pipeline.stream();
    const std::span<Probe> probes = probes_within(control, unit.first_word(), unit.word_count());
    probes_.upload(probes, stream);
    const u32 resident = cuda::resident_thread_blocks(kernel);
    const SearchSpace space =
        search_memory_.prepare(unit.shape, thread_block_capacity, resident, stream);
    const u64 per_launch = slices_per_thread_block * resident;
    Tally sum{};
    for (u64 first = 0; first < unit.slice_count(); first += per_launch) {
      throw_if_stopped(control);
      const auto count = static_cast<u32>(std::min(per_launch, unit.slice_count() - first));
      slices_taken_.fill_with_zeros(1, stream);
      pipeline.launch(kernel, std::min(resident, count),
                      {space, unit.first_slice() + first, count, slices_taken_.data(),
                       probes_.data(), static_cast<u32>(probes.size()), nullptr});
      pipeline.report_now_and_then(sum, control);
    }
    probes_.download(probes, 0, stream);
    return sum + pipeline.collect();
  }

  GlobalSlices global_;
  SearchMemory search_memory_;
  cuda::DeviceArray<u64> slices_taken_;
  cuda::DeviceArray<Probe> probes_;
};

}  // namespace

std::unique_ptr<Worker> on_cuda(const Gpu& gpu) { return cuda::make_worker(gpu, SliceWork{}); }

}  // namespace matsq::kernels::sliced
