#pragma once

#include <matsq/core.hpp>

namespace matsq {

/// 2^(n^2).
inline Integer matrix_count(int n) { return Integer(1) << static_cast<unsigned long>(n) * n; }

inline Integer power(unsigned long base, unsigned long exponent) {
  Integer result;
  mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
  return result;
}

}  // namespace matsq
