// The corner order of method gray.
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
// Within a block a Gray code flips one entry of P at a time. docs/mathematics/methods.md has an
// example.
//
// cpu/block.hpp is that walk for a CPU, and shared_memory/walk.h for a GPU. This file has what they
// share. OpenCL compiles it too.
#ifdef __cplusplus
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::gray {
#endif

/// There are 2^this corners.
MATSQ_INLINE constexpr int corner_log(int n) { return (n - 2) * (n - 2); }

/// The squares of a corner are 2^this bits. From the low end, the place of one has its rows 0 and
/// 1, and then the first two entries of each other row. That is their order in the bitset too.
MATSQ_INLINE constexpr int corner_bits_log(int n) { return 4 * n - 4; }
MATSQ_INLINE constexpr u32 corner_words(int n) { return 1U << (corner_bits_log(n) - 6); }

/// Which word of the bitset word `word` of that corner is.
MATSQ_INLINE constexpr u64 word_in_bitset(int n, u32 corner, u32 word) {
  assert(corner < bit(corner_log(n)) && word < corner_words(n));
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

#ifdef __cplusplus
}  // namespace matsq::kernels::gray
#endif
