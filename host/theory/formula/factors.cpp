#include "theory/formula/factors.hpp"

#include <map>

#include "support/integers.hpp"

namespace matsq {
namespace {

/// How many irreducibles of this degree, other than X, have roots that are m-th powers in the field
/// `times` times larger than their own.
Integer irreducibles_with_roots(std::uint64_t q, std::uint64_t m, int degree, int times) {
  const Integer units = power(q, static_cast<unsigned long>(degree) * times) - 1;
  const Integer powers = units / gcd(units, Integer(m));
  std::map<int, Integer> of_degree;  // elements that are such powers, by their exact degree
  for (int j = 1; j <= degree; ++j) {
    if (degree % j != 0) continue;
    Integer elements = gcd(power(q, j) - 1, powers);
    for (const auto& [smaller, count] : of_degree) {
      if (j % smaller == 0) elements -= count;
    }
    of_degree[j] = elements;
  }
  return of_degree[degree] / degree;
}

}  // namespace

std::vector<Factor> factors_of(const Sequence& sequence, int last) {
  const std::uint64_t exponent = power_of(sequence);
  const std::uint64_t p = characteristic(sequence.q);
  std::uint64_t m = exponent;
  while (m % p == 0) m /= p;
  const std::uint64_t k = exponent / m;

  std::vector<Factor> factors;
  for (int degree = 1; degree <= last; ++degree) {
    std::map<int, Integer> by_type;
    for (int type = 1; degree * type <= last; ++type) {
      if (m % type != 0) continue;
      Integer count = irreducibles_with_roots(sequence.q, m, degree, type);
      for (const auto& [smaller, its_count] : by_type) {
        if (type % smaller == 0) count -= its_count;
      }
      by_type[type] = count;
      if (count != 0) factors.push_back({degree, type, k, count});
    }
  }
  if (sequence.invertible || last == 0) return factors;
  // X alone is split by all of E. The first factor is that of degree 1 and type 1.
  if (m == 1) {
    ++factors[0].count;
  } else {
    factors.push_back({1, 1, exponent, 1});
  }
  return factors;
}

}  // namespace matsq
