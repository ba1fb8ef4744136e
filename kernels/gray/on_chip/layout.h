// How the host and the kernel of on_chip/walk.h lay out their data.
//
// A step of the walk should be no more than an XOR and an atomic. So a square's position is linear
// in its entries, with its bit in the low five bits and the address of its word in the top half.
// OpenCL compiles this file too, without its lines of C++.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::gray {

/// Smaller bitsets fit a GPU's cache whole, and take the plain order there.
MATSQ_CONSTANT int chip_n = 6;

// The entries of B that have a place.
MATSQ_CONSTANT u32 entry_00 = 1;
MATSQ_CONSTANT u32 entry_01 = 2;
MATSQ_CONSTANT u32 entry_10 = 0x80000000;

// The places of the rows of PQ + QS, and of the columns of RP + SR. The columns are XORed into row
// 1 too, whose bits choose the bank, so that the lanes of a warp spread over the banks. One is
// shifted, since the two are often equal.
MATSQ_INLINE constexpr u32 in_row_0(u32 row) { return (row * 0x8004) & 0x4001C; }
MATSQ_INLINE constexpr u32 in_row_1(u32 row) { return row << 19; }
MATSQ_INLINE constexpr u32 in_column_0(u32 column) { return column * (0x11U << 19); }
MATSQ_INLINE constexpr u32 in_column_1(u32 column) {
  return (column * (0x201U << 18)) & ~(1U << 18);
}

/// Two columns in a byte, as the bitset has them: two bits a row.
MATSQ_INLINE constexpr u32 by_rows(u32 columns) {
  columns = (columns & 0xC3) | (columns & 0x0C) << 2 | (columns & 0x30) >> 2;
  return (columns & 0x99) | (columns & 0x22) << 1 | (columns & 0x44) >> 1;
}

/// Which word of its corner has the square at that position in that pass.
MATSQ_INLINE constexpr u32 word_at(u32 position, u32 pass) {
  const u32 row_1 = ((position >> 19) ^ (position >> 23) ^ ((position >> 28) & 7)) & 15;
  return ((position >> 31) ^ (pass / 2)) | ((position ^ pass) & 1) << 1 | row_1 << 2 |
         by_rows((position >> 23) & 0xFF) << 6;
}

/// Pairs with one product: (Q, R), and (GQ, R/G) for the invertible 2 x 2 matrices G. Their rows
/// are among q0, q1 and q0 + q1, and their columns among r0, r1 and r0 + r1.
struct MATSQ_ALIGNED(16) Family {
  u32 vectors;  ///< q0, q1, r0 and r1, a nibble each, and above them RQ
  u32 qr;       ///< for each pair three bits: the entries (1, 0), (0, 0) and (0, 1) of QR
  u32 trace;    ///< of QR
  u32 size;     ///< 6; or where the product is 0 and pairs would repeat, the first 3 or 1
};

/// Which of the three rows and the three columns a pair has.
struct Member {
  u32 row_0, row_1, column_0, column_1;
};

MATSQ_INLINE constexpr struct Member member_of_family(u32 i) {
  const u32 swap = i / 3;
  const struct Member member = {(i + swap) % 3, (i + 1 - swap) % 3, (2 * i + swap) % 3,
                                (2 * i + 1 - swap) % 3};
  return member;
}

MATSQ_INLINE constexpr u32 position_of_qr(struct Family family, u32 i) {
  return rotated_right(family.qr, 3 * i + 1) & (entry_10 | entry_01 | entry_00);
}

/// Nibble v is v S, and S v.
struct MATSQ_ALIGNED(16) Tail {
  u64 rows_times;
  u64 times_columns;
};

/// So many items are listed at a time. A typical corner has 11,000, and the corners 0 and I
/// 180,000.
MATSQ_CONSTANT u32 listed_items = 32768;

/// What a thread block has of global memory.
struct Workspace {
  u64 waiting[8192];  ///< the table of a pass, until the pass of the other trace has ended
  u32 items[32768];   ///< the number of a family, above that of a tail
};

struct ChipLaunch {
  MATSQ_GLOBAL const struct Family* families;
  MATSQ_GLOBAL const struct Tail* tails;    ///< by their square
  MATSQ_GLOBAL const u32* tails_by_square;  ///< how many there are, above the first
  MATSQ_GLOBAL struct Workspace* workspaces;
  MATSQ_GLOBAL u32* corners_taken;  ///< zero at the launch
  MATSQ_GLOBAL u64* kept_words;     ///< of each corner, if `keeps_words`
  u32 family_count;
  u32 first_corner;
  u32 corners;
  u32 most_taken;  ///< by one thread block
  u32 first_word;  ///< of each corner, if they are cut
  u32 end_word;
  u32 keeps_words;
};

}  // namespace matsq::kernels::gray
