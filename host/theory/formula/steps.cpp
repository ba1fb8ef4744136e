// The paper's algorithm as it is written, partition by partition and in rational numbers, keeping
// every intermediate value.
#include <algorithm>
#include <matsq/formula_steps.hpp>

#include "support/integers.hpp"
#include "theory/formula/partitions.hpp"
#include "theory/formula/rationals.hpp"

namespace matsq {
namespace {

void add_degrees(FormulaSteps& steps) {
  const std::vector<Integer> counts = irreducible_counts(steps.sequence.q, steps.n, false);
  for (int degree = 1; degree <= steps.n; ++degree) {
    const int left_out = degree == 1 && steps.sequence.invertible ? 1 : 0;
    std::vector<Rational> factor(steps.n / degree + 1);
    factor[0] = 1;
    steps.degrees.push_back({degree, counts[degree], counts[degree] - left_out, factor});
  }
}

/// Also adds the term of each partition to the factors.
void add_partitions(FormulaSteps& steps, const Observer& observer) {
  const std::uint64_t q = steps.sequence.q;
  steps.partitions.resize(steps.n + 1);
  for_each_partition(characteristic(q), steps.n, [&](const Columns& columns, int weight) {
    throw_if_cancelled(observer);
    PartitionStep partition{blocks_of(columns), {}};
    for (int degree = 1; weight > 0 && degree * weight <= steps.n; ++degree) {
      const Integer order = centraliser_of_columns(columns, q, degree);
      steps.degrees[degree - 1].factor[weight] += Rational(1, order);
      partition.centraliser_orders.push_back(order);
    }
    steps.partitions[weight].push_back(std::move(partition));
  });
  for (std::vector<PartitionStep>& of_weight : steps.partitions) {
    std::ranges::sort(of_weight, std::greater{}, &PartitionStep::blocks);
  }
}

void multiply_out(FormulaSteps& steps, const Observer& observer) {
  const Rationals field{observer};
  std::vector<Factor> factors;
  factors.reserve(steps.degrees.size());
  for (const DegreeStep& step : steps.degrees) {
    factors.push_back({.degree = step.degree, .type = 1, .k = 0, .count = step.exponent});
  }
  steps.series = product_of_factors(field, factors, steps.n, [&](const Factor& factor) {
    return steps.degrees[factor.degree - 1].factor;
  });
  // That function gives z F'/F, whose first coefficient is zero.
  const Series<Rationals> shifted = logarithmic_derivative(field, steps.series);
  steps.logarithmic_derivative.assign(shifted.begin() + 1, shifted.end());

  Series<Rationals> orders(steps.n + 1, 1);
  scale_by_group_orders(field, steps.sequence.q, orders);
  steps.gl_orders = as_integers(orders);
  Series<Rationals> terms = steps.series;
  scale_by_group_orders(field, steps.sequence.q, terms);
  steps.terms = as_integers(terms);
}

}  // namespace

bool has_steps(const Sequence& sequence) {
  return sequence.family == Family::powers && !sequence.classes &&
         power_of(sequence) == characteristic(sequence.q);
}

int max_steps_term(const Sequence& sequence) {
  // There the steps fill some tens of megabytes as text.
  return sequence.q <= 16 ? 40 : 20;
}

FormulaSteps formula_steps(const Sequence& sequence, int n, const Observer& observer) {
  if (!has_steps(sequence)) {
    refuse(
        "the steps are those of the paper's case, the p-th powers in characteristic p, so they do "
        "not go with --classes, another --family or another --power");
  }
  if (n < 0 || n > max_steps_term(sequence)) {
    refuse("for the steps, n must be from 0 to {} for q = {}, not {}", max_steps_term(sequence),
           sequence.q, n);
  }
  FormulaSteps steps;
  steps.sequence = sequence;
  steps.n = n;
  add_degrees(steps);
  add_partitions(steps, observer);
  multiply_out(steps, observer);
  if (steps.terms != formula(sequence, n)) {
    fail(Failure::mismatch, "the steps do not multiply out to the terms of the formula");
  }
  return steps;
}

}  // namespace matsq
