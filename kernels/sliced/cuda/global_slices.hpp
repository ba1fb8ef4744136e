// The host's side of global.cu. A launch must be short, but how many roots a slice has is known
// only after its search. So the host reads the sizes of the lists, and divides the walk by them.
#pragma once

#include <array>

#include "cuda/pipeline.hpp"
#include "sliced/cuda/kernels.hpp"
#include "sliced/cuda/search_memory.hpp"

namespace matsq::kernels::sliced {

/// Drives the kernels for slices that the whole GPU shares, as many at a time as stay in the L2
/// cache. Two streams take turns, so that one walks while the host waits for the other's search.
class GlobalSlices {
 public:
  /// It takes no more of the device's memory than `bytes`, if its shortest lists fit that.
  explicit GlobalSlices(u64 bytes) : bytes_(bytes) {}

  /// Without the time. Every unit runs kernels in `first`.
  Outcome run(cuda::Pipeline& first, const UnitBits& unit, Control& control);

 private:
  struct Turn {
    cuda::Pipeline& pipeline;
    SearchMemory& memory;
    std::optional<UnitBits> unit{};  ///< until its result is collected
  };

  SearchMemory::Capacity list_capacity(Shape shape) const;
  u64 slices_at_a_time(Shape shape) const;
  void start(Turn& turn, const UnitBits& unit, Outcome& sum, Control& control);
  /// False if a list overflowed, and nothing was walked.
  bool search_and_walk(Turn& turn, Portions portions, Outcome& sum, Control& control) const;
  static void collect(Turn& turn, Outcome& sum, Control& control);

  u64 bytes_;
  std::optional<cuda::Pipeline> second_;  ///< made once the GPU is current
  std::array<SearchMemory, 2> memories_;
  u32 portions_per_search_ = portion_count;
};

}  // namespace matsq::kernels::sliced
