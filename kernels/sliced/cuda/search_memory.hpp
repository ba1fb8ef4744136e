// The lists of search_space.hpp lie in device memory, which is slow to allocate. This keeps it from
// one search to the next.
#pragma once

#include <map>

#include "cuda/runtime.hpp"
#include "sliced/cuda/search_space.hpp"

namespace matsq::kernels::sliced {

/// Owns the device memory of search spaces.
class SearchMemory {
 public:
  struct Capacity {
    u32 nodes;
    u32 patches;
    int patch_lists;

    /// Of one space.
    u64 bytes() const {
      return 2 * nodes * (sizeof(ListedNode) + sizeof(u32)) +
             patch_lists * patches * (sizeof(Patch) + sizeof(u32));
    }
  };

  /// The first of `count` neighbouring spaces. Queues the emptying of their lists.
  SearchSpace prepare(Shape shape, Capacity capacity, u32 count, const cuda::Stream& stream);

  /// Of the first space. Waits for the stream.
  std::vector<u64> list_sizes(const cuda::Stream& stream) const;

 private:
  std::map<std::pair<int, int>, cuda::DeviceArray<Stem>> stems_;
  cuda::DeviceArray<u64> sizes_;
  cuda::DeviceArray<ListedNode> nodes_;
  cuda::DeviceArray<u32> node_ends_;
  cuda::DeviceArray<Patch> patches_;
  cuda::DeviceArray<u32> patch_ends_;
};

}  // namespace matsq::kernels::sliced
