#pragma once

// FLINT declares its conversions to GMP only if gmp.h came first.
#include <matsq/core.hpp>
// Hence this order.
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>
#if __has_include(<flint/nmod.h>)
#include <flint/nmod.h>
#endif

#include <cstdint>

namespace matsq {

/// Arithmetic modulo a prime between 2^58 and 2^59.
class PrimeField {
 public:
  using Element = std::uint64_t;
  static constexpr int guaranteed_bits = 58;

  explicit PrimeField(std::uint64_t prime) { nmod_init(&modulus_, prime); }

  std::uint64_t prime() const { return modulus_.n; }
  Element add(Element a, Element b) const { return n_addmod(a, b, modulus_.n); }
  Element subtract(Element a, Element b) const { return n_submod(a, b, modulus_.n); }
  Element multiply(Element a, Element b) const { return nmod_mul(a, b, modulus_); }
  Element invert(Element a) const { return n_invmod(a, modulus_.n); }
  Element residue(const Integer& value) const { return mpz_fdiv_ui(value.get_mpz_t(), modulus_.n); }

  /// The sum of a[i] b[i] for i < count. Nearly all of the formula's time is spent here.
  Element dot(const Element* a, const Element* b, int count) const {
    constexpr int most_without_overflow = 1024;
    if (count > most_without_overflow) {
      return add(
          dot(a, b, most_without_overflow),
          dot(a + most_without_overflow, b + most_without_overflow, count - most_without_overflow));
    }
    Wide sum = 0;
#pragma GCC unroll 4
    for (int i = 0; i < count; ++i) sum += Wide{a[i]} * b[i];
    return reduce(sum);
  }

 private:
  __extension__ using Wide = unsigned __int128;

  Element reduce(Wide value) const {
    Element rest = 0;
    NMOD2_RED2(rest, static_cast<Element>(value >> 64), static_cast<Element>(value), modulus_);
    return rest;
  }

  nmod_t modulus_{};
};

}  // namespace matsq
