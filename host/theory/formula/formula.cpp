// Exact terms from their residues modulo word-size primes.
#include <cmath>

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"
#include "theory/formula/residues.hpp"
#include "theory/formula/series.hpp"

namespace matsq {
namespace {

/// There are q^(n^2) matrices. Their classes number at most q^n for each partition of n.
std::size_t primes_for_term(const Sequence& sequence, int n) {
  const double q_bits = std::log2(static_cast<double>(sequence.q));
  const double bits = sequence.classes ? n * (q_bits + 1) : q_bits * n * n;
  return primes_for_bits(bits);
}

}  // namespace

std::vector<Integer> formula(const Sequence& sequence, int last, const Observer& observer,
                             std::optional<int> threads) {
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
  const std::vector<Factor> factors = factors_of(sequence, last);
  std::vector<std::vector<mp_limb_t>> residues(last + 1);
  for (int n = 0; n <= last; ++n) residues[n].resize(primes_in(group_of(n)) + 1);

  parallel_for(primes.size(), team, "residues", observer, [&](std::size_t i) {
    const Series<PrimeField> terms = sequence_terms(PrimeField(primes[i]), sequence, factors, last);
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
