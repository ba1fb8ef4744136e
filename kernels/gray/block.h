// The walk of one block in the corner order.
//
// Problem. Taken in the plain order, squares land all over the bitset, and each waits for main
// memory.
//
// Strategy. Write A = [P Q; R S], where P is 2 x 2. Then
//   A^2 = [ P^2 + QR   PQ + QS  ]
//         [ RP + SR    RQ + S^2 ]
// and P is not in the last part, RQ + S^2, which is the corner of the square. So the 16 matrices
// that differ in P alone, a block, have squares with one corner. A block is named by a pair (Q, R)
// and a tail S. Take the blocks corner by corner, and the bits of one corner fit a small table.
// Within a block a Gray code flips one entry of P at a time. docs/methods.md has an example.
//
// OpenCL compiles this file too, without its lines of C++. A Word is a u32, or on a CPU a vector of
// them.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::gray {

// A table holds the squares of a few neighbouring corners. From the low end, a position in it has
//   rows 0 and 1 of the square     n bits each
//   the rest of columns 0 and 1    two bits a row
//   the slot                       the low bits of the corner
// A pair is the position of [QR Q; R RQ]. A tail has S^2 for a slot, and S below it: first columns
// 0 and 1 in a byte, two bits a row, and then columns 2 and 3.

/// Each corner has a table of 2^this bits.
MATSQ_INLINE constexpr int slot_shift(int n) { return 4 * n - 4; }

/// Which word of the bitset word `word` of that corner's table is.
MATSQ_INLINE constexpr u64 word_in_bitset(int n, u32 corner, u32 word) {
  const int m = n - 2;
  const int plane_log = 2 * n - 6;
  u64 index = word & ((1U << plane_log) - 1);
  MATSQ_UNROLL_EVERYWHERE
  for (int i = 0; i < m; ++i) {
    const u32 left = (word >> (plane_log + 2 * i)) & 3;
    const u64 row = left | ((corner >> (m * i)) & ((1U << m) - 1)) << 2;
    index |= row << (plane_log + n * i);
  }
  return index;
}

/// The position of P^2, where P = [a b; c d] is the number with bits a, b, c, d.
MATSQ_INLINE constexpr u32 square_of_p(int n, u32 p) {
  const u32 b = (p >> 1) & 1;
  const u32 c = (p >> 2) & 1;
  const u32 trace = (p ^ (p >> 3)) & 1;
  const u32 row_0 = ((p & 1) ^ (b & c)) | (b & trace) << 1;
  const u32 row_1 = (c & trace) | ((p >> 3) ^ (b & c)) << 1;
  return row_0 | row_1 << n;
}

/// With P = 0 the square is [QR QS; SR RQ + S^2]. `kept` masks a position within the table.
template <class Word>
MATSQ_INLINE Word first_square(int n, Word pair, Word tail, u32 kept) {
  const int m = n - 2;
  const u32 slot = kept & ~((1U << slot_shift(n)) - 1);
  Word position = (pair & (3 | 3U << n | slot)) ^ (tail & slot);
  MATSQ_UNROLL_EVERYWHERE
  for (int k = 0; k < m; ++k) {
    // Column k times row k, as a product of integers in which no two terms meet.
    const Word q_column = (pair >> k) & (4 | 4U << n);
    const Word s_row = ((tail >> (2 * k)) & 3) | ((tail >> (2 * k + 6)) & (m > 2 ? 12 : 0));
    const Word s_column = (tail >> (k / 2 * 8 + k % 2)) & 0x55;
    const Word r_row = (pair >> (2 * k)) & (3U << (2 * n));
    position ^= (q_column * s_row) ^ (s_column * r_row);
  }
  return position;
}

/// EQ + RE, where E has its only 1 at (i, j) of P.
template <class Word>
MATSQ_INLINE Word change_outside_p(int n, Word pair, int i, int j) {
  const u32 q_row = (1U << n) - 4;
  const u32 r_column = (0x55U << (2 * n)) & ((1U << slot_shift(n)) - 1);
  return ((pair >> (j * n)) & q_row) << (i * n) | ((pair >> i) & r_column) << j;
}

/// Writes the positions of the 16 squares of a block. Each step flips one entry of P.
template <class Word>
MATSQ_INLINE void walk_block(int n, Word pair, Word tail, u32 kept, Word* squares) {
  squares[0] = first_square(n, pair, tail, kept);
  MATSQ_UNROLL_EVERYWHERE
  for (u32 step = 1; step < 16; ++step) {
    const int entry = lowest_one(step);
    const u32 p = step ^ (step >> 1);
    squares[step] = squares[step - 1] ^ change_outside_p(n, pair, entry / 2, entry % 2) ^
                    (square_of_p(n, p) ^ square_of_p(n, p ^ (1U << entry)));
  }
}

/// The blocks of each of some pairs with each of some tails, numbered from first_block.
struct Rectangle {
  u32 first_block;
  u32 first_pair;
  u32 end_pair;
  u32 first_tail;
  u32 end_tail;
};

/// What a GPU needs to walk the corners that share a table.
struct BatchOnGpu {
  MATSQ_GLOBAL u64* table;
  MATSQ_GLOBAL const u32* pairs;
  MATSQ_GLOBAL const u32* tails;
  MATSQ_GLOBAL const struct Rectangle* rectangles;  ///< and one more, where the blocks end
  u32 rectangle_count;
  u32 position_mask;
  u32 first;  ///< if it is cut, each corner has only positions first, ..., first + span
  u32 span;
};

}  // namespace matsq::kernels::gray
