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
  if (lane == 0)
    size =
        cuda::add_atomically(list.size, u64(count_ones(appending)) << ListSize::items_bits | total);
  size = __shfl_sync(all_lanes, size, 0);
  const u32 slot = ListSize{size}.entries() + count_ones(appending & ((u32{1} << lane) - 1));
  if (items == 0 || slot >= list.capacity) return;
  list.entries[slot] = entry;
  list.ends[slot] = static_cast<u32>(size) + before + items;
}

/// Calls visit(true, entry, number of the item in it) for this thread's equal share of the items.
/// The lanes of a warp call it together, with false once theirs have run out.
template <class Entry, class Visit>
__device__ __forceinline__ void for_share_of(const WorkList<Entry>& list, Share share,
                                             Visit visit) {
  const ListSize size{*list.size};
  if (!size.fits(list.capacity)) return;  // the host sees this too, and tries a smaller scope
  const auto total = static_cast<u32>(size.items());
  const u32 each = (total + share.threads - 1) / share.threads;
  if (share.thread / cuda::warp_lanes * cuda::warp_lanes * each >= total) return;

  const u32 first = share.thread * each;
  const bool all_single = size.entries() == total;
  u32 slot = all_single && first < total ? first : 0;
  MATSQ_NO_UNROLL
  for (u32 span = all_single ? 1 : size.entries(); span > 1; span -= span / 2) {
    if (list.ends[slot + span / 2 - 1] <= first) slot += span / 2;
  }
  u32 end = list.ends[slot];
  MATSQ_NO_UNROLL
  for (u32 item = first; item < first + each; ++item) {
    if (item == end && item < total) end = list.ends[++slot];
    visit(item < total, list.entries[slot], end - 1 - item);
  }
}

}  // namespace matsq::kernels::sliced
