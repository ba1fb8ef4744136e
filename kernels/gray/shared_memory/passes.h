// What a thread block does with a corner of n = 6, whose bits never leave shared memory but to wait
// for their other half.
//
// Problem. A family has from 0 to 316 tails in a corner, and every lane should have the same work.
//
// Strategy. First list the corner's items, each a family with one tail, and distribute those. Then
// in each pass clear the table and walk every item. A word of the bitset has squares of both
// traces, so the table of trace 0 waits in global memory, and is tallied with that of trace 1.
//
// Corners differ too, by a pattern in their low bits that a fixed stride would follow. So each
// thread block takes its next corner from a counter.
//
// OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "common/word_tally.h"
#include "gray/corner.h"
#include "gray/shared_memory/walk.h"

namespace matsq::kernels::gray {

using cuda::atomic_add_global;
using cuda::atomic_add_shared;
using cuda::block_barrier;
#endif

/// One thread, among those of a launch.
struct ThreadIndex {
  u32 thread;
  u32 threads;
  u32 thread_block;
};

/// Writes this thread's items into the thread block's list, and returns the slot after its last
/// one. Without `writes` and from slot 0, it just returns how many items the thread has.
///
/// The items of a corner are numbered, and each thread has a run of consecutive numbers. The list
/// holds only `listed_items`, so a heavy corner is walked in several batches. An item's slot is its
/// number minus the first number of the batch. `slot` is that of the thread's first item, and is
/// negative if that item belongs to an earlier batch. Slots outside the list are left unwritten.
MATSQ_DEVICE int list_items(struct CornerParameters launch, struct ThreadIndex index, u32 corner,
                            int slot, bool writes) {
  MATSQ_GLOBAL u32* const items = launch.workspaces[index.thread_block].items;
  for (u32 family = index.thread; family < launch.family_count; family += index.threads) {
    // The corner is RQ + S^2, so the family needs the tails S whose square is the corner plus RQ.
    const u32 tail_square = corner ^ top_half(launch.families[family].vectors);
    const u32 tails = launch.tails_by_square[tail_square];
    // `tails` has their count in its top half, and the first one's number in its bottom half. An
    // item is stored as family << 16 | tail, so consecutive tails give consecutive items. The item
    // in slot i is therefore item_at_0 + i. The subtraction may wrap around, and adding i undoes
    // that.
    const u32 item_at_0 = two_halves(family, bottom_half(tails)) - slot;
    const int first = slot > 0 ? slot : 0;
    slot += (int)top_half(tails);
    MATSQ_NO_UNROLL
    for (int i = first; writes && i < smaller(slot, listed_items); ++i) items[i] = item_at_0 + i;
  }
  return slot;
}

/// After a pass of trace 0 this saves the table, and after one of trace 1 it tallies both. A thread
/// takes 16 double words that differ in row 1 alone, since they share one elimination.
MATSQ_DEVICE void empty_table(struct CornerParameters launch, struct ThreadIndex index, u32 corner,
                              struct Pass pass, struct Tally* own) {
  MATSQ_GLOBAL struct Workspace* const space = launch.workspaces + index.thread_block;
  const u32 runs = pass.is_small ? 256 : 512;
  for (u32 run = index.thread; run < runs; run += index.threads) {
    const u32 first_position =
        in_column_0(run & 15) ^ in_column_1((run >> 4) & 15) ^ (run / 256 * entry_10);
    const u32 first_word = word_at(first_position, pass.number & 2);
    const u64 first_index = word_in_bitset(shared_memory_n, corner, first_word);
    const struct Plane plane = plane_of_word(shared_memory_n, first_index);
    MATSQ_NO_UNROLL
    for (u32 row_1 = 0; row_1 < 16; ++row_1) {
      MATSQ_LOCAL const u32* const halves =
          pass.table + 2 * ((first_position ^ in_row_1(row_1)) >> row_1_place);
      const u64 found = (u64)halves[1] << 32 | halves[0];
      MATSQ_GLOBAL u64* const waiting = space->waiting + row_1 * runs + run;
      if (pass.number % 2 == 0) {
        *waiting = found;
        continue;
      }
      // Entry (0, 0) is the lowest bit of a place, and entry (1, 1) is that plus the trace.
      const u64 with_entry_00 = 0xAAAAAAAAAAAAAAAA;
      const u64 exchanged = (*waiting ^ found) & with_entry_00;
      const u64 with_0 = *waiting ^ exchanged;
      const u64 with_1 = found ^ exchanged;
      tally_word(shared_memory_n, own, plane, first_index + 4 * row_1, with_0);
      tally_word(shared_memory_n, own, plane, first_index + 4 * row_1 + 2, with_1);
      if (launch.keeps_words == 0) continue;
      MATSQ_GLOBAL u64* const kept =
          launch.kept_words + (corner - launch.first_corner) * corner_words(shared_memory_n);
      kept[first_word + 4 * row_1] = with_0;
      kept[first_word + 4 * row_1 + 2] = with_1;
    }
  }
}

/// Every thread of a thread block calls this, and gets its share of the tally of their corners.
/// The table has `bytes`, 64 or 32 KiB, and is free again afterwards.
MATSQ_DEVICE struct Tally walk_taken_corners(struct CornerParameters launch,
                                             struct ThreadIndex index, MATSQ_LOCAL u32* table,
                                             u32 bytes, bool is_cut) {
  assert(bytes == 32768 || bytes == 65536);
  MATSQ_GLOBAL const u32* const items = launch.workspaces[index.thread_block].items;
  struct Pass pass = {table, bytes < 65536,     is_cut,
                      0,     launch.first_word, launch.end_word - launch.first_word};
  struct Tally own = {0, 0, 0, 0};
  for (u32 turn = 0; turn < launch.most_taken; ++turn) {
    // Many devices have no room beside the table. So its first word counts the items, and its
    // second tells all threads their corner.
    if (index.thread == 0) {
      table[0] = 0;
      table[1] = atomic_add_global(launch.corners_taken, 1);
    }
    block_barrier();
    const u32 taken = table[1];
    if (taken >= launch.corners) break;
    const u32 corner = launch.first_corner + taken;
    // Each thread counts its items, and reserves that many numbers.
    const u32 own_first_item =
        atomic_add_shared(table, list_items(launch, index, corner, 0, false));
    block_barrier();
    const u32 item_count = table[0];
    block_barrier();

    u32 visited = 0;
    MATSQ_NO_UNROLL
    for (pass.number = 0; pass.number < 8 * corner_words(shared_memory_n) / bytes; ++pass.number) {
      for (u32 i = index.thread; i < bytes / 4; i += index.threads) table[i] = 0;
      // Each turn of this loop is one batch. If there is only one, all passes use the list of the
      // first.
      u32 first = 0;
      do {
        if (pass.number == 0 || item_count > listed_items) {
          list_items(launch, index, corner, own_first_item - first, true);
        }
        block_barrier();
        const u32 end = item_count - first < listed_items ? item_count - first : listed_items;
        MATSQ_NO_UNROLL
        for (u32 i = index.thread; i < end; i += index.threads) {
          visited += walk_item(pass, launch.families[top_half(items[i])],
                               launch.tails[bottom_half(items[i])], index.thread);
        }
        block_barrier();
        first += listed_items;
      } while (first < item_count);
      empty_table(launch, index, corner, pass, &own);
      block_barrier();
    }
    own.matrices += visited;
  }
  block_barrier();
  return own;
}

#ifdef __cplusplus
}  // namespace matsq::kernels::gray
#endif
