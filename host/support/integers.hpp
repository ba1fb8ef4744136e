#pragma once

#include <cstdint>
#include <matsq/core.hpp>

#include "support/errors.hpp"

namespace matsq {

inline Integer power(unsigned long base, unsigned long exponent) {
  Integer result;
  mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
  return result;
}

/// From 0 to modulus - 1, also for a negative value.
inline Integer residue_of(const Integer& value, const Integer& modulus) {
  Integer residue;
  mpz_mod(residue.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return residue;
}

/// q^(n^2).
inline Integer matrix_count(int n, unsigned long q = 2) {
  return power(q, static_cast<unsigned long>(n) * n);
}

/// The prime of which q is a power. Throws Failure::bad_input if there is none.
inline std::uint64_t characteristic(std::uint64_t q) {
  if (q < 2 || q > std::uint64_t{1} << 32) refuse("q must be a prime power up to 2^32, not {}", q);
  std::uint64_t p = 2;
  while (q % p != 0) p = p * p > q ? q : p + 1;
  std::uint64_t rest = q;
  while (rest % p == 0) rest /= p;
  if (rest != 1) refuse("q = {} is not a prime power, so there is no field of that size", q);
  return p;
}

/// Without a choice, the powers that are counted are those of the field's characteristic.
inline std::uint64_t exponent_over(std::uint64_t q, std::optional<std::uint64_t> chosen) {
  return chosen.value_or(characteristic(q));
}

inline void validate_power(std::uint64_t exponent) {
  if (exponent == 0) refuse("--power must be at least 1");
}

/// Such as "squares" or "21st powers".
inline std::string powers_in_words(std::uint64_t exponent) {
  if (exponent == 2) return "squares";
  if (exponent == 3) return "cubes";
  const std::uint64_t last = exponent % 100 / 10 == 1 ? 0 : exponent % 10;
  constexpr const char* endings[] = {"th", "st", "nd", "rd"};
  return fmt::format("{}{} powers", exponent, last <= 3 ? endings[last] : "th");
}

}  // namespace matsq
