#include "theory/roots/polynomial.hpp"

#include <flint/nmod_poly_factor.h>

#include <memory>

namespace matsq {

Polynomial Polynomial::inverse_modulo(const Polynomial& modulus) const {
  Polynomial common;
  Polynomial inverse;
  Polynomial unused;
  nmod_poly_xgcd(common.value_, inverse.value_, unused.value_, value_, modulus.value_);
  return inverse;
}

Polynomial Polynomial::minimal_polynomial(const Polynomial& irreducible) const {
  const Modulus modulus(irreducible);
  nmod_berlekamp_massey_t recurrence;
  nmod_berlekamp_massey_init(recurrence, 2);
  Polynomial next = monomial(0);
  for (int i = 0; i < 2 * irreducible.degree(); ++i, next = modulus.multiply(next, *this)) {
    nmod_berlekamp_massey_add_point(recurrence, next.coefficient(0) ? 1 : 0);
  }
  nmod_berlekamp_massey_reduce(recurrence);
  Polynomial result;
  nmod_poly_set(result.value_, nmod_berlekamp_massey_V_poly(recurrence));
  nmod_berlekamp_massey_clear(recurrence);
  return result;
}

bool Polynomial::is_irreducible() const {
  // FLINT's test does not stop early at a small factor, which nine in ten large polynomials have.
  // The irreducibles whose degree divides d are the factors of x^(2^d) + x.
  for (int d = 1; 2 * d <= degree() && 1 << d <= 4 * degree(); ++d) {
    Polynomial small_irreducibles = monomial(1 << d);
    small_irreducibles.set_coefficient(1, true);
    if (gcd(small_irreducibles).degree() > 0) return false;
  }
  return nmod_poly_is_irreducible(value_) != 0;
}

std::vector<std::pair<Polynomial, int>> Polynomial::factors() const {
  if (degree() == 1) return {{*this, 1}};
  nmod_poly_factor_t found;
  nmod_poly_factor_init(found);
  const std::unique_ptr<nmod_poly_factor_struct, void (*)(nmod_poly_factor_struct*)> owner(
      found, nmod_poly_factor_clear);
  nmod_poly_factor(found, value_);
  std::vector<std::pair<Polynomial, int>> result(found->num);
  for (std::size_t i = 0; i < result.size(); ++i) {
    nmod_poly_set(result[i].first.value_, found->p + i);
    result[i].second = static_cast<int>(found->exp[i]);
  }
  return result;
}

bool Polynomial::operator<(const Polynomial& other) const {
  if (degree() != other.degree()) return degree() < other.degree();
  for (int power = degree(); power >= 0; --power) {
    if (coefficient(power) != other.coefficient(power)) return other.coefficient(power);
  }
  return false;
}

std::string Polynomial::text() const {
  std::string result;
  for (int power = degree(); power >= 0; --power) {
    if (!coefficient(power)) continue;
    if (!result.empty()) result += " + ";
    result += power == 0 ? "1" : "x";
    if (power > 1) result += "^" + std::to_string(power);
  }
  return result;
}

Modulus::Modulus(Polynomial polynomial) : polynomial_(std::move(polynomial)) {
  const int length = polynomial_.degree() + 1;
  nmod_poly_reverse(inverse_.value_, polynomial_.value_, length);
  nmod_poly_inv_series(inverse_.value_, inverse_.value_, length);
}

Polynomial Modulus::multiply(const Polynomial& a, const Polynomial& b) const {
  Polynomial product;
  nmod_poly_mulmod_preinv(product.value_, a.value_, b.value_, polynomial_.value_, inverse_.value_);
  return product;
}

Polynomial Modulus::power(const Polynomial& base, const Integer& exponent) const {
  Polynomial result = Polynomial::monomial(0);
  for (auto bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
    result = multiply(result, result);
    if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = multiply(result, base);
  }
  return result;
}

}  // namespace matsq
