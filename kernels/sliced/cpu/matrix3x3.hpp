// The parts of a root of n = 6 are 3 x 3 matrices. Each is a number of nine bits here, with entry
// (i, j) in bit 3i + j, so that one octal digit is a row. An argument of these functions is either
// one matrix, or a vector with a matrix in each lane.
#pragma once

#include <type_traits>

#include "common/portable.hpp"

namespace matsq::kernels::sliced {

constexpr u32 count_of_3x3 = 512;
constexpr u16 identity_3x3 = 0421;

/// The product is the sum over j of column j of a times row j of b. Multiplying those two as
/// integers copies the row to wherever the column has a 1.
template <class Left, class Right>
MATSQ_INLINE constexpr auto product_3x3(Left a, Right b) {
  const auto term = [&](int j) __attribute__((always_inline)) {
    return static_cast<Left>((a >> j) & 0111) * static_cast<Right>((b >> (3 * j)) & 7);
  };
  using Result = std::conditional_t<(sizeof(Left) > sizeof(Right)), Left, Right>;
  return static_cast<Result>(term(0) ^ term(1) ^ term(2));
}

/// This is [a, b] = a b + b a.
template <class Left, class Right>
MATSQ_INLINE constexpr auto commutator_3x3(Left a, Right b) {
  return static_cast<decltype(product_3x3(a, b))>(product_3x3(a, b) ^ product_3x3(b, a));
}

/// Takes three columns from each of three rows, which lie `stride` bits apart.
MATSQ_INLINE constexpr u16 part_3x3(u64 rows, int stride, int first_column) {
  const u64 moved = rows >> first_column;
  return (moved & 7) | (moved >> stride & 7) << 3 | (moved >> (2 * stride) & 7) << 6;
}

}  // namespace matsq::kernels::sliced
