// How the host and the kernel of shared_memory/walk.h lay out their data.
//
// A step of the walk should be no more than an XOR and an atomic. So the position of a square in
// its table is linear in its entries. Below, 12 stands for entry (1, 2) of the square:
//
//   bit     31   30 .. 27   26 .. 23   22 .. 19   18   17 .. 5   4 .. 2     1    0
//   entry   10   51 .. 21   50 .. 20   15 .. 12   05      0      04 .. 02   01   00
//                column 1   column 0    row 1     '------ row 0 --------'
//
// The low five bits choose a bit of a 32-bit word. The top half is the byte offset of that word,
// which is why bits 16 and 17 are zero. The other entries need no place: the corner is the same for
// the whole table, and entry (1, 1) follows from the trace of the pass.
//
// Bits 18 to 22 choose the bank of shared memory. Row 1 alone would often send the lanes of a
// warp to the same banks, so bits 19 to 22 hold row 1 XOR column 0 XOR (column 1 >> 1). Column 1 is
// shifted because the two columns are often equal.
//
// OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::gray {
#endif

/// Smaller bitsets fit a GPU's cache whole, and take the plain order there.
MATSQ_CONSTANT int shared_memory_n = 6;

// The lowest bit of each field in the picture.
MATSQ_CONSTANT u32 row_0_place = 2;
MATSQ_CONSTANT u32 entry_05_place = 18;
MATSQ_CONSTANT u32 row_1_place = 19;
MATSQ_CONSTANT u32 column_0_place = 23;
MATSQ_CONSTANT u32 column_1_place = 27;
MATSQ_CONSTANT u32 entry_10_place = 31;
MATSQ_CONSTANT u32 byte_offset_place = 16;

// The entries of B, the first 2 x 2 part of the square, as bits of a position.
MATSQ_CONSTANT u32 entry_00 = 1U << 0;
MATSQ_CONSTANT u32 entry_01 = 1U << 1;
MATSQ_CONSTANT u32 entry_10 = 1U << 31;

// The next four functions put a nibble at its place: a row of PQ + QS, or a column of RP + SR. One
// multiplication makes two copies of it, which never overlap, and a mask keeps the wanted bits.

MATSQ_INLINE constexpr u32 in_row_0(u32 row) {
  const u32 copies = row * (1U << row_0_place | 1U << (entry_05_place - 3));
  return copies & (7U << row_0_place | 1U << entry_05_place);
}

MATSQ_INLINE constexpr u32 in_row_1(u32 row) { return row << row_1_place; }

MATSQ_INLINE constexpr u32 in_column_0(u32 column) {
  return column * (1U << column_0_place | 1U << row_1_place);
}

MATSQ_INLINE constexpr u32 in_column_1(u32 column) {
  const u32 below_row_1 = 1U << (row_1_place - 1);
  const u32 copies = column * (1U << column_1_place | below_row_1);
  return copies & ~below_row_1;
}

/// Swaps the bits that `lower` marks with those that lie `distance` above them.
MATSQ_INLINE constexpr u32 with_bits_swapped(u32 bits, u32 lower, u32 distance) {
  const u32 upper = lower << distance;
  return (bits & ~(lower | upper)) | (bits & lower) << distance | (bits & upper) >> distance;
}

/// Interleaves two columns, from b3 b2 b1 b0 a3 a2 a1 a0 to b3 a3 b2 a2 b1 a1 b0 a0. That is their
/// order in the bitset, which goes row by row.
MATSQ_INLINE constexpr u32 by_rows(u32 columns) {
  const u32 in_pairs = with_bits_swapped(columns, 0x0C, 2);  // b3 b2 a3 a2 b1 b0 a1 a0
  return with_bits_swapped(in_pairs, 0x22, 1);
}

