#pragma once

#include <flint/ulong_extras.h>

#include <cstdint>

namespace matsq {

/// Arithmetic modulo a prime between 2^58 and 2^59.
class PrimeField {
 public:
  using Element = std::uint64_t;
  static constexpr int guaranteed_bits = 58;

  explicit PrimeField(std::uint64_t prime) : prime_(prime), inverse_(n_preinvert_limb(prime)) {}

  std::uint64_t prime() const { return prime_; }
  Element add(Element a, Element b) const { return n_addmod(a, b, prime_); }
  Element subtract(Element a, Element b) const { return n_submod(a, b, prime_); }
  Element multiply(Element a, Element b) const { return reduce(Wide{a} * b); }
  Element invert(Element a) const { return n_invmod(a, prime_); }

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
    return n_ll_mod_preinv(static_cast<std::uint64_t>(value >> 64),
                           static_cast<std::uint64_t>(value), prime_, inverse_);
  }

  std::uint64_t prime_;
  std::uint64_t inverse_;
};

}  // namespace matsq
