// The search solves many tiny linear systems over GF(2). Here an 8 x 8 matrix is one word with a
// row in each byte, so that a product is a few operations, and the code is the same for every n.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::sliced {

/// Entry (i, j) is bit 8i + j. Vectors are rows, and multiply from the left.
using Matrix8x8 = u64;

constexpr Matrix8x8 column_zero_8x8 = 0x0101010101010101;
constexpr Matrix8x8 identity_8x8 = 0x8040201008040201;

/// A mask of rows from, ..., to - 1.
MATSQ_INLINE constexpr Matrix8x8 row_mask_8x8(int from, int to) {
  return low_bits(8 * to) & ~low_bits(8 * from);
}

MATSQ_INLINE constexpr u32 row_8x8(Matrix8x8 matrix, int i) { return (matrix >> (8 * i)) & 0xFF; }

/// Column j, moved to column 0. Its integer product with a vector is their outer product.
MATSQ_INLINE constexpr Matrix8x8 column_8x8(Matrix8x8 matrix, int j) {
  return (matrix >> j) & column_zero_8x8;
}

/// Column j as a vector.
MATSQ_INLINE constexpr u32 column_vector_8x8(Matrix8x8 matrix, int j) {
  return (column_8x8(matrix, j) * 0x0102040810204080) >> 56;
}

/// A mask of the rows i for which bit i of the vector is set.
MATSQ_INLINE constexpr Matrix8x8 chosen_rows(u32 vector) {
  // Copies of four bits, shifted by 0, 7, 14 and 21, put bit i at the start of byte i.
  const auto four_rows = [](u32 bits) { return ((bits * 0x00204081) & 0x01010101) * 0xFF; };
  return Matrix8x8{four_rows(vector >> 4)} << 32 | four_rows(vector & 15);
}

/// On the CPU a look-up shortens the search's chains of dependent products.
struct ChosenRowsTable {
  Matrix8x8 masks[256] = {};

  constexpr ChosenRowsTable() {
    for (u32 vector = 0; vector < 256; ++vector) masks[vector] = chosen_rows(vector);
  }
};
inline constexpr ChosenRowsTable chosen_rows_table;

/// The product of a vector and a matrix.
MATSQ_INLINE u32 times(u32 vector, Matrix8x8 matrix) {
#ifdef __CUDA_ARCH__
  const u64 rows = matrix & chosen_rows(vector);
#else
  const u64 rows = matrix & chosen_rows_table.masks[vector];
#endif
  u32 sum = static_cast<u32>(rows) ^ static_cast<u32>(rows >> 32);
  sum ^= sum >> 16;
  return (sum ^ (sum >> 8)) & 0xFF;
}

/// a b, given that only the inner indices from, ..., to - 1 contribute.
MATSQ_INLINE Matrix8x8 multiply(Matrix8x8 a, Matrix8x8 b, int from, int to) {
  Matrix8x8 product = 0;
  for (int j = from; j < to; ++j) product ^= column_8x8(a, j) * row_8x8(b, j);
  return product;
}

/// The first `rows` rows, n bits apart as in bit_matrix.hpp.
MATSQ_INLINE u64 pack_rows(int n, Matrix8x8 matrix, int rows) {
  u64 packed = 0;
  for (int i = 0; i < rows; ++i) packed |= (matrix >> (i * (8 - n))) & (low_bits(n) << (i * n));
  return packed;
}

/// The inverse of pack_rows, into rows from, ..., to - 1.
MATSQ_INLINE constexpr Matrix8x8 unpack_rows(int width, u64 packed, int from, int to) {
  Matrix8x8 matrix = 0;
  for (int i = from; i < to; ++i) {
    matrix |= ((packed >> ((i - from) * width)) & low_bits(width)) << (8 * i);
  }
  return matrix;
}

/// A linear map that is known on a growing subspace. Its completions are image + unknown * V.
struct PartialMap {
  Matrix8x8 unknown;  ///< projects away from the known subspace
  Matrix8x8 image;
  u32 open;  ///< the non-zero columns of `unknown`

  /// Nothing known yet on the coordinates from, ..., to - 1.
  static MATSQ_INLINE constexpr PartialMap on(int from, int to) {
    return {identity_8x8 & row_mask_8x8(from, to), 0,
            static_cast<u32>(low_bits(to) & ~low_bits(from))};
  }

  /// Learns x -> y, given residue = x * unknown, which is not zero, and correction = y + x * image.
  MATSQ_INLINE void learn(u32 residue, u32 correction) {
    assert(residue != 0 && (residue & ~open) == 0);
    const int pivot = lowest_one(residue);
    const Matrix8x8 column = column_8x8(unknown, pivot);
    unknown ^= column * residue;
    image ^= column * correction;
    open ^= u32{1} << pivot;
  }

  /// The non-zero columns of `unknown`, side by side from column 0.
  MATSQ_INLINE Matrix8x8 open_columns() const {
    Matrix8x8 columns = 0;
    int count = 0;
    for (u32 rest = open; rest != 0; rest &= rest - 1) {
      columns |= column_8x8(unknown, lowest_one(rest)) << count++;
    }
    return columns;
  }
};

}  // namespace matsq::kernels::sliced
