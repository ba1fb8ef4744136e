// Exact integers from their residues modulo word-size primes.
#pragma once

#include "theory/formula/prime_field.hpp"
// After gmp.h, which that brings.
#include <flint/fmpz.h>

#include <span>
#include <vector>

namespace matsq {

/// FLINT's tables for the Chinese remainder theorem.
class Remaindering {
 public:
  explicit Remaindering(std::span<const mp_limb_t> primes) {
    fmpz_comb_init(comb_, primes.data(), static_cast<slong>(primes.size()));
    fmpz_comb_temp_init(scratch_, comb_);
    fmpz_init(value_);
  }
  Remaindering(const Remaindering&) = delete;
  Remaindering& operator=(const Remaindering&) = delete;
  ~Remaindering() {
    fmpz_clear(value_);
    fmpz_comb_temp_clear(scratch_);
    fmpz_comb_clear(comb_);
    flint_cleanup();  // FLINT's caches are per thread, and this thread is short-lived
  }

  Integer combine(const mp_limb_t* residues) {
    fmpz_multi_CRT_ui(value_, residues, comb_, scratch_, 0);
    Integer result;
    fmpz_get_mpz(result.get_mpz_t(), value_);
    return result;
  }

 private:
  fmpz_comb_t comb_;
  fmpz_comb_temp_t scratch_;
  fmpz_t value_;
};

/// How many primes determine a number of so many bits.
inline std::size_t primes_for_bits(double bits) {
  return static_cast<std::size_t>((bits + 1) / PrimeField::guaranteed_bits) + 1;
}

/// Primes that divide no q^k - 1 for k <= last, so that every centraliser order is a unit.
std::vector<mp_limb_t> choose_primes(std::size_t count, std::uint64_t q, int last);

}  // namespace matsq
