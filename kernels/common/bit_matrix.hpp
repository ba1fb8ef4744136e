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
/// A word of 32 bits serves up to n = 5, and halves a GPU's work.
template <class Word>
MATSQ_INLINE constexpr Word change_of_square(int n, Word a, int i, int j) {
  const Word ea = ((a >> (j * n)) & static_cast<Word>(low_bits(n))) << (i * n);
  const Word ae = ((a >> i) & static_cast<Word>(first_column_mask(n))) << j;
  const Word ee = i == j ? Word{1} << (i * n + j) : 0;
  return ea ^ ae ^ ee;
}

}  // namespace matsq::kernels
