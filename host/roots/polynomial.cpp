#include "roots/polynomial.hpp"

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

}  // namespace matsq
