// Counts the families over small fields from their definitions, one matrix at a time.
#pragma once

#include <matsq/formula.hpp>

namespace matsq::test {

/// For q a prime or 4, and q^(n^2) up to some hundred thousand.
Integer count_by_brute_force(const Sequence& sequence, int n);

}  // namespace matsq::test
