// A simulation, for tests only.
// NOLINTBEGIN(readability-identifier-naming): CUB fixes these names.
#pragma once

#include "simulator/device_functions.hpp"

namespace cub {

template <class T, int Threads>
class BlockReduce {
 public:
  struct TempStorage {
    T values[Threads];
  };

  explicit BlockReduce(TempStorage& storage) : storage_(storage) {}

  /// As in CUB, only thread 0 gets the result.
  template <class Operation>
  T Reduce(T own, Operation operation) {
    storage_.values[threadIdx.x] = own;
    __syncthreads();
    for (int i = 1; threadIdx.x == 0 && i < Threads; ++i) own = operation(own, storage_.values[i]);
    return own;
  }

 private:
  TempStorage& storage_;
};

}  // namespace cub
// NOLINTEND(readability-identifier-naming)
