#include "bench/suites/formula_baselines.hpp"

#include "theory/formula/partitions.hpp"
#include "theory/formula/rationals.hpp"

namespace matsq::benchmark {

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
        for_each_partition(2, last / factor.degree, [&](const Columns& columns, int weight) {
          throw_if_cancelled(observer);
          series[weight] += mpq_class(1, centraliser_of_columns(columns, 2, factor.degree));
        });
        return series;
      });
  scale_by_group_orders(field, 2, terms);
  return as_integers(terms);
}

}  // namespace matsq::benchmark
