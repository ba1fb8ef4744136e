#include "theory/roots/sum_of_products.hpp"

#include "support/errors.hpp"

namespace matsq {

void SumOfProducts::add_product(Value sum, Value a, Value b) {
  check_steps(static_cast<double>(steps_.size() + 1));
  steps_.push_back({sum, a, b});
}

void SumOfProducts::check_steps(double steps) {
  if (steps <= max_steps) return;
  refuse("the roots cannot be counted: the blocks make a sum of over {} steps, which is the limit",
         max_steps);
}

PrimeField::Element SumOfProducts::evaluate(const PrimeField& field,
                                            const Series<PrimeField>& inputs, Value result) const {
  Series<PrimeField> values(values_, 0);
  values[one] = 1;
  std::ranges::copy(inputs, values.begin() + 1);
  for (const Step& step : steps_) {
    values[step.sum] = field.add(values[step.sum], field.multiply(values[step.a], values[step.b]));
  }
  return values[result];
}

}  // namespace matsq
