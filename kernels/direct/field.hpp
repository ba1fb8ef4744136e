// Method direct needs a number for each matrix over GF(q), and the field's arithmetic on any
// device. Entry (i, j) is digit i*n + j of a number in base q, and the arithmetic is by tables.
#pragma once

#include "common/unit.hpp"

namespace matsq::kernels::direct {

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

MATSQ_INLINE Field field_of(const Powers& powers) { return {powers.q, powers.field_tables}; }

}  // namespace matsq::kernels::direct
