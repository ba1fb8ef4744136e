// The terms and the steps modulo a user's number, for the paper's variant with the Chinese
// remainder theorem. The exact values are reduced, so the modulus need not suit matsq's own
// arithmetic.
#include <fmt/ranges.h>

#include <matsq/formula_steps.hpp>

#include "support/integers.hpp"

namespace matsq {
namespace {

/// Every denominator of the steps divides a product of centraliser orders, so only those are tried.
void check_denominators(const FormulaSteps& steps, std::uint64_t modulus) {
  for (const std::vector<PartitionStep>& of_weight : steps.partitions) {
    for (const PartitionStep& partition : of_weight) {
      for (std::size_t i = 0; i < partition.centraliser_orders.size(); ++i) {
        const Integer& order = partition.centraliser_orders[i];
        const Integer common = gcd(order, Integer(modulus));
        if (common == 1) continue;
        refuse(
            "{} the denominator {}, which is the centraliser order C([{}], {}); for the steps, the "
            "modulus must be prime to q and to q^k - 1 for every k up to {}",
            common == modulus ? fmt::format("the modulus {} divides", modulus)
                              : fmt::format("the modulus {} shares the factor {} with", modulus,
                                            common.get_str()),
            order.get_str(), fmt::join(partition.blocks, ", "),
            power(steps.sequence.q, i + 1).get_str(), steps.n);
      }
    }
  }
}

void reduce_fractions(std::vector<Rational>& fractions, const Integer& modulus) {
  for (Rational& fraction : fractions) {
    Integer inverse;
    if (mpz_invert(inverse.get_mpz_t(), fraction.get_den_mpz_t(), modulus.get_mpz_t()) == 0) {
      refuse("the denominator {} has no inverse modulo {}", fraction.get_den().get_str(),
             modulus.get_str());
    }
    fraction = residue_of(fraction.get_num() * inverse, modulus);
  }
}

}  // namespace

void validate_modulus(std::uint64_t modulus) {
  if (modulus < 2) refuse("--mod must be from 2 to 2^64 - 1, not {}", modulus);
}

std::vector<Integer> reduce_modulo(std::vector<Integer> terms, std::uint64_t modulus) {
  validate_modulus(modulus);
  for (Integer& term : terms) term = residue_of(term, modulus);
  return terms;
}

FormulaSteps reduce_modulo(FormulaSteps steps, std::uint64_t modulus) {
  validate_modulus(modulus);
  if (steps.modulus) refuse("these steps have been reduced already");
  check_denominators(steps, modulus);
  steps.modulus = modulus;
  for (std::vector<PartitionStep>& of_weight : steps.partitions) {
    for (PartitionStep& partition : of_weight) {
      partition.centraliser_orders = reduce_modulo(partition.centraliser_orders, modulus);
    }
  }
  for (DegreeStep& step : steps.degrees) {
    step.irreducibles = residue_of(step.irreducibles, modulus);
    step.exponent = residue_of(step.exponent, modulus);
    reduce_fractions(step.factor, modulus);
  }
  reduce_fractions(steps.series, modulus);
  reduce_fractions(steps.logarithmic_derivative, modulus);
  steps.gl_orders = reduce_modulo(steps.gl_orders, modulus);
  steps.terms = reduce_modulo(steps.terms, modulus);
  return steps;
}

}  // namespace matsq
