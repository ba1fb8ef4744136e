#include "bench/suites/formula_baselines.hpp"

#include "support/errors.hpp"
#include "support/integers.hpp"
#include "theory/formula/series.hpp"

namespace matsq::benchmark {
namespace {

struct Rationals {
  using Element = mpq_class;

  static Element add(const Element& a, const Element& b) { return a + b; }
  static Element subtract(const Element& a, const Element& b) { return a - b; }
  static Element multiply(const Element& a, const Element& b) { return a * b; }
  static Element invert(const Element& a) { return 1 / a; }

  Element dot(const Element* a, const Element* b, int count) const {
    throw_if_cancelled(observer);
    Element sum = 0;
    for (int i = 0; i < count; ++i) sum += a[i] * b[i];
    return sum;
  }
  static Element residue(const Integer& value) { return value; }

  const Observer& observer;
};

std::vector<Integer> as_integers(const Series<Rationals>& terms) {
  std::vector<Integer> integers;
  for (const mpq_class& term : terms) {
    if (term.get_den() != 1) fail(Failure::mismatch, "a term is not an integer");
    integers.push_back(term.get_num());
  }
  return integers;
}

/// Dickson's formula at q = 2^degree.
Integer centraliser_of_columns(const std::vector<int>& columns, unsigned long degree) {
  Integer order = 1;
  unsigned long exponent = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    exponent += static_cast<unsigned long>(columns[i]) * columns[i];
    const int multiplicity = columns[i] - (i + 1 < columns.size() ? columns[i + 1] : 0);
    for (int j = 1; j <= multiplicity; ++j) {
      order *= power(2, degree * j) - 1;
      exponent -= j;
    }
  }
  return order << degree * exponent;
}

/// Adds 1/C for `columns` and for all its extensions in which no odd column repeats.
void add_partitions(std::vector<int>& columns, int weight, int degree, Series<Rationals>& series,
                    const Observer& observer) {
  throw_if_cancelled(observer);
  series[weight] += mpq_class(1, centraliser_of_columns(columns, degree));
  int longest = static_cast<int>(series.size()) - 1 - weight;
  if (!columns.empty()) longest = std::min(longest, columns.back() - columns.back() % 2);
  for (int next = 1; next <= longest; ++next) {
    columns.push_back(next);
    add_partitions(columns, weight + next, degree, series, observer);
    columns.pop_back();
  }
}

}  // namespace

std::vector<Integer> terms_in_rationals(const Sequence& sequence, int last,
                                        const Observer& observer) {
  return as_integers(
      sequence_terms(Rationals{observer}, sequence, factors_of(sequence, last), last));
}

std::vector<Integer> terms_by_partitions(bool invertible, int last, const Observer& observer) {
  const Rationals field{observer};
  Series<Rationals> terms = product_of_factors(
      field, factors_of({.invertible = invertible}, last), last, [&](const Factor& factor) {
        Series<Rationals> series(last / factor.degree + 1, 0);
        std::vector<int> columns;
        add_partitions(columns, 0, factor.degree, series, observer);
        return series;
      });
  scale_by_group_orders(field, 2, terms);
  return as_integers(terms);
}

}  // namespace matsq::benchmark
