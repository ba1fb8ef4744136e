// The host's side of shared.cu. Slices are uneven, so a launch is not given a number of them. It
// takes them from a counter until it has done a fixed amount of work, and the next goes on there.
#pragma once

#include "cuda/pipeline.hpp"
#include "sliced/cuda/kernels.hpp"
#include "sliced/cuda/search_memory.hpp"

namespace matsq::kernels::sliced {

class SharedSlices {
 public:
  /// Gives the tally of a slice that is too heavy for a thread block, and serves its probes.
  using RunHeavy = std::function<Tally(const UnitBits& slice)>;

  /// It takes no more of the device's memory than `bytes`, if one thread block can do with that.
  SharedSlices(Gpu gpu, u64 bytes) : gpu_(std::move(gpu)), bytes_(bytes) {}

  bool takes(Shape shape) const {
    return shared_slice_kernel(shape, gpu_.shared_bytes).has_value();
  }

  /// For a unit of whole slices. Without the time.
  Outcome run(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control,
              const RunHeavy& run_heavy);

 private:
  Gpu gpu_;
  u64 bytes_;
  SearchMemory search_memory_;
  cuda::DeviceArray<SliceCounters> counters_;
  cuda::DeviceArray<Probe> probes_;
  cuda::DeviceArray<u64> waiting_;
  cuda::DeviceArray<u64> heavy_slices_;
};

}  // namespace matsq::kernels::sliced
