// The walk of one item of n = 6 on a GPU: the arithmetic of the corner order (gray/corner.h).
//
// Problem. Atomics are ten times faster in shared memory than in the cache, but the 128 KiB of a
// corner do not fit there. A pass must take a part of them, and visit no matrix in vain.
//
// Strategy. The first part of the square is B = P^2 + QR. With P = [t + x, y; z, x], of trace t,
//   P^2 = [ t + x + yz   ty     ]
//         [ tz           x + yz ]
// has the trace t too. So a pass that takes the squares with one trace of B takes one t for each
// pair, and walks x, y and z. It needs no place for B's entry (1, 1), and its table has 64 KiB.
// For 32 KiB a pass fixes entry (1, 0) as well, which is the same for all x and y.
//
// OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "cuda/shared_memory.cuh"
#include "gray/shared_memory/layout.h"

namespace matsq::kernels::gray {

using cuda::set_shared_bit;
#endif

/// Of a corner, only the words first, ..., first + count - 1 are set, if `is_cut`.
struct Pass {
  MATSQ_LOCAL u32* table;
  bool is_small;
  bool is_cut;
  u32 number;  ///< the trace of B, plus twice its entry (1, 0) if the table is small
  u32 first;
  u32 count;
};

/// Returns 1 if the square belongs to the unit.
MATSQ_DEVICE u32 visit(struct Pass pass, u32 position) {
  assert(!pass.is_small || (position & entry_10) == 0);
  if (pass.is_cut && word_at(position, pass.number) - pass.first >= pass.count) return 0;
  set_shared_bit(pass.table, position >> byte_offset_place, position);
  return 1;
}

/// The eight values of x, y and z, from a position with z = 0, and what a flip of each
/// adds. A small table has only the positions without their top bit.
MATSQ_DEVICE u32 walk_half_block(struct Pass pass, u32 position, u32 by_x, u32 by_y, u32 by_z) {
  u32 visited = 0;
  MATSQ_UNROLL
  for (u32 z = 0; z < 2; ++z) {
    if (!pass.is_small || (position & entry_10) == 0) {
      const u32 with_y = position ^ by_y ^ (z * entry_00);  // the term yz
      visited += visit(pass, position);
      visited += visit(pass, position ^ by_x);
      visited += visit(pass, with_y ^ by_x);
      visited += visit(pass, with_y);
    }
    position ^= by_z;
  }
  return visited;
}

/// Two vectors and their sum.
struct Three {
  u32 at[3];
};

MATSQ_DEVICE struct Three three_of(u32 a, u32 b) {
  const struct Three three = {{a, b, a ^ b}};
  return three;
}

/// For a row q and a column r, given as masks, this has q S in bits 0 to 3 and S r in bits 16
/// to 19. Each is the sum of the four nibbles that the mask leaves in its half.
MATSQ_DEVICE u32 products_with_tail(struct Tail tail, u32 nibble_mask) {
  const u32 chosen = tail.rows_and_columns & nibble_mask;
  const u32 sums_of_two = chosen ^ chosen >> 8;
  return (sums_of_two ^ sums_of_two >> 4) & two_halves(15, 15);
}

/// Visits those matrices of a family's blocks with one tail that belong to the pass, and returns
/// how many. The square is [P^2 + QR, PQ + QS; RP + SR, C], which is linear in the rows of Q and
/// the columns of R, so the pairs share all their products.
MATSQ_DEVICE u32 walk_item(struct Pass pass, struct Family family, struct Tail tail, u32 lane) {
  const u32 size = size_of_family(family);
  assert(size == 1 || size == 3 || size == 6);
  const u32 q0 = family.vectors & 15;
  const u32 q1 = (family.vectors >> 4) & 15;
  const u32 r0 = (family.vectors >> 8) & 15;
  const u32 r1 = (family.vectors >> 12) & 15;
  // These three bits of P are masks, all ones for a 1.
  const u32 t = 0 - ((pass.number ^ trace_of_family(family)) & 1);
  // Neighbouring lanes often have one family, and would meet in the banks if they started alike.
  const u32 x = 0 - (lane & 1);
  const u32 y = 0 - (lane / 2 & 1);

  const struct Three row_0 = three_of(in_row_0(q0), in_row_0(q1));
  const struct Three row_1 = three_of(in_row_1(q0), in_row_1(q1));
  const struct Three column_0 = three_of(in_column_0(r0), in_column_0(r1));
  const struct Three column_1 = three_of(in_column_1(r0), in_column_1(r1));

  // The same for QS and SR, with what the diagonal of P adds to PQ and RP.
  const u32 products_0 = products_with_tail(tail, family.nibble_masks[0]);
  const u32 products_1 = products_with_tail(tail, family.nibble_masks[1]);
  const u32 q0_s = bottom_half(products_0);
  const u32 q1_s = bottom_half(products_1);
  const u32 s_r0 = top_half(products_0);
  const u32 s_r1 = top_half(products_1);
  const struct Three start_row_0 =
      three_of(in_row_0(q0_s ^ ((t ^ x) & q0)), in_row_0(q1_s ^ ((t ^ x) & q1)));
  const struct Three start_row_1 = three_of(in_row_1(q0_s ^ (x & q0)), in_row_1(q1_s ^ (x & q1)));
  const struct Three start_column_0 =
      three_of(in_column_0(s_r0 ^ ((t ^ x) & r0)), in_column_0(s_r1 ^ ((t ^ x) & r1)));
  const struct Three start_column_1 =
      three_of(in_column_1(s_r0 ^ (x & r0)), in_column_1(s_r1 ^ (x & r1)));
  const u32 origin = ((t ^ x) & entry_00) ^ (pass.number / 2 * entry_10);

  u32 visited = 0;
  MATSQ_UNROLL
  for (u32 i = 0; i < 6; ++i) {
    if ((i == 1 || i == 3) && i == size) break;
    const struct Member pair = member_of_family(i);
    const u32 start = start_row_0.at[pair.row_0] ^ start_row_1.at[pair.row_1] ^
                      start_column_0.at[pair.column_0] ^ start_column_1.at[pair.column_1] ^
                      position_of_qr(family, i) ^ origin;
    const u32 by_x = row_0.at[pair.row_0] ^ row_1.at[pair.row_1] ^ column_0.at[pair.column_0] ^
                     column_1.at[pair.column_1] ^ entry_00;
    const u32 by_y = row_0.at[pair.row_1] ^ column_1.at[pair.column_0] ^ (t & entry_01);
    const u32 by_z =
        row_1.at[pair.row_0] ^ column_0.at[pair.column_1] ^ (t & entry_10) ^ (y & entry_00);
    visited += walk_half_block(pass, start ^ (y & by_y), by_x, by_y, by_z);
  }
  return visited;
}

#ifdef __cplusplus
}  // namespace matsq::kernels::gray
#endif
