// A simulation, for tests only.
// NOLINTBEGIN(readability-identifier-naming): CUB fixes these names.
#pragma once

#include "simulator/device_functions.hpp"

namespace cub {

template <class T>
struct WarpScan {
  struct TempStorage {};

  explicit WarpScan(TempStorage& /*storage*/) {}

  void ExclusiveSum(T own, T& before, T& total) const {
    const auto& values = matsq::simulator::warp_exchange(~0U, own);
    total = 0;
    for (unsigned lane = 0; lane < values.size(); ++lane) {
      if (lane == threadIdx.x % values.size()) before = total;
      total += static_cast<T>(values[lane]);
    }
  }
};

}  // namespace cub
// NOLINTEND(readability-identifier-naming)
