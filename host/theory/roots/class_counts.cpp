// Centraliser orders (Dickson's formula; Miller, section 3) and numbers of roots.
// Throughout q = 2^degree, and [m]! = (q - 1)(q^2 - 1)...(q^m - 1).
#include "support/errors.hpp"
#include "theory/roots/criterion.hpp"

namespace matsq {
namespace {

long triangle(long m) { return m * (m + 1) / 2; }

/// The size of the matrices in a class. Refuses a class that no matrix has.
int size_of(const ConjugacyClass& parts) {
  long size = 0;
  for (const PrimaryPart& part : parts) {
    for (const int block : part.partition) {
      size += static_cast<long>(block) * part.degree;
      if (block < 1 || part.degree < 1 || size > Matrix::max_size) {
        refuse("a class has positive blocks and degrees, and a size up to {}", Matrix::max_size);
      }
    }
  }
  return static_cast<int>(size);
}

/// value (q^j - 1), in linear time.
void multiply_by_factor(Integer& value, long degree, long j) {
  value = (value << degree * j) - value;
}

Integer q_factorial(long degree, long m) {
  Integer product = 1;
  for (long j = 1; j <= m; ++j) multiply_by_factor(product, degree, j);
  return product;
}

Integer local_centraliser_order(const PrimaryPart& part) {
  const std::vector<long> columns = columns_of(part);
  Integer order = 1;
  long exponent = 0;
  for (std::size_t i = 0; i + 1 < columns.size(); ++i) {
    const long multiplicity = columns[i] - columns[i + 1];
    order *= q_factorial(part.degree, multiplicity);
    exponent += columns[i] * columns[i] - triangle(multiplicity);
  }
  return order << part.degree * exponent;
}

/// The sum over e of terms[top - 2e] q^(e(e+1)/2) / [e]!, by Horner's rule.
Integer sum_over_even_blocks(const std::vector<Integer>& terms, long top, long degree) {
  Integer sum = 0;
  for (long e = 0; e <= top / 2; ++e) {
    multiply_by_factor(sum, degree, e);
    sum += terms[top - 2 * e] << degree * triangle(e);
  }
  mpz_divexact(sum.get_mpz_t(), sum.get_mpz_t(), q_factorial(degree, top / 2).get_mpz_t());
  return sum;
}

/// The sum of C(mu) / C(lambda) over all lambda that square to mu. If lambda has o_i Jordan blocks
/// of size 2i - 1 and e_i of size 2i, then mu has m_i = o_i + 2 e_i + o_(i+1) of size i. So the sum
/// is a chain over i with state o_i, whose links are [m_i]! / ([o_i]! [e_i]!) times a power of q.
Integer local_root_count(const PrimaryPart& part, const Observer& observer) {
  const long degree = part.degree;
  const std::vector<long> columns = columns_of(part);
  std::vector<Integer> by_state(columns[0] - columns[1] + 1, 1);
  long exponent = 0;  // the power of q that all states share
  for (std::size_t i = 0; columns[i] != 0; ++i) {
    const long multiplicity = columns[i] - columns[i + 1];
    const long parity = columns[i] % 2;
    exponent += (columns[i] * columns[i] - parity) / 2 - triangle(multiplicity);
    Integer quotient = 1;  // [m]! / [o]!
    for (long o = multiplicity; o >= 0; multiply_by_factor(quotient, degree, o--)) {
      throw_if_cancelled(observer);
      if (o % 2 == parity) by_state[o] = (by_state[o] * quotient) << degree * ((o + parity) / 2);
    }

    std::vector<Integer> next(columns[i + 1] - columns[i + 2] + 1, 0);
    for (long o = columns[i + 1] % 2; o < std::ssize(next) && o <= multiplicity; o += 2) {
      throw_if_cancelled(observer);
      next[o] = sum_over_even_blocks(by_state, multiplicity - o, degree);
    }
    by_state = std::move(next);
  }
  if (exponent < 0) return by_state[0] >> -degree * exponent;
  return by_state[0] << degree * exponent;
}

}  // namespace

Integer count_square_roots(const ConjugacyClass& conjugacy_class, const Observer& observer) {
  size_of(conjugacy_class);
  Integer count = 1;
  for (const PrimaryPart& part : conjugacy_class) count *= local_root_count(part, observer);
  return count;
}

Integer centraliser_order(const ConjugacyClass& conjugacy_class) {
  size_of(conjugacy_class);
  Integer order = 1;
  for (const PrimaryPart& part : conjugacy_class) order *= local_centraliser_order(part);
  return order;
}

Integer class_size(const ConjugacyClass& conjugacy_class) {
  const int n = size_of(conjugacy_class);
  return (q_factorial(1, n) << triangle(n - 1)) / centraliser_order(conjugacy_class);
}

}  // namespace matsq
