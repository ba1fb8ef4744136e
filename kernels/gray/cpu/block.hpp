// The walk of one block on a CPU. Its 16 squares are wanted as places in the table of their corner
// (gray/corner.h), so the pair and the tail are packed in just that order, and a step of the Gray
// code is a few shifts and masks. A Word is a u32, or a vector of them with a block in each lane.
#pragma once

#include "gray/corner.h"

namespace matsq::kernels::gray {

// A pair is the position of [QR Q; R 0]. A tail has columns 0 and 1 of S in a byte, two bits a row,
// and then columns 2 and 3.

/// The position of P^2, where P = [a b; c d] is the number with bits a, b, c, d.
MATSQ_INLINE constexpr u32 square_of_p(int n, u32 p) {
  const u32 b = (p >> 1) & 1;
  const u32 c = (p >> 2) & 1;
  const u32 trace = (p ^ (p >> 3)) & 1;
  const u32 row_0 = ((p & 1) ^ (b & c)) | (b & trace) << 1;
  const u32 row_1 = (c & trace) | ((p >> 3) ^ (b & c)) << 1;
  return row_0 | row_1 << n;
}

/// With P = 0 the square is [QR QS; SR RQ + S^2].
template <class Word>
MATSQ_INLINE Word first_square(int n, Word pair, Word tail) {
  const int m = n - 2;
  Word position = pair & (3 | 3U << n);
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
  const u32 r_column = (0x55U << (2 * n)) & ((1U << corner_bits_log(n)) - 1);
  return ((pair >> (j * n)) & q_row) << (i * n) | ((pair >> i) & r_column) << j;
}

/// Writes the positions of the 16 squares of a block. Each step flips one entry of P.
template <class Word>
MATSQ_INLINE void walk_block(int n, Word pair, Word tail, Word* squares) {
  squares[0] = first_square(n, pair, tail);
  MATSQ_UNROLL_EVERYWHERE
  for (u32 step = 1; step < 16; ++step) {
    const int entry = lowest_one(step);
    const u32 p = step ^ (step >> 1);
    squares[step] = squares[step - 1] ^ change_outside_p(n, pair, entry / 2, entry % 2) ^
                    (square_of_p(n, p) ^ square_of_p(n, p ^ (1U << entry)));
  }
}

/// The blocks of each of some pairs with each of some tails.
struct Rectangle {
  u32 first_pair;
  u32 end_pair;
  u32 first_tail;
  u32 end_tail;
};

}  // namespace matsq::kernels::gray
