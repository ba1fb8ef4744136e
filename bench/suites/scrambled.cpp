#include "bench/suites/scrambled.hpp"

#include "theory/roots/dense.hpp"
#include "theory/roots/polynomial.hpp"

namespace matsq::benchmark {
namespace {

Dense random_unitriangular(int size, std::mt19937_64& random) {
  Matrix matrix = random_matrix(size, random);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) matrix.set(i, j, i == j);
  }
  return Dense(matrix);
}

}  // namespace

Matrix random_matrix(int size, std::mt19937_64& random) {
  Matrix matrix(size);
  for (int i = 0; i < size * size; ++i) matrix.set(i / size, i % size, random() % 2 != 0);
  return matrix;
}

Matrix scrambled_sum(const std::vector<CompanionBlock>& blocks, std::mt19937_64& random) {
  std::vector<Polynomial> polynomials;
  int size = 0;
  for (const CompanionBlock& block : blocks) {
    Polynomial base;
    for (int i = 0; i < 32; ++i) base.set_coefficient(i, ((block.polynomial >> i) & 1) != 0);
    size += polynomials.emplace_back(base.power(block.exponent)).degree();
  }
  Matrix sum(size);
  int corner = 0;
  for (const Polynomial& polynomial : polynomials) {
    const int last = corner + polynomial.degree() - 1;
    for (int i = corner; i <= last; ++i) {
      if (i < last) sum.set(i, i + 1, true);
      sum.set(last, i, polynomial.coefficient(i - corner));
    }
    corner = last + 1;
  }
  const Dense lower = random_unitriangular(size, random).transposed();
  const Dense basis = lower * random_unitriangular(size, random);
  return (basis.inverse() * Dense(sum) * basis).to_matrix();
}

}  // namespace matsq::benchmark
