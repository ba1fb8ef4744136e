// The entries of a list stand for unequal numbers of items, and threads should get equal shares. So
// appending keeps a running sum, in which a thread finds its share. Whole warps call these.
#pragma once

#include "cuda/atomics.cuh"
#include "cuda/collectives.cuh"
#include "sliced/cuda/search_space.hpp"

namespace matsq::kernels::sliced {

constexpr u32 all_lanes = 0xFFFFFFFF;

/// A thread among all that work on a list.
struct Share {
  u32 thread;
  u32 threads;
};

/// Appends the entries of the lanes that have items. Those beyond the capacity are only counted.
template <class Entry>
__device__ __forceinline__ void append(const WorkList<Entry>& list, const Entry& entry, u32 items) {
  assert((items & (items - 1)) == 0);
  const u32 appending = __ballot_sync(all_lanes, items != 0);
  if (appending == 0) return;
  const auto [before, total] = cuda::sums_over_warp(items);

  const u32 lane = threadIdx.x % cuda::warp_lanes;
  unsigned long long size = 0;
  if (lane == 0) {
    size =
        cuda::add_atomically(list.size, u64(count_ones(appending)) << ListSize::items_bits | total);
  }
  size = __shfl_sync(all_lanes, size, 0);
  const u32 slot = ListSize{size}.entries() + count_ones(appending & ((u32{1} << lane) - 1));
  if (items == 0 || slot >= list.capacity) return;
  list.entries[slot] = entry;
  list.ends[slot] = static_cast<u32>(size) + before + items;
}

/// The first entry whose items end after that one. All lanes of a warp ask for the same item, and
/// each probes another entry, so that a step narrows the range 32-fold.
template <class Entry>
__device__ __forceinline__ u32 slot_of_item(const WorkList<Entry>& list, u32 entries, u32 item) {
  const u32 lane = threadIdx.x % cuda::warp_lanes;
  u32 slot = 0;
  MATSQ_NO_UNROLL
  for (u32 span = entries; span > 1;) {
    span = (span + cuda::warp_lanes - 1) / cuda::warp_lanes;
    const u32 probed = slot + (lane + 1) * span - 1;
    const bool is_before = probed < entries && list.ends[probed] <= item;
    slot += span * count_ones_of_32(__ballot_sync(all_lanes, is_before));
  }
  return slot;
}

/// Each lane has a value. Returns how many of them are at most this lane's number. A shuffle would
/// wait behind the atomics of other warps, so this compares all 32 values by votes, a bit at a
/// time.
__device__ __forceinline__ u32 values_up_to_lane(u32 value) {
  const u32 lane = threadIdx.x % cuda::warp_lanes;
  // Bit i says whether the value of lane i is at most this lane's number, in the bits seen so far.
  u32 at_most = all_lanes;
  MATSQ_UNROLL
  for (u32 digit = 1; digit < cuda::warp_lanes; digit *= 2) {
    const u32 without_digit = __ballot_sync(all_lanes, (value & digit) == 0);
    at_most = (lane & digit) != 0 ? at_most | without_digit : at_most & without_digit;
  }
  return count_ones_of_32(at_most & __ballot_sync(all_lanes, value < cuda::warp_lanes));
}

/// Calls visit(true, entry, item) for this thread's equal share of the items. The lanes of a warp
/// call it together, for neighbouring items, and with false once the items have run out.
///
/// `item` is the number of the item in the whole list. An entry has a power of two of consecutive
/// items, so the low bits of that number tell them apart.
///
/// A list that has overflowed is passed over, since whoever began the search sees that too.
template <class Entry, class Visit>
__device__ __forceinline__ void for_each_item(const WorkList<Entry>& list, Share share,
                                              Visit visit) {
  const ListSize size{*list.size};
  if (!size.fits(list.capacity)) return;
  const auto total = static_cast<u32>(size.items());
  assert(share.threads % cuda::warp_lanes == 0);
  const u32 lane = share.thread % cuda::warp_lanes;
  // A turn is 32 items. The first warps take one turn more than the others.
  const u32 turns = (total + cuda::warp_lanes - 1) / cuda::warp_lanes;
  const u32 warps = share.threads / cuda::warp_lanes;
  const auto first_item_of = [&](u32 warp) {
    return cuda::warp_lanes * (warp * (turns / warps) + smaller(warp, turns % warps));
  };
  const u32 begin = first_item_of(share.thread / cuda::warp_lanes);
  const u32 end = first_item_of(share.thread / cuda::warp_lanes + 1);
  if (begin == end) return;

  const u32 last_slot = size.entries() - 1;
  const bool all_single = size.entries() == total;
  u32 slot = all_single ? begin : slot_of_item(list, size.entries(), begin);
  MATSQ_NO_UNROLL
  for (u32 first = begin; first < end; first += cuda::warp_lanes) {
    const u32 item = first + lane;
    u32 own_slot = item;
    if (!all_single) {
      // The warp's items lie in the next 32 entries. Each lane reads the end of one of them.
      const u32 items_to_end = list.ends[smaller(slot + lane, last_slot)] - first;
      own_slot = slot + values_up_to_lane(items_to_end);
      slot += count_ones_of_32(__ballot_sync(all_lanes, items_to_end <= cuda::warp_lanes));
    }
    assert(item >= total || own_slot <= last_slot);
    visit(item < total, list.entries[smaller(own_slot, last_slot)], item);
  }
}

}  // namespace matsq::kernels::sliced
