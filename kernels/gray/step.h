// One step of the plain order. Squaring a matrix afresh takes n products, but flipping one entry
// changes only a row and a column of the square, by shifts and masks of the matrix. OpenCL compiles
// this file too.
#ifdef __cplusplus
#pragma once

#include "common/square.h"

namespace matsq::kernels::gray {
#endif

/// A GPU's thread walks blocks of 2^this matrices.
MATSQ_INLINE constexpr int thread_steps_log(int n) { return smaller(n * n, 9); }

/// (A + E)^2 - A^2 = EA + AE + E^2, where E has its only 1 at (i, j). Miller, section 2.
/// A word of 32 bits serves up to n = 5, and halves a GPU's work.
#ifdef __cplusplus
template <class Bits>
#endif
MATSQ_INLINE constexpr Bits change_of_square(int n, Bits a, int i, int j) {
  assert(i < n && j < n && n * n <= 8 * (int)sizeof(Bits));
  const Bits ea = ((a >> (j * n)) & (Bits)low_bits(n)) << (i * n);
  const Bits ae = ((a >> i) & (Bits)first_column_mask(n)) << j;
  const Bits ee = i == j ? (Bits)1 << (i * n + j) : 0;
  return ea ^ ae ^ ee;
}

#ifdef __cplusplus
}  // namespace matsq::kernels::gray
#endif
