// The slower ways to the formula's terms, in GMP rationals. The tests use them as references too.
#pragma once

#include <matsq/formula.hpp>

namespace matsq::benchmark {

/// The product's own recurrence, without the primes.
std::vector<Integer> terms_in_rationals(const Sequence& sequence, int last,
                                        const Observer& observer);

/// The squares over GF(2) by the algorithm of Miller's appendix: one centraliser order for every
/// allowed partition.
std::vector<Integer> terms_by_partitions(bool invertible, int last, const Observer& observer);

}  // namespace matsq::benchmark