/// Which word of its corner has the square at that position in that pass. From the low end, the
/// number of a word has the entries 10, 11 and 12 to 15, and then the two columns by rows.
MATSQ_INLINE constexpr u32 word_at(u32 position, u32 pass) {
  const u32 columns = (position >> column_0_place) & 0xFF;
  const u32 column_0 = columns & 15;
  const u32 column_1 = columns >> 4;
  const u32 row_1 = ((position >> row_1_place) & 15) ^ column_0 ^ (column_1 >> 1);
  const u32 bit_10 = position >> entry_10_place;
  const u32 bit_00 = position & entry_00;
  const u32 in_pass_0 = bit_10 | bit_00 << 1 | row_1 << 2 | by_rows(columns) << 6;
  // Entry 11 is entry 00 plus the trace. With a small table, the pass has entry 10 too.
  const u32 trace = pass % 2;
  return in_pass_0 ^ (pass / 2 | trace << 1);
}

/// Pairs with one product: (Q, R), and (GQ, R/G) for the invertible 2 x 2 matrices G. Their rows
/// are among q0, q1 and q0 + q1, and their columns among r0, r1 and r0 + r1.
struct MATSQ_ALIGNED(16) Family {
  u32 vectors;  ///< from the low end q0, q1, r0 and r1, a nibble each; the top half is RQ
  /// The low 18 bits have three for each pair: from the low end the entries 10, 00 and 01 of QR.
  /// Above them are the fields that trace_of_family() and size_of_family() read.
  u32 qr;
  /// For i = 0 and 1: nibble j is all ones if entry j of qi is 1, and nibble 4 + j if that of ri
  /// is.
  u32 nibble_masks[2];
};

MATSQ_CONSTANT u32 family_trace_place = 24;
MATSQ_CONSTANT u32 family_size_place = 28;

/// The trace of QR, which all pairs of a family share.
MATSQ_INLINE constexpr u32 trace_of_family(struct Family family) {
  return (family.qr >> family_trace_place) & 1;
}

/// A family has 6 pairs. Where the product is 0 and pairs would repeat, it has the first 3 or 1.
MATSQ_INLINE constexpr u32 size_of_family(struct Family family) {
  return family.qr >> family_size_place;
}

/// Which of the three rows and the three columns a pair has.
struct Member {
  u32 row_0, row_1, column_0, column_1;
};

/// The first three pairs take the rows in turn, and the other three exchange their two rows. The
/// columns turn the other way, so that the product stays the same.
MATSQ_INLINE constexpr struct Member member_of_family(u32 i) {
  const u32 swap = i / 3;
  const struct Member member = {(i + swap) % 3, (i + 1 - swap) % 3, (2 * i + swap) % 3,
                                (2 * i + 1 - swap) % 3};
  return member;
}

/// Entry 10 has the top bit of a position, so one rotation puts all three entries in their places.
MATSQ_INLINE constexpr u32 position_of_qr(struct Family family, u32 i) {
  return rotated_right(family.qr, 3 * i + 1) & (entry_10 | entry_01 | entry_00);
}

/// The last 4 x 4 part S of a matrix.
struct Tail {
  u32 rows_and_columns;  ///< from the low end its four rows and then its four columns, a nibble
                         ///< each
};

// Some words hold two numbers below 2^16.
MATSQ_INLINE constexpr u32 two_halves(u32 top, u32 bottom) { return top << 16 | bottom; }
MATSQ_INLINE constexpr u32 top_half(u32 word) { return word >> 16; }
MATSQ_INLINE constexpr u32 bottom_half(u32 word) { return word & 0xFFFF; }

/// So many items are listed at a time. A typical corner has 11,000, and the corners 0 and I
/// 180,000.
MATSQ_CONSTANT u32 listed_items = 32768;

/// What a thread block has of global memory.
struct Workspace {
  u64 waiting[8192];       ///< the table of a pass, until the pass of the other trace has ended
  u32 first_items[11264];  ///< the number of the first item of each family
  u32 items[32768];        ///< the top half of each numbers a family, and the bottom half a tail
};

struct CornerParameters {
  MATSQ_GLOBAL const struct Family* families;
  MATSQ_GLOBAL const struct Tail* tails;  ///< sorted by their squares
  /// For each 4 x 4 matrix, the run of `tails` that have it as their square. The top half is the
  /// length of that run, and the bottom half is where it starts.
  MATSQ_GLOBAL const u32* tails_by_square;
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

#ifdef __cplusplus
}  // namespace matsq::kernels::gray
#endif
