// A warp's walk through a slice. Each lane searches from its own seed. The patches found are cut
// into equal items and dealt out again over the lanes, which keeps the warp full.
#pragma once

#include <cub/warp/warp_scan.cuh>

#include "common/slice_item.hpp"
#include "cuda/kernels.hpp"

namespace matsq::kernels::cuda {

constexpr u32 all_lanes = 0xFFFFFFFF;

/// Items for any shape: up to 64 roots, each squared by plain multiplication.
template <class AnyShape>
struct Items {
  static __device__ __forceinline__ int log(AnyShape shape, const Patch& patch) {
    return smaller(patch_log(shape, patch), 6);
  }

  template <class Visit>
  static __device__ __forceinline__ void walk(AnyShape shape, Grid target, const Patch& patch,
                                              u32 item, Visit& visit) {
    const int roots_log = log(shape, patch);
    for (u32 root = item << roots_log; root < (item + 1) << roots_log; ++root) {
      const Grid square = square_in_patch(shape, target, patch, root);
      visit(static_cast<u32>(pack_rows(shape.n, square, shape.m)));
    }
  }
};

/// Items for a shape known to the compiler: unrolled, with all differences in registers.
template <int N, int K>
struct Items<FixedShape<N, K>> {
  using Fixed = FixedShape<N, K>;
  /// Each of the k - m relations of a corner of full rank fixes S on at most two vectors.
  static constexpr int sure_columns = K - 2 * (K - Fixed::m);
  static constexpr int bottom_columns = sure_columns < 0 ? 0 : smaller(sure_columns, 2);

  static __device__ __forceinline__ int log(Fixed /*shape*/, const Patch& patch) {
    return patch.top_columns > 0 ? N : K * bottom_columns;
  }

  template <class Visit>
  static __device__ __forceinline__ void walk(Fixed shape, Grid target, const Patch& patch,
                                              u32 item, Visit& visit) {
    if (patch.top_columns > 0) {
      walk_item<true, 1>(shape, target, patch, item, visit);
    } else if constexpr (K >= Fixed::m) {
      walk_item<false, bottom_columns>(shape, target, patch, item, visit);
    }
  }
};

__device__ __forceinline__ Patch patch_of_lane(const Patch& own, u32 lane) {
  return {__shfl_sync(all_lanes, own.start, lane), __shfl_sync(all_lanes, own.inverse, lane),
          __shfl_sync(all_lanes, own.columns, lane), __shfl_sync(all_lanes, own.top_columns, lane),
          __shfl_sync(all_lanes, own.bottom_columns, lane)};
}

/// The last lane whose `before` is at most `item`.
__device__ __forceinline__ u32 owner_of(u32 item, u32 before) {
  u32 owner = 0;
  MATSQ_UNROLL
  for (u32 step = warp_lanes / 2; step != 0; step /= 2) {
    if (__shfl_sync(all_lanes, before, owner + step) <= item) owner += step;
  }
  return owner;
}

/// Counts work in search steps. A walk stops where it is when the budget is spent.
struct Budget {
  static constexpr int walk_cost = 8;
  int left;

  __device__ __forceinline__ bool spend(int cost) { return (left -= cost) >= 0; }
};

struct NoBudget {
  __device__ __forceinline__ bool spend(int /*cost*/) const { return true; }
};

/// Walks the items of the lanes' patches, from number `next` on. False if the budget ran out.
template <class AnyShape, class AnyBudget, class Sink>
__device__ __forceinline__ bool walk_patches(AnyShape shape, Grid target, const Patch& patch,
                                             bool found, u32& next, AnyBudget& budget, Sink& sink) {
  using Scan = cub::WarpScan<u32>;
  __shared__ Scan::TempStorage storage[block_warps];
  const u32 own_items =
      found ? u32{1} << (patch_log(shape, patch) - Items<AnyShape>::log(shape, patch)) : 0;
  u32 before = 0;
  u32 total = 0;
  Scan(storage[threadIdx.x / warp_lanes]).ExclusiveSum(own_items, before, total);

  for (; next < total; next += warp_lanes) {
    if (!budget.spend(Budget::walk_cost)) return false;
    const u32 item = next + threadIdx.x % warp_lanes;
    const u32 owner = owner_of(item, before);
    const Patch dealt = patch_of_lane(patch, owner);
    const u32 item_in_patch = item - __shfl_sync(all_lanes, before, owner);
    if (item < total) {
      Items<AnyShape>::walk(shape, target, dealt, item_in_patch, sink);
      sink.walked(u32{1} << Items<AnyShape>::log(shape, dealt));
    }
  }
  next = 0;
  return true;
}

/// Walks batches warp, warp + warps, ... from the cursor on. False if the budget ran out.
template <class AnyShape, class AnyBudget, class Sink>
__device__ __forceinline__ bool walk_batches(AnyShape shape, u64 slice, Seeds seeds, u32 warp,
                                             u32 warps, Cursor& cursor, AnyBudget budget,
                                             Sink& sink) {
  const Grid target = slice_target(shape, slice);
  for (u32 batch = warp + cursor.round * warps; batch < seeds.batches; batch += warps) {
    const u32 seed = seeds.seeds[batch * warp_lanes + threadIdx.x % warp_lanes];
    const Corner corner = analyse_corner(shape, seed & 0xFFFF);
    const int own_log = digits_log(corner) - seed_digits_log(corner.relation_count);
    const u64 base = u64{seed >> 16} << own_log;
    const u64 end = seed != no_seed && may_have_roots(corner, target) ? bit(own_log) : 0;

    while (__any_sync(all_lanes, cursor.digits < end)) {
      if (!budget.spend(1)) return false;
      Patch patch{};
      u64 digits = base + cursor.digits;
      const bool found = cursor.digits < end && try_candidate(shape, corner, target, digits, patch);
      if (!walk_patches(shape, target, patch, found, cursor.item, budget, sink)) return false;
      cursor.digits = digits - base;
    }
    cursor.digits = 0;
    ++cursor.round;
  }
  return true;
}

}  // namespace matsq::kernels::cuda
