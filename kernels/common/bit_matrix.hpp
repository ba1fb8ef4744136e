// An n x n matrix over GF(2) in one word: entry (i, j) is bit i*n + j.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels {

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

/// (A + E)^2 - A^2 = EA + AE + E^2, where E has its only 1 at (i, j). Miller, section 2.
MATSQ_INLINE constexpr u64 change_of_square(int n, u64 a, int i, int j) {
  const u64 ea = row_of(n, a, j) << (i * n);
  const u64 ae = ((a >> i) & first_column_mask(n)) << j;
  const u64 ee = i == j ? bit(i * n + j) : 0;
  return ea ^ ae ^ ee;
}

}  // namespace matsq::kernels
