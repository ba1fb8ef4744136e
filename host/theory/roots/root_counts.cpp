#include <cmath>

#include "support/integers.hpp"
#include "theory/formula/residues.hpp"
#include "theory/roots/criterion.hpp"
#include "theory/roots/root_sum.hpp"

namespace matsq {
namespace {

/// Roots commute with the matrix. Their classes are partitions with a colour for each irreducible.
double most_bits(const PrimaryPart& part, const RootSum& sum, bool weighted) {
  double commuting = 0;
  double weight = 0;
  for (const long column : columns_of(part)) {
    commuting += static_cast<double>(part.degree * column * column);
    weight += static_cast<double>(column);
  }
  const double colours = sum.preimage_count();
  if (weighted) return commuting;
  return std::min(
      {commuting, 3.71 * std::sqrt(colours * weight), weight * (1 + std::log2(colours))});
}

Integer count_for_part(const PrimaryPart& part, std::uint64_t power, int type, bool weighted,
                       const Observer& observer) {
  constexpr double most_work = 4e9;
  const RootSum sum(part, power, type, observer);
  const std::size_t needed = primes_for_bits(most_bits(part, sum, weighted));
  const Integer order = weighted ? centraliser_order({part}) : 1;
  const auto unit_orders = static_cast<int>(weighted ? part.degree * part.partition.size() : 0);
  const double work =
      static_cast<double>(needed) *
      static_cast<double>(sum.steps() + unit_orders + mpz_size(order.get_mpz_t()) / 4);
  if (work > most_work) {
    refuse(
        "the roots cannot be counted: the blocks of {} need {:.1e} steps, and the limit is {:.0e}",
        part.polynomial, work, most_work);
  }
  // The last prime takes no part in remaindering, and checks the result.
  const std::vector<mp_limb_t> primes = choose_primes(needed + 1, 2, unit_orders);
  std::vector<mp_limb_t> residues;
  for (const mp_limb_t prime : primes) {
    throw_if_cancelled(observer);
    if (observer.on_progress) {
      observer.on_progress(
          {"counting roots",
           static_cast<double>(residues.size()) / static_cast<double>(primes.size()),
           {},
           {}});
    }
    const PrimeField field(prime);
    residues.push_back(field.multiply(field.residue(order), sum.evaluate(field, weighted)));
  }
  Integer count = Remaindering({primes.data(), needed}).combine(residues.data());
  if (PrimeField(primes.back()).residue(count) != residues.back()) {
    fail(Failure::mismatch, "the number of roots fails its check modulo the spare prime");
  }
  return count;
}

Integer count_over_parts(const Root& result, bool weighted, const Observer& observer) {
  validate_power(result.power);
  if (result.types.size() != result.conjugacy_class.size()) return 0;
  Integer count = 1;
  for (std::size_t i = 0; i < result.types.size(); ++i) {
    count *= count_for_part(result.conjugacy_class[i], result.power, result.types[i], weighted,
                            observer);
  }
  return count;
}

}  // namespace

Integer count_roots(const Root& result, const Observer& observer) {
  if (result.power == 2) return count_square_roots(result.conjugacy_class, observer);
  return count_over_parts(result, true, observer);
}

Integer count_root_classes(const Root& result, const Observer& observer) {
  return count_over_parts(result, false, observer);
}

}  // namespace matsq
