#pragma once

#include <array>

#include "cuda/pipeline.hpp"

namespace matsq::kernels::cuda {

/// Drives the kernel for slices in global memory, in groups small enough to stay in the L2 cache.
/// Two groups are under way at once, so that the GPU works while the host looks at a result.
class GlobalSlices {
 public:
  /// Every unit runs kernels in this one.
  Pipeline& first_pipeline() { return groups_[0].pipeline; }

  Tally run(const Unit& unit, Seeds seeds, Control& control);

 private:
  struct Group {
    Pipeline pipeline;
    DeviceArray<Cursor> cursors;
    std::optional<Unit> unit;  ///< while it is under way
    GlobalSliceArguments arguments{};
    dim3 grid;

    void start(const Unit& part, Seeds seeds);
    void launch();
    /// Adds what the last launch found, and launches again if that was not all.
    void advance(Tally& total, const Control& control);
  };

  std::array<Group, 2> groups_;
};

}  // namespace matsq::kernels::cuda
