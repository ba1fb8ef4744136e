// Slices in global memory: those too large for shared memory, and those that a shard cuts.
// A slice can hold 10^11 roots, so a launch stops after a fixed amount of work and the next goes
// on.
#include "cuda/reduce.cuh"
#include "cuda/warp_walk.cuh"

namespace matsq::kernels::cuda {
namespace {

/// At most 32 items a thread, which is 8192 atomics.
constexpr int launch_budget = 32 * Budget::walk_cost;

struct GlobalSink {
  u64* table;
  u32 first;
  u32 span;
  u32 offset;  ///< of a slice that is smaller than a word, within it
  u32 visited = 0;

  __device__ __forceinline__ void operator()(u32 position) {
    if (position - first > span) return;
    set_bit(table, position + offset);
    ++visited;
  }
  __device__ __forceinline__ void walked(u32 /*roots*/) const {}
};

// Asking for only two resident blocks leaves enough registers for no shape to spill.
template <class AnyShape>
__global__ __launch_bounds__(block_threads,
                             2) void walk_global_slices(GlobalSliceArguments arguments) {
  AnyShape shape{};
  if constexpr (std::is_same_v<AnyShape, Shape>) shape = arguments.shape;
  const int log = slice_log(shape);
  const u64 slice = arguments.first_slice + blockIdx.y;
  GlobalSink sink{arguments.tables + (u64{blockIdx.y} << log) / 64, arguments.first, arguments.span,
                  static_cast<u32>((slice << log) % 64)};

  const u64 block = u64{blockIdx.y} * gridDim.x + blockIdx.x;
  Cursor& saved = arguments.cursors[block * block_threads + threadIdx.x];
  Cursor cursor = saved;
  // Neighbouring batches are alike in weight, so they go to different blocks.
  const u32 warp = threadIdx.x / warp_lanes * gridDim.x + blockIdx.x;
  const bool finished = walk_batches(shape, slice, arguments.seeds, warp, gridDim.x * block_warps,
                                     cursor, Budget{launch_budget}, sink);
  saved = cursor;
  write_partial({{sink.visited, 0, 0, 0}, finished ? 0U : 1U}, arguments.partials);
}

}  // namespace

Kernel<GlobalSliceArguments> global_slice_kernel(Shape shape) {
  return with_shape<FixedShape<7, 4>, FixedShape<7, 5>, FixedShape<8, 5>, FixedShape<8, 6>>(
      shape,
      [](auto known) { return Kernel<GlobalSliceArguments>{walk_global_slices<decltype(known)>}; });
}

}  // namespace matsq::kernels::cuda
