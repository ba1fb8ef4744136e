// A slice has too many roots to find one by one. A patch is a set of them that the search finds in
// one go: an affine space of S, and for each S an affine space of [P Q]. Here A = [P Q; R S], with
// X = [R S] its last k rows, and G is a generalised inverse of R.
#pragma once

#include "sliced/matrix8x8.hpp"
#include "sliced/shape.hpp"

namespace matsq::kernels::sliced {

/// The last k rows T that all squares in a slice share.
template <class AnyShape>
MATSQ_INLINE Matrix8x8 slice_target(AnyShape shape, u64 slice) {
  Matrix8x8 rows = 0;
  MATSQ_UNROLL
  for (int i = 0; i < max_fixed_rows; ++i) {
    if (i < shape.k) rows |= ((slice >> (i * shape.n)) & low_bits(shape.n)) << (8 * i);
  }
  return rows << (8 * shape.m);
}

/// Matrices of m rows are packed into 32 bits, n bits a row, as positions in a slice are.
/// This is the one whose column 0 is all ones.
template <class AnyShape>
MATSQ_INLINE constexpr u32 packed_column_zero(AnyShape shape) {
  u32 column = 0;
  MATSQ_UNROLL
  for (int i = 0; i < max_size; ++i) column |= i < shape.m ? u32{1} << (i * shape.n) : 0;
  return column;
}

/// A packed matrix times rows[from, to), whose other rows are zero.
template <class AnyShape, class Lanes>
MATSQ_INLINE Lanes packed_product(AnyShape shape, Lanes packed, const Lanes* rows, int from,
                                  int to) {
  Lanes product{};
  MATSQ_UNROLL
  for (int j = 0; j < max_size; ++j) {
    if (j >= from && j < to) product ^= ((packed >> j) & packed_column_zero(shape)) * rows[j];
  }
  return product;
}

/// Roots with a common stem R, and with [P Q] = top + G S X. Each column of `kernel` may be added
/// to any of the n columns of `top`, and each column of `bottom` to any of the k columns of S.
struct alignas(16) Patch {
  Matrix8x8 last;    ///< X, moved up to row 0
  Matrix8x8 bottom;  ///< moved likewise
  u32 top;           ///< packed, as are the next two
  u32 inverse;
  u32 kernel;
  u8 top_columns;
  u8 bottom_columns;
  u8 slice;  ///< for a caller that searches several slices at once
};

/// G T, the top with which every patch starts.
template <class AnyShape>
MATSQ_INLINE u32 first_top(AnyShape shape, u32 inverse, Matrix8x8 target) {
  u32 rows[max_size];
  MATSQ_UNROLL
  for (int j = 0; j < max_size; ++j) rows[j] = row_8x8(target, j);
  return packed_product(shape, inverse, rows, shape.m, shape.n);
}

/// A patch has 2^patch_log roots.
template <class AnyShape>
MATSQ_INLINE int patch_log(AnyShape shape, const Patch& patch) {
  return shape.n * patch.top_columns + shape.k * patch.bottom_columns;
}

/// Each of the k - m relations of a stem of full rank fixes S on at most two vectors.
template <class AnyShape>
MATSQ_INLINE constexpr int sure_bottom_columns(AnyShape shape) {
  return shape.k - 2 * (shape.k - shape.m);
}

/// Adds the columns from these on, as the bits of `choice` say: first those of the top.
template <class AnyShape>
MATSQ_INLINE Patch moved_patch(AnyShape shape, Patch patch, int first_top, int first_bottom,
                               u32 choice) {
  MATSQ_NO_UNROLL
  for (int column = first_top; column < patch.top_columns; ++column, choice >>= shape.n) {
    const auto row = static_cast<u32>(choice & low_bits(shape.n));
    patch.top ^= ((patch.kernel >> column) & packed_column_zero(shape)) * row;
  }
  MATSQ_NO_UNROLL
  for (int column = first_bottom; choice != 0; ++column, choice >>= shape.k) {
    const auto row = static_cast<u32>(choice & low_bits(shape.k)) << shape.m;
    patch.last ^= column_8x8(patch.bottom, column) * row;
  }
  return patch;
}

/// Root number `choice` of a patch, by plain multiplication.
template <class AnyShape>
MATSQ_INLINE Matrix8x8 root_in_patch(AnyShape shape, const Patch& patch, u32 choice) {
  const int n = shape.n;
  const int m = shape.m;
  const Patch moved = moved_patch(shape, patch, 0, 0, choice);
  const Matrix8x8 last = moved.last << (8 * m);
  const Matrix8x8 solved =
      multiply(unpack_rows(n, patch.inverse, 0, m), multiply(last, last, m, n), m, n);
  return last ^ unpack_rows(n, moved.top, 0, m) ^ solved;
}

template <class AnyShape>
MATSQ_INLINE Matrix8x8 square_in_patch(AnyShape shape, const Patch& patch, u32 choice) {
  const Matrix8x8 root = root_in_patch(shape, patch, choice);
  return multiply(root, root, 0, shape.n);
}

}  // namespace matsq::kernels::sliced
