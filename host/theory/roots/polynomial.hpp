#pragma once

// FLINT declares its conversions to GMP only if gmp.h came first.
#include <matsq/core.hpp>
// Hence this order.
#include <flint/nmod_poly.h>

#include <string>
#include <utility>
#include <vector>

namespace matsq {

/// A polynomial over GF(2), on FLINT.
class Polynomial {
 public:
  Polynomial() { nmod_poly_init(value_, 2); }
  Polynomial(const Polynomial& other) : Polynomial() { nmod_poly_set(value_, other.value_); }
  Polynomial(Polynomial&& other) noexcept : Polynomial() { nmod_poly_swap(value_, other.value_); }
  Polynomial& operator=(Polynomial other) noexcept {
    nmod_poly_swap(value_, other.value_);
    return *this;
  }
  ~Polynomial() { nmod_poly_clear(value_); }

  static Polynomial monomial(int power) {
    Polynomial result;
    result.set_coefficient(power, true);
    return result;
  }

  /// -1 for zero.
  int degree() const { return static_cast<int>(nmod_poly_degree(value_)); }
  bool coefficient(int power) const { return nmod_poly_get_coeff_ui(value_, power) != 0; }
  void set_coefficient(int power, bool value) {
    nmod_poly_set_coeff_ui(value_, power, value ? 1 : 0);
  }

  Polynomial operator*(const Polynomial& other) const { return with(nmod_poly_mul, other.value_); }
  Polynomial operator/(const Polynomial& other) const { return with(nmod_poly_div, other.value_); }
  Polynomial operator%(const Polynomial& other) const { return with(nmod_poly_rem, other.value_); }
  /// The quotient by x^places.
  Polynomial operator>>(int places) const { return with(nmod_poly_shift_right, places); }
  Polynomial operator<<(int places) const { return with(nmod_poly_shift_left, places); }
  Polynomial gcd(const Polynomial& other) const { return with(nmod_poly_gcd, other.value_); }
  Polynomial power(int exponent) const { return with(nmod_poly_pow, exponent); }

  /// For a modulus that shares no factor with this.
  Polynomial inverse_modulo(const Polynomial& modulus) const;

  /// The polynomial of least degree of which this, modulo an irreducible, is a root.
  Polynomial minimal_polynomial(const Polynomial& irreducible) const;

  bool is_irreducible() const;

  /// The irreducible factors with their exponents.
  std::vector<std::pair<Polynomial, int>> factors() const;

  bool operator==(const Polynomial& other) const {
    return nmod_poly_equal(value_, other.value_) != 0;
  }

  /// By degree, then as binary numbers.
  bool operator<(const Polynomial& other) const;

  /// Such as "x^2 + x + 1".
  std::string text() const;

 private:
  friend class Modulus;

  template <class Operation, class Operand>
  Polynomial with(Operation operation, Operand operand) const {
    Polynomial result;
    operation(result.value_, value_, operand);
    return result;
  }

  nmod_poly_t value_;
};

/// Products modulo a polynomial of positive degree. Operands must be reduced.
class Modulus {
 public:
  explicit Modulus(Polynomial polynomial);

  const Polynomial& polynomial() const { return polynomial_; }
  Polynomial multiply(const Polynomial& a, const Polynomial& b) const;
  Polynomial power(const Polynomial& base, const Integer& exponent) const;

 private:
  Polynomial polynomial_;
  Polynomial inverse_;  ///< of its reverse, as a power series
};

}  // namespace matsq
