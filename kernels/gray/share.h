// One GPU thread's share of the blocks of a batch. OpenCL compiles this file too, without its lines
// of C++.
#pragma once

#include "cuda/atomics.cuh"
#include "gray/block.h"

namespace matsq::kernels::gray {

using cuda::set_bit;

/// Returns how many of the block's squares lie outside the unit, and so were not set.
MATSQ_DEVICE u32 set_block(int n, bool is_cut, struct BatchOnGpu batch, u32 pair, u32 tail) {
  u32 squares[16];
  walk_block(n, pair, tail, batch.position_mask, squares);
  u32 outside = 0;
  u32 new_squares[16];
  u32 new_count = 0;
  MATSQ_UNROLL
  for (int i = 0; i < 16; ++i) {
    if (is_cut && (squares[i] & ((1U << slot_shift(n)) - 1)) - batch.first > batch.span) {
      ++outside;
    } else if (MATSQ_SLOW_ATOMICS) {
      // Most bits are set already, and none is ever cleared, so a stale look does no harm.
      new_squares[new_count] = squares[i];
      new_count += (~batch.table[squares[i] / 64] >> (squares[i] % 64)) & 1;
    } else {
      set_bit(batch.table, squares[i]);
    }
  }
  for (u32 i = 0; i < new_count; ++i) set_bit(batch.table, new_squares[i]);
  return outside;
}

/// Walks blocks begin, ..., end - 1, and returns how many bits it set. Products have from 6 to 1186
/// pairs, so there is one loop over the blocks and none over a list: a warp then stays together.
/// Those numbers are all even, and so must `begin` and `end` be: two blocks share a tail's set-up.
MATSQ_DEVICE u32 walk_share(int n, bool is_cut, struct BatchOnGpu batch, u32 begin, u32 end) {
  if (begin >= end) return 0;
  u32 index = 0;
  for (u32 left = batch.rectangle_count; left > 1; left -= left / 2) {
    if (batch.rectangles[index + left / 2].first_block <= begin) index += left / 2;
  }
  struct Rectangle at = batch.rectangles[index];
  const u32 width = at.end_pair - at.first_pair;
  u32 pair = at.first_pair + (begin - at.first_block) % width;
  u32 tail = at.first_tail + (begin - at.first_block) / width;
  u32 outside = 0;
  for (u32 block = begin; block < end; block += 2) {
    const u32 shared_tail = batch.tails[tail];
    outside += set_block(n, is_cut, batch, batch.pairs[pair], shared_tail);
    outside += set_block(n, is_cut, batch, batch.pairs[pair + 1], shared_tail);
    pair += 2;
    if (pair < at.end_pair) continue;
    if (++tail == at.end_tail) {
      at = batch.rectangles[++index];
      tail = at.first_tail;
    }
    pair = at.first_pair;
  }
  return 16 * (end - begin) - outside;
}

}  // namespace matsq::kernels::gray
