#pragma once

#include <gmpxx.h>
#include <mpfi.h>

#include <matsq/core.hpp>

namespace matsq {

/// A real number between two bounds that are always rounded outward. Results take the precision
/// of the left operand.
class Interval {
 public:
  Interval(long precision, long value) {
    mpfi_init2(value_, precision);
    mpfi_set_si(value_, value);
  }
  Interval(const Interval& other) : Interval(other.precision(), 0) { *this = other; }
  Interval& operator=(const Interval& other) {
    if (this != &other) mpfi_set(value_, other.value_);
    return *this;
  }
  ~Interval() { mpfi_clear(value_); }

  long precision() const { return mpfi_get_prec(value_); }

  Interval operator+(const Interval& other) const { return with(mpfi_add, other.value_); }
  Interval operator-(const Interval& other) const { return with(mpfi_sub, other.value_); }
  Interval operator*(const Interval& other) const { return with(mpfi_mul, other.value_); }
  Interval operator/(const Interval& other) const { return with(mpfi_div, other.value_); }
  Interval operator*(const Integer& factor) const { return with(mpfi_mul_z, factor.get_mpz_t()); }
  /// Divided by 2^bits.
  Interval operator>>(long bits) const { return with(mpfi_div_2si, bits); }
  Interval exp() const { return with(mpfi_exp); }
  Interval log1p() const { return with(mpfi_log1p); }

  /// Widened by 2^-bits on either side.
  Interval give_or_take(long bits) const {
    Interval error(precision(), 0);
    mpfi_interv_si(error.value_, -1, 1);
    return *this + (error >> bits);
  }

  /// The integer part, if both bounds have the same one.
  std::optional<Integer> floor() const {
    Integer low;
    Integer high;
    mpfr_get_z(low.get_mpz_t(), &value_->left, MPFR_RNDD);
    mpfr_get_z(high.get_mpz_t(), &value_->right, MPFR_RNDD);
    if (mpfi_bounded_p(value_) == 0 || low != high) return std::nullopt;
    return low;
  }

 private:
  template <class Operation, class... Operands>
  Interval with(Operation operation, Operands... operands) const {
    Interval result(precision(), 0);
    operation(result.value_, value_, operands...);
    return result;
  }

  mpfi_t value_;
};

}  // namespace matsq
