#pragma once

#include "theory/formula/prime_field.hpp"
#include "theory/formula/series.hpp"

namespace matsq {

/// A calculation that is written down once, and then done modulo many primes. Its values are
/// numbered, and each step adds the product of two of them to a third.
class SumOfProducts {
 public:
  using Value = std::uint32_t;
  static constexpr Value one = 0;
  /// Each takes 12 bytes.
  static constexpr std::size_t max_steps = 20'000'000;

  /// A new value, which starts as zero.
  Value add_value() { return values_++; }

  /// Throws Failure::bad_input if there are too many steps.
  void add_product(Value sum, Value a, Value b);
  static void check_steps(double steps);

  std::size_t steps() const { return steps_.size(); }

  /// `inputs` are the values after `one`, as far as they are given.
  PrimeField::Element evaluate(const PrimeField& field, const Series<PrimeField>& inputs,
                               Value result) const;

 private:
  struct Step {
    Value sum, a, b;
  };

  Value values_ = 1;
  std::vector<Step> steps_;
};

}  // namespace matsq
