// Slices that are too large for one thread block, or too heavy, are shared by the whole GPU. One
// kernel for each level of the search lists their patches, and another walks those and sets bits.
#include "cuda/reduce.cuh"
#include "sliced/cuda/items.cuh"
#include "sliced/cuda/kernels.hpp"
#include "sliced/cuda/search.cuh"

namespace matsq::kernels::sliced {
namespace {

/// Neighbouring warps go to different thread blocks, so that a short list still reaches all of
/// them.
__device__ __forceinline__ Share share_in(u32 launch, u32 launches) {
  const u32 threads = gridDim.x * cuda::thread_block_size;
  const u32 warp = threadIdx.x / cuda::warp_lanes * gridDim.x + blockIdx.x;
  return {launch * threads + warp * cuda::warp_lanes + threadIdx.x % cuda::warp_lanes,
          launches * threads};
}

template <class AnyShape>
__global__ __launch_bounds__(cuda::thread_block_size) void search_slices(
    SearchArguments arguments) {
  AnyShape shape{};
  if constexpr (std::is_same_v<AnyShape, Shape>) shape = arguments.shape;
  search_level(shape, arguments.space, arguments.scope, arguments.level, share_in(0, 1),
               [&](u32 slice) { return slice_target(shape, arguments.scope.first_slice + slice); });
}

/// For any shape, and for slices that a shard cuts.
__global__ __launch_bounds__(cuda::thread_block_size) void walk_plainly(WalkArguments arguments) {
  const Shape shape = arguments.shape;
  // A slice may be smaller than a word.
  const u64 origin = (arguments.first_slice << slice_log(shape)) % 64;
  u32 visited = 0;
  const auto walk = [&](bool has_item, const Patch& patch, u32 item) {
    const int log = smaller(patch_log(shape, patch), plain_item_log);
    const u32 number = number_in_patch(shape, patch, log, item);
    for (u32 root = number << log; has_item && root < (number + 1) << log; ++root) {
      const u64 position = pack_rows(shape.n, square_in_patch(shape, patch, root), shape.m);
      if (position - arguments.first > arguments.span) continue;
      cuda::set_bit(arguments.tables, origin + (u64{patch.slice} << slice_log(shape)) + position);
      ++visited;
    }
  };
  for_each_item(arguments.space.patch_list(0), share_in(arguments.launch, arguments.launches),
                walk);
  cuda::write_visits(visited, arguments.partials);
}

template <class Fixed>
__global__ __launch_bounds__(cuda::thread_block_size,
                             2) void walk_large_slices(WalkArguments arguments) {
  constexpr u32 words = bit(slice_log(Fixed{})) / 64;
  const u32 visited = walk_lists<Fixed>(
      arguments.space, share_in(arguments.launch, arguments.launches),
      [&](u32 slice) { return slice_target(Fixed{}, arguments.first_slice + slice); },
      [&](u32 slice) { return arguments.tables + slice * words; });
  cuda::write_visits(visited, arguments.partials);
}

/// Each thread block fills a copy of the table in shared memory, and then adds it to the real one.
template <class Fixed>
__global__ __launch_bounds__(cuda::thread_block_size,
                             2) void walk_small_slice(WalkArguments arguments) {
  constexpr u32 halves = bit(slice_log(Fixed{})) / 32;
  using Positions = PaddedPositions<31 << 5>;
  __shared__ u32 copy[halves];
  for (u32 i = threadIdx.x; i < halves; i += cuda::thread_block_size) copy[i] = 0;
  __syncthreads();
  const Matrix8x8 target = slice_target(Fixed{}, arguments.first_slice);
  const u32 visited = walk_lists<Fixed, Positions>(
      arguments.space, share_in(arguments.launch, arguments.launches),
      [=](u32 /*slice*/) { return target; }, [&](u32 /*slice*/) { return copy; });
  __syncthreads();
  for (u32 i = threadIdx.x; i < halves; i += cuda::thread_block_size) {
    const u32 found = copy[Positions::mixed(32 * i) / 32];
    if (found != 0) atomicOr(reinterpret_cast<u32*>(arguments.tables) + i, found);
  }
  cuda::write_visits(visited, arguments.partials);
}

}  // namespace

cuda::Kernel<SearchArguments> search_kernel(Shape shape) {
  return with_shape<FixedShape<7, 4>>(shape, [](auto known) {
    return cuda::Kernel<SearchArguments>{search_slices<decltype(known)>};
  });
}

WalkKernel walk_kernel(Shape shape, bool whole_slices) {
  const auto is = [&](int n, int k) { return whole_slices && shape.n == n && shape.k == k; };
  if (is(7, 4)) return {{walk_large_slices<FixedShape<7, 4>>}, true, false};
  if (is(8, 5)) return {{walk_large_slices<FixedShape<8, 5>>}, true, false};
  if (is(7, 5)) return {{walk_small_slice<FixedShape<7, 5>>}, true, true};
  if (is(8, 6)) return {{walk_small_slice<FixedShape<8, 6>>}, true, true};
  return {{walk_plainly}, false, false};
}

}  // namespace matsq::kernels::sliced
