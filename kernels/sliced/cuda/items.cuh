// Patches differ much in size, so a thread gets an equal share of their items and not of the
// patches. This walks one thread's share, for a shape known to the compiler.
#pragma once

#include "sliced/cuda/work_list.cuh"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

/// With two zeros after its low five bits, a position gives mask and byte offset by one shift each.
///
/// Bits 5 to 9 of a position choose its bank of shared memory. On many items they hardly change, so
/// the lanes of one patch would often meet in a bank. Each bit that is marked in Mixed therefore
/// gets the bit five places above it added. That only reorders the words of the table.
template <u32 Mixed = 0>
struct PaddedPositions {
  static __device__ __forceinline__ u32 mixed(u32 position) {
    return position ^ ((position >> 5) & Mixed);
  }

  __device__ __forceinline__ u32 operator()(u32 position) const {
    return mixed(position) + (mixed(position) & ~u32{31}) * 3;
  }

  __device__ __forceinline__ u32 column(u32 packed, int j) const {
    if (Mixed != 0) return (*this)(packed << j);
    return j < 5 ? (*this)(packed) << j : packed << (j + 2);
  }
};

/// Sets the bit of a position that is padded in that way.
struct SetPadded {
  void* table;

  __device__ __forceinline__ void operator()(u32 padded) const {
    atomicOr(reinterpret_cast<u32*>(static_cast<char*>(table) + (padded >> 5)),
             cuda::mask_of(padded));
  }
};

/// The same roots, from a start of this thread's own. Neighbouring patches are alike, and this
/// spreads their lanes over the banks.
template <class Kind, class Fixed>
__device__ __forceinline__ Patch with_own_start(Patch patch) {
  const u32 scatter = (threadIdx.x * 0x9E3779B1U) >> (32 - Fixed::n);
  if constexpr (Kind::varies_top) {
    patch.top ^= (patch.kernel & packed_column_zero(Fixed{})) * scatter;
  } else if constexpr (Kind::columns > 0) {
    patch.last ^= column_8x8(patch.bottom, 0) * (scatter & ~low_bits(Fixed::m));
  }
  return patch;
}

/// Which of its patch's items, of 2^item_log roots each, has that number in the list. An odd
/// factor only permutes them, and gives neighbouring lanes items that have less in common.
template <class AnyShape>
__device__ __forceinline__ u32 number_in_patch(AnyShape shape, const Patch& patch, int item_log,
                                               u32 item) {
  return (item * 0x9E3779B1) & ((u32{1} << (patch_log(shape, patch) - item_log)) - 1);
}

/// Returns how many roots it walked. The table of the scope's slice i starts at table_of(i).
template <class Kind, class Fixed, class Positions, class TargetOf, class TableOf>
__device__ __forceinline__ u32 walk_list(const WorkList<Patch>& list, Share share,
                                         TargetOf target_of, TableOf table_of) {
  u32 visited = 0;
  for_each_item(list, share, [&](bool has_item, const Patch& listed, u32 item) {
    if (!has_item) return;
    const Patch patch = with_own_start<Kind, Fixed>(listed);
    const u32 number = number_in_patch(Fixed{}, patch, Kind::log(Fixed{}), item);
    const SetPadded set{table_of(patch.slice)};
    walk_item<Kind>(Fixed{}, target_of(patch.slice), patch, number, Positions{}, set);
    visited += u32{1} << Kind::log(Fixed{});
  });
  return visited;
}

template <class Fixed, class Positions = PaddedPositions<>, class TargetOf, class TableOf>
__device__ __forceinline__ u32 walk_lists(const SearchSpace& space, Share share, TargetOf target_of,
                                          TableOf table_of) {
  u32 visited =
      walk_list<TopItems, Fixed, Positions>(space.patch_list(top_list), share, target_of, table_of);
  if constexpr (patch_lists(Fixed{}) > long_list) {
    visited += walk_list<BottomItems<long_columns(Fixed{})>, Fixed, Positions>(
        space.patch_list(long_list), share, target_of, table_of);
  }
  if constexpr (patch_lists(Fixed{}) > single_list) {
    visited += walk_list<BottomItems<0>, Fixed, Positions>(space.patch_list(single_list), share,
                                                           target_of, table_of);
  }
  return visited;
}

}  // namespace matsq::kernels::sliced
