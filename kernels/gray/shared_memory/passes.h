// What a thread block does with a corner of n = 6, whose bits never leave shared memory but to wait
// for their other half.
//
// Problem. A family has from 0 to 316 tails in a corner, and every lane should have the same work.
//
// Strategy. First list the corner's items, each a family with one tail, and distribute those. Then
// in each pass walk every item, and empty the table. A word of the bitset has squares of both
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

/// The tails with which a family has that corner. The corner is RQ + S^2, so their square is the
/// corner plus RQ. The top half of the result counts them, and the bottom half numbers the first.
MATSQ_DEVICE u32 tails_of_family(struct CornerParameters launch, u32 corner, u32 family) {
  return launch.tails_by_square[corner ^ top_half(launch.families[family].vectors)];
}

/// The items of a corner are numbered, and those of a family have the numbers from `first_item` on.
/// The list holds only `listed_items`, so a heavy corner is walked in batches. This writes those
/// items of the family that belong to the batch that starts with the number `batch`.
MATSQ_DEVICE void list_family(MATSQ_GLOBAL struct Workspace* space, u32 family, u32 tails,
                              u32 first_item, u32 batch) {
  // Consecutive items have consecutive tails, so item i is stored as item_0 + i. The subtraction
  // may wrap around, and adding i undoes that.
  const u32 item_0 = two_halves(family, bottom_half(tails)) - first_item;
  const u32 end = smaller(first_item + top_half(tails), batch + listed_items);
  MATSQ_NO_UNROLL
  for (u32 i = first_item > batch ? first_item : batch; i < end; ++i) {
    space->items[i - batch] = item_0 + i;
  }
}

/// Numbers the items of a corner by a counter in shared memory, and lists the first batch.
MATSQ_DEVICE void number_items(struct CornerParameters launch, struct ThreadIndex index, u32 corner,
                               MATSQ_LOCAL u32* counter) {
  MATSQ_GLOBAL struct Workspace* const space = launch.workspaces + index.thread_block;
  MATSQ_NO_UNROLL
  for (u32 family = index.thread; family < launch.family_count; family += index.threads) {
    const u32 tails = tails_of_family(launch, corner, family);
    const u32 first_item = top_half(tails) == 0 ? 0 : atomic_add_shared(counter, top_half(tails));
    space->first_items[family] = first_item;
    list_family(space, family, tails, first_item, 0);
  }
}

/// Lists any batch of a corner whose items have their numbers.
MATSQ_DEVICE void list_batch(struct CornerParameters launch, struct ThreadIndex index, u32 corner,
                             u32 batch) {
  MATSQ_GLOBAL struct Workspace* const space = launch.workspaces + index.thread_block;
  MATSQ_NO_UNROLL
  for (u32 family = index.thread; family < launch.family_count; family += index.threads) {
    list_family(space, family, tails_of_family(launch, corner, family), space->first_items[family],
                batch);
  }
}

/// Reads the 64 bits of the table that start at a position, and clears them.
MATSQ_DEVICE u64 take_double_word(struct Pass pass, u32 position) {
  MATSQ_LOCAL u32* const halves = pass.table + 2 * (position >> row_1_place);
  const u64 found = (u64)halves[1] << 32 | halves[0];
  halves[0] = 0;
  halves[1] = 0;
  return found;
}

/// After a pass of trace 0 this saves the table, and after one of trace 1 it tallies both. Either
/// way it leaves the table cleared. A thread takes the 16 double words of a plane, which differ in
/// row 1 alone and so share one elimination. If there are more threads than planes, it takes 8 of
/// them.
MATSQ_DEVICE void empty_table(struct CornerParameters launch, struct ThreadIndex index, u32 corner,
                              struct Pass pass, struct Tally* own) {
  MATSQ_GLOBAL struct Workspace* const space = launch.workspaces + index.thread_block;
  const u32 planes = pass.is_small ? 256 : 512;
  const u32 run_length = index.threads > planes ? 8 : 16;
  const u32 runs = planes * 16 / run_length;
  for (u32 run = index.thread; run < runs; run += index.threads) {
    const u32 first_position =
        in_column_0(run & 15) ^ in_column_1((run >> 4) & 15) ^ (run % planes / 256 * entry_10);
    const u32 first_word = word_at(first_position, pass.number & 2);
    const u64 first_index = word_in_bitset(shared_memory_n, corner, first_word);
    const u32 first_row_1 = run / planes * run_length;
    MATSQ_GLOBAL u64* const waiting = space->waiting + run;
    if (pass.number % 2 == 0) {
      MATSQ_UNROLL
      for (u32 i = 0; i < run_length; ++i) {
        waiting[i * runs] = take_double_word(pass, first_position ^ in_row_1(first_row_1 + i));
      }
      continue;
    }
    const struct Plane plane = plane_of_word(shared_memory_n, first_index);
    MATSQ_NO_UNROLL
    for (u32 i = 0; i < run_length; ++i) {
      const u32 row_1 = first_row_1 + i;
      const u64 found = take_double_word(pass, first_position ^ in_row_1(row_1));
      const u64 waited = waiting[i * runs];
      // Entry (0, 0) is the lowest bit of a place, and entry (1, 1) is that plus the trace.
      const u64 with_entry_00 = 0xAAAAAAAAAAAAAAAA;
      const u64 exchanged = (waited ^ found) & with_entry_00;
      const u64 with_0 = waited ^ exchanged;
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
  for (u32 i = index.thread; i < bytes / 4; i += index.threads) table[i] = 0;
  block_barrier();
  for (u32 turn = 0; turn < launch.most_taken; ++turn) {
    // Many devices have no room beside the table. So until the first pass, its first word counts
    // the items, and its second tells all threads their corner.
    if (index.thread == 0) table[1] = atomic_add_global(launch.corners_taken, 1);
    block_barrier();
    const u32 taken = table[1];
    if (taken >= launch.corners) break;
    const u32 corner = launch.first_corner + taken;
    number_items(launch, index, corner, table);
    block_barrier();
    const u32 item_count = table[0];
    block_barrier();
    if (index.thread == 0) {
      table[0] = 0;
      table[1] = 0;
    }

    u32 visited = 0;
    MATSQ_NO_UNROLL
    for (pass.number = 0; pass.number < 8 * corner_words(shared_memory_n) / bytes; ++pass.number) {
      // Each turn of this loop is one batch. If there is only one, it is listed already.
      u32 first = 0;
      do {
        if (item_count > listed_items) list_batch(launch, index, corner, first);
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
