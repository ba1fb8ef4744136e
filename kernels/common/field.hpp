// Matrices over GF(q), for method direct. Entry (i, j) is digit i*n + j of a number in base q.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels {

constexpr u32 max_field_size = 256;
/// 512 GiB of bitset, or 256 windows of 2 GiB.
constexpr int max_direct_log = 42;

/// An element is its coefficients in base p. The tables are in the memory of whoever reads them.
struct Field {
  u32 q = 2;
  const u8* tables = nullptr;  ///< sums, products, negatives and inverses, one after another

  MATSQ_INLINE u32 table_bytes() const { return 2 * q * (q + 1); }
  MATSQ_INLINE u32 add(u32 a, u32 b) const { return tables[a * q + b]; }
  MATSQ_INLINE u32 multiply(u32 a, u32 b) const { return tables[(q + a) * q + b]; }
  MATSQ_INLINE u32 negative(u32 a) const { return tables[2 * q * q + a]; }
  MATSQ_INLINE u32 inverse(u32 a) const { return tables[(2 * q + 1) * q + a]; }
};

struct Powers {
  Field field;
  u64 exponent = 2;
};

MATSQ_INLINE constexpr u64 to_the(u64 base, int exponent) {
  u64 result = 1;
  for (int i = 0; i < exponent; ++i) result *= base;
  return result;
}

}  // namespace matsq::kernels
