// Grows the arrays of the search as a shape needs them, and uploads each shape's stems once.
#include "sliced/cuda/search_memory.hpp"

namespace matsq::kernels::sliced {

SearchSpace SearchMemory::prepare(Shape shape, Capacity capacity, u32 count,
                                  const cuda::Stream& stream) {
  cuda::DeviceArray<Stem>& stems = stems_[{shape.n, shape.k}];
  if (stems.capacity() == 0) stems.upload(stems_of(shape), stream);
  const u64 nodes = u64{2} * count * capacity.nodes;
  const u64 patches = u64{count} * capacity.patch_lists * capacity.patches;
  nodes_.reserve(nodes);
  node_ends_.reserve(nodes);
  patches_.reserve(patches);
  patch_ends_.reserve(patches);
  sizes_.fill_with_zeros(u64{count} * SearchSpace::size_words, stream);
  return {stems.data(),    sizes_.data(),      nodes_.data(),  node_ends_.data(),
          patches_.data(), patch_ends_.data(), capacity.nodes, capacity.patches};
}

std::vector<u64> SearchMemory::list_sizes(const cuda::Stream& stream) const {
  std::vector<u64> sizes(SearchSpace::size_words);
  sizes_.download(sizes, 0, stream);
  return sizes;
}

}  // namespace matsq::kernels::sliced
