#include "theory/roots/field_root.hpp"

#include <random>

#include "support/errors.hpp"

namespace matsq {
namespace {

Integer units_of(const Polynomial& prime) { return (Integer(1) << prime.degree()) - 1; }

Polynomial x_in(const Modulus& field) { return Polynomial::monomial(1) % field.polynomial(); }

/// A unit whose order is the whole power of the prime l in the order of the group.
Polynomial sylow_generator(const Modulus& field, unsigned long l, const Integer& cofactor) {
  const Integer sylow_order = units_of(field.polynomial()) / cofactor;
  std::mt19937_64 random(l);
  for (;;) {
    Polynomial unit;
    for (int i = field.polynomial().degree() - 1; i >= 0; --i) {
      unit.set_coefficient(i, random() % 2 == 1);
    }
    unit = field.power(unit, cofactor);
    if (field.power(unit, sylow_order / l).degree() > 0) return unit;
  }
}

/// Corrects `root` in the Sylow subgroup of the prime l, by trying its elements.
void correct_for(const Modulus& field, unsigned long l, const Integer& exponent, Polynomial& root) {
  const Integer units = units_of(field.polynomial());
  Integer cofactor = units;
  while (cofactor % l == 0) cofactor /= l;
  const Integer sylow_order = units / cofactor;
  const Integer tries = sylow_order / gcd(sylow_order, exponent);
  if (tries == 1) return;
  const Polynomial generator = sylow_generator(field, l, cofactor);
  const Polynomial step = field.power(generator, exponent * cofactor % sylow_order);
  const Polynomial wanted = field.power(x_in(field), cofactor);
  Polynomial found = field.power(root, exponent * cofactor);
  long steps = 0;
  for (; steps < tries && found != wanted; ++steps) found = field.multiply(found, step);
  root = field.multiply(root, field.power(generator, steps));
}

/// For an x that has one. An inverse of the exponent deals with the primes that do not divide it.
/// One that does needs work only if its square divides 2^d - 1. It then divides d or is a Wieferich
/// prime, so it is small, and so is the search.
Polynomial root_of_x(const Modulus& field, const Integer& exponent) {
  const Integer units = units_of(field.polynomial());
  Integer coprime = units;
  for (Integer common = gcd(coprime, exponent); common != 1; common = gcd(coprime, common)) {
    coprime /= common;
  }
  Integer inverse = 0;
  if (coprime > 1) mpz_invert(inverse.get_mpz_t(), exponent.get_mpz_t(), coprime.get_mpz_t());
  Polynomial root = field.power(x_in(field), inverse);
  Integer shared = gcd(units, exponent);
  for (unsigned long l = 3; l <= 4096; l += 2) {
    if (shared % l != 0) continue;
    while (shared % l == 0) shared /= l;
    correct_for(field, l, exponent, root);
  }
  if (field.power(root, exponent) != x_in(field)) {
    fail(Failure::mismatch, "a root in the field of {} fails its check", field.polynomial().text());
  }
  return root;
}

}  // namespace

int type_dividing(const Polynomial& prime, std::uint64_t power, int multiple) {
  const Integer units = units_of(prime);
  const Integer index = gcd(units, Integer(power));
  if (index == 1) return 1;
  const Modulus field(prime);
  // Its order says how far x is from being a power.
  const Polynomial obstacle = field.power(x_in(field), units / index);
  for (int type = 1; type <= multiple; ++type) {
    if (multiple % type != 0 || power % type != 0) continue;
    if (field.power(obstacle, index / gcd(units, Integer(power / type))).degree() == 0) return type;
  }
  return 0;
}

Polynomial root_polynomial(const Polynomial& prime, std::uint64_t power, int type) {
  const Polynomial minimal = root_of_x(Modulus(prime), power / type).minimal_polynomial(prime);
  Polynomial spread;
  for (int i = minimal.degree(); i >= 0; --i) {
    spread.set_coefficient(i * type, minimal.coefficient(i));
  }
  return spread;
}

}  // namespace matsq
