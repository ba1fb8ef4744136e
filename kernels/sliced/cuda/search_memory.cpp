#include "sliced/cuda/search_memory.hpp"

namespace matsq::kernels::cuda {

SearchSpace SearchMemory::prepare(Shape shape, Capacity capacity, u32 count, const Stream& stream) {
  DeviceArray<Corner>& corners = corners_[{shape.n, shape.k}];
  if (corners.capacity() == 0) corners.upload(corners_of(shape), stream);
  const u64 nodes = u64{2} * count * capacity.nodes;
  const u64 patches = u64{count} * patch_lists(shape) * capacity.patches;
  nodes_.reserve(nodes);
  node_ends_.reserve(nodes);
  patches_.reserve(patches);
  patch_ends_.reserve(patches);
  sizes_.fill_with_zeros(u64{count} * SearchSpace::size_words, stream);
  return {corners.data(),  sizes_.data(),      nodes_.data(),  node_ends_.data(),
          patches_.data(), patch_ends_.data(), capacity.nodes, capacity.patches};
}

std::vector<u64> SearchMemory::list_sizes(const Stream& stream) const {
  std::vector<u64> sizes(SearchSpace::size_words);
  sizes_.download(sizes, 0, stream);
  return sizes;
}

}  // namespace matsq::kernels::cuda
