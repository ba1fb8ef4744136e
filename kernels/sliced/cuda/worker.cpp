#include "cuda/worker.hpp"

#include <algorithm>

#include "sliced/cuda/global_slices.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::cuda {
namespace {

/// This keeps a launch to a fraction of a second, well inside a display's watchdog.
constexpr u64 slices_per_block = 128;

/// Every choice of every corner of one slice, with k = 3, fits these.
constexpr SearchMemory::Capacity block_capacity{512, 2048};

class SliceWork {
 public:
  Outcome operator()(Pipeline& pipeline, const UnitBits& unit, Control& control) {
    const auto kernel = shared_slice_kernel(unit.shape);
    const u64 inside = low_bits(slice_log(unit.shape));
    const u64 whole_begin = (unit.first + inside) & ~inside;
    const u64 whole_end = (unit.last + 1) & ~inside;
    if (!kernel || whole_begin >= whole_end || !unit.portions.is_all()) {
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
  Tally run_shared(Pipeline& pipeline, const UnitBits& unit,
                   const Kernel<SharedSliceArguments>& kernel, Control& control) {
    const Stream& stream = pipeline.stream();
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
      pipeline.launch(kernel, std::min(resident, count),
                      {space, unit.first_slice() + first, count, slices_taken_.data(),
                       probes_.data(), static_cast<u32>(probes.size()), nullptr});
      pipeline.report_now_and_then(sum, control);
    }
    probes_.download(probes, 0, stream);
    return sum + pipeline.collect();
  }

  GlobalSlices global_;
  SearchMemory block_memory_;
  DeviceArray<u64> slices_taken_;
  DeviceArray<Probe> probes_;
};

}  // namespace

}  // namespace matsq::kernels::cuda

namespace matsq::kernels {

std::unique_ptr<Worker> sliced::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, cuda::SliceWork{});
}

}  // namespace matsq::kernels
