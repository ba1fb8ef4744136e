// An n x n matrix over GF(2) in one word: entry (i, j) is bit i*n + j.
// OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels {
#endif

MATSQ_INLINE constexpr u64 row_of(int n, u64 matrix, int i) {
  return (matrix >> (i * n)) & low_bits(n);
}

/// The matrix whose column 0 is all ones.
MATSQ_INLINE constexpr u64 first_column_mask(int n) { return low_bits(n * n) / low_bits(n); }

/// The sum over j of (column j) times (row j).
MATSQ_INLINE constexpr u64 square(int n, u64 matrix) {
  u64 result = 0;
  for (int j = 0; j < n; ++j) {
    result ^= ((matrix >> j) & first_column_mask(n)) * row_of(n, matrix, j);
  }
  return result;
}

#ifdef __cplusplus
}  // namespace matsq::kernels
#endif
