// Exact terms from their residues modulo word-size primes.
// FLINT declares its conversions to GMP only if gmp.h came first.
#include <gmp.h>
// Hence this order.
#include <flint/fmpz.h>

#include <cmath>
#include <span>

#include "formula/prime_field.hpp"
#include "formula/series.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"

namespace matsq {
namespace {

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

/// There are q^(n^2) matrices. Their classes number at most q^n for each partition of n.
std::size_t primes_for_term(const Sequence& sequence, int n) {
  const double q_bits = std::log2(static_cast<double>(sequence.q));
  const double bits = sequence.classes ? n * (q_bits + 1) : q_bits * n * n;
  return static_cast<std::size_t>((bits + 1) / PrimeField::guaranteed_bits) + 1;
}

/// Primes that divide no q^k - 1 for k <= last, so that every centraliser order is a unit.
std::vector<mp_limb_t> choose_primes(std::size_t count, std::uint64_t q, int last) {
  std::vector<mp_limb_t> primes;
  for (mp_limb_t prime = mp_limb_t{1} << PrimeField::guaranteed_bits; primes.size() < count;) {
    prime = n_nextprime(prime, 1);
    const PrimeField field(prime);
    int order = 1;
    for (mp_limb_t x = q; x != 1 && order <= last; x = field.multiply(x, q)) ++order;
    if (order > last) primes.push_back(prime);
  }
  return primes;
}

}  // namespace

std::vector<Integer> formula(const Sequence& sequence, int last, const Observer& observer,
                             std::optional<int> threads) {
  const std::uint64_t p = characteristic(sequence.q);
  if (last < 0 || last > max_term(sequence)) {
    refuse("N must be from 0 to {} for q = {}, not {}", max_term(sequence), sequence.q, last);
  }
  validate_threads(threads);
  const int team = threads ? *threads : usable_cores();

  // Neighbouring terms share a number of primes, and so the tables for remaindering.
  constexpr std::size_t most_groups = 32;
  constexpr std::size_t smallest_step = 64;
  const std::size_t all_primes = primes_for_term(sequence, last);
  const std::size_t group_step =
      std::max(all_primes / most_groups + 1, std::min(all_primes, smallest_step));
  const auto group_of = [&](int n) { return (primes_for_term(sequence, n) - 1) / group_step + 1; };
  const auto primes_in = [&](std::size_t group) {
    return std::min(group * group_step, all_primes);
  };
  const std::size_t groups = group_of(last);

  // Prime 0 is the spare: it takes no part in remaindering, and checks the result.
  const std::vector<mp_limb_t> primes = choose_primes(all_primes + 1, sequence.q, last);
  const std::vector<Integer> irreducibles =
      irreducible_counts(sequence.q, last, sequence.invertible);
  std::vector<std::vector<mp_limb_t>> residues(last + 1);
  for (int n = 0; n <= last; ++n) residues[n].resize(primes_in(group_of(n)) + 1);

  parallel_for(primes.size(), team, "residues", observer, [&](std::size_t i) {
    Series<PrimeField> counts;
    for (const Integer& count : irreducibles) {
      counts.push_back(mpz_fdiv_ui(count.get_mpz_t(), primes[i]));
    }
    const Series<PrimeField> terms = sequence_terms(PrimeField(primes[i]), sequence, p, counts);
    for (int n = last; n >= 0 && i < residues[n].size(); --n) residues[n][i] = terms[n];
  });

  std::vector<Integer> terms(last + 1);
  parallel_for(groups, team, "remaindering", observer, [&](std::size_t i) {
    const std::size_t group = groups - i;
    Remaindering remaindering({&primes[1], primes_in(group)});
    for (int n = 0; n <= last; ++n) {
      if (group_of(n) != group) continue;
      terms[n] = remaindering.combine(&residues[n][1]);
      if (mpz_fdiv_ui(terms[n].get_mpz_t(), primes[0]) != residues[n][0]) {
        fail(Failure::mismatch, "term {} fails its check modulo the spare prime", n);
      }
    }
  });
  return terms;
}

}  // namespace matsq
