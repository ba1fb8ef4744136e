#pragma once

#include <map>

#include "cuda/runtime.hpp"
#include "sliced/cuda/search_space.hpp"

namespace matsq::kernels::cuda {

/// Owns the device memory of search spaces.
class SearchMemory {
 public:
  struct Capacity {
    u32 nodes;
    u32 patches;
  };

  /// The first of `count` neighbouring spaces. Queues the emptying of their lists.
  SearchSpace prepare(Shape shape, Capacity capacity, u32 count, const Stream& stream);

  /// Of the first space. Waits for the stream.
  std::vector<u64> list_sizes(const Stream& stream) const;

 private:
  std::map<std::pair<int, int>, DeviceArray<Corner>> corners_;
  DeviceArray<u64> sizes_;
  DeviceArray<ListedNode> nodes_;
  DeviceArray<u32> node_ends_;
  DeviceArray<Patch> patches_;
  DeviceArray<u32> patch_ends_;
};

}  // namespace matsq::kernels::cuda
