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

/// The first entry whose items end after that one.
template <class Entry>
__device__ __forceinline__ u32 slot_of_item(const WorkList<Entry>& list, u32 entries, u32 item) {
  u32 slot = 0;
  MATSQ_NO_UNROLL
  for (u32 span = entries; span > 1; span -= span / 2) {
    if (list.ends[slot + span / 2 - 1] <= item) slot += span / 2;
  }
  return slot;
}

/// The lanes of a warp hold rising values. Returns how many are at most `bound`, which the last is
/// not.
__device__ __forceinline__ u32 lanes_up_to(u32 value, u32 bound) {
  u32 count = 0;
  MATSQ_UNROLL
  for (u32 span = cuda::warp_lanes / 2; span > 0; span /= 2) {
    if (__shfl_sync(all_lanes, value, count + span - 1) <= bound) count += span;
  }
  return count;
}

// The two functions below call visit(true, entry, number of the item in it) for this thread's
// equal share of the items. The lanes of a warp call it together, with false once theirs have run
// out. A list that has overflowed is passed over, since whoever began the search sees that too.

/// Each lane has a run of the items. The lanes of a warp are then in different patches, and meet
/// less often in a bank.
template <class Entry, class Visit>
__device__ __forceinline__ void for_share_in_runs(const WorkList<Entry>& list, Share share,
                                                  Visit visit) {
  const ListSize size{*list.size};
  if (!size.fits(list.capacity)) return;
  const auto total = static_cast<u32>(size.items());
  const u32 each = (total + share.threads - 1) / share.threads;
  if (share.thread / cuda::warp_lanes * cuda::warp_lanes * each >= total) return;

  const u32 first = share.thread * each;
  u32 slot = first < total ? first : 0;
  if (size.entries() != total) slot = slot_of_item(list, size.entries(), first);
  u32 end = list.ends[slot];
  MATSQ_NO_UNROLL
  for (u32 item = first; item < first + each; ++item) {
    if (item == end && item < total) end = list.ends[++slot];
    assert(item >= total || item < end);
    visit(item < total, list.entries[slot], end - 1 - item);
  }
}

/// The lanes of a warp take neighbouring items, and so read few sectors of the list.
template <class Entry, class Visit>
__device__ __forceinline__ void for_share_side_by_side(const WorkList<Entry>& list, Share share,
                                                       Visit visit) {
  const ListSize size{*list.size};
  if (!size.fits(list.capacity)) return;
  const auto total = static_cast<u32>(size.items());
  const u32 lane = share.thread % cuda::warp_lanes;
  const u32 each = (total + share.threads - 1) / share.threads;
  const u32 begin = (share.thread - lane) * each;
  if (begin >= total) return;

  assert(share.threads % cuda::warp_lanes == 0);
  const u32 last_slot = size.entries() - 1;
  const bool all_single = size.entries() == total;
  u32 slot = all_single ? begin : slot_of_item(list, size.entries(), begin);
  const u32 end = begin + each * cuda::warp_lanes < total ? begin + each * cuda::warp_lanes : total;
  MATSQ_NO_UNROLL
  for (u32 first = begin; first < end; first += cuda::warp_lanes) {
    const bool has_item = first + lane < total;
    const u32 item = has_item ? first + lane : total - 1;
    u32 own_slot = item;
    u32 number = 0;
    if (!all_single) {
      // The warp's items lie in the next 32 entries. Each lane holds the end of one of them.
      const u32 ends = list.ends[slot + lane < last_slot ? slot + lane : last_slot];
      const u32 before = lanes_up_to(ends, item);
      own_slot = slot + before;
      number = __shfl_sync(all_lanes, ends, before) - 1 - item;
      slot += count_ones_of_32(__ballot_sync(all_lanes, ends <= first + cuda::warp_lanes));
    }
    assert(own_slot <= last_slot);
    visit(has_item, list.entries[own_slot], number);
  }
}

}  // namespace matsq::kernels::sliced
