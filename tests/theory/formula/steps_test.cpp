// The steps against brute force over small prime fields, which uses no rule on partitions, no
// formula for a centraliser and no recurrence for irreducible polynomials.
#include <set>

#include "harness/test.hpp"

namespace matsq::test {
namespace {

using Blocks = std::vector<int>;
using Rows = std::vector<std::vector<int>>;

void list_all_partitions(int weight, int largest, Blocks start, std::vector<Blocks>& found) {
  if (weight == 0) found.push_back(start);
  start.push_back(0);
  for (int next = std::min(weight, largest); next > 0; --next) {
    start.back() = next;
    list_all_partitions(weight - next, next, start, found);
  }
}

Rows nilpotent_with(const Blocks& blocks, int size) {
  Rows matrix(size, std::vector<int>(size));
  int first = 0;
  for (const int block : blocks) {
    for (int i = first; i + 1 < first + block; ++i) matrix[i][i + 1] = 1;
    first += block;
  }
  return matrix;
}

Rows product_modulo(int p, const Rows& a, const Rows& b) {
  Rows product(a.size(), std::vector<int>(a.size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < a.size(); ++k) {
      if (a[i][k] == 0) continue;
      for (std::size_t j = 0; j < a.size(); ++j) {
        product[i][j] = (product[i][j] + a[i][k] * b[k][j]) % p;
      }
    }
  }
  return product;
}

int rank_modulo(int p, Rows rows) {
  int rank = 0;
  for (std::size_t column = 0; column < rows.size(); ++column) {
    const auto pivot = std::find_if(rows.begin() + rank, rows.end(),
                                    [&](const std::vector<int>& row) { return row[column] != 0; });
    if (pivot == rows.end()) continue;
    std::swap(*pivot, rows[rank]);
    const std::vector<int>& used = rows[rank];
    ++rank;
    for (auto row = rows.begin() + rank; row != rows.end(); ++row) {
      while ((*row)[column] != 0) {
        for (std::size_t j = 0; j < rows.size(); ++j) (*row)[j] = ((*row)[j] + used[j]) % p;
      }
    }
  }
  return rank;
}

/// Each further power of a nilpotent matrix loses one of its rank for each block that is left.
Blocks jordan_blocks_of(int p, const Rows& nilpotent) {
  Blocks blocks;
  int rank = static_cast<int>(nilpotent.size());
  for (Rows power = nilpotent; rank > 0; power = product_modulo(p, power, nilpotent)) {
    const int lost = rank - rank_modulo(p, power);
    if (blocks.empty()) blocks.resize(lost);
    for (int i = 0; i < lost; ++i) ++blocks[i];
    rank -= lost;
  }
  return blocks;
}

/// Counts in base p, and returns false after the last value.
bool next_digits(int p, std::vector<int>& digits) {
  for (int& digit : digits) {
    digit = (digit + 1) % p;
    if (digit != 0) return true;
  }
  return false;
}

long invertible_matrices_that_commute(int p, const Rows& matrix) {
  const int size = static_cast<int>(matrix.size());
  Rows tried(size, std::vector<int>(size));
  long count = 0;
  do {
    count += product_modulo(p, tried, matrix) == product_modulo(p, matrix, tried) &&
             rank_modulo(p, tried) == size;
  } while (std::ranges::any_of(tried, [&](std::vector<int>& row) { return next_digits(p, row); }));
  return count;
}

/// Strikes out every product of two monic polynomials, and counts what is left of that degree.
long irreducibles_by_sieve(int p, int degree) {
  std::set<std::vector<int>> products;
  for (int low = 1; 2 * low <= degree; ++low) {
    // These are the coefficients of both factors, without their leading ones.
    std::vector<int> digits(degree);
    do {
      std::vector<int> product(degree + 1);
      for (int i = 0; i <= low; ++i) {
        for (int j = 0; j <= degree - low; ++j) {
          const int term = (i < low ? digits[i] : 1) * (j < degree - low ? digits[low + j] : 1);
          product[i + j] = (product[i + j] + term) % p;
        }
      }
      products.insert(product);
    } while (next_digits(p, digits));
  }
  return static_cast<long>(kernels::to_the(p, degree) - products.size());
}

}  // namespace

TEST_CASE("the steps have the partitions that powers of Jordan matrices have", "[formula]") {
  constexpr int last = 12;
  const int p = GENERATE(2, 3, 5);
  const FormulaSteps steps = formula_steps({.q = u64(p)}, last);
  for (int weight = 1; weight <= last; ++weight) {
    std::vector<Blocks> of_roots;
    list_all_partitions(weight, weight, {}, of_roots);
    std::set<Blocks> expected;
    for (const Blocks& blocks : of_roots) {
      const Rows root = nilpotent_with(blocks, weight);
      Rows power = root;
      for (int i = 1; i < p; ++i) power = product_modulo(p, power, root);
      expected.insert(jordan_blocks_of(p, power));
    }
    std::vector<Blocks> found;
    for (const PartitionStep& step : steps.partitions[weight]) found.push_back(step.blocks);
    CAPTURE(p, weight);
    CHECK(found == std::vector(expected.rbegin(), expected.rend()));
  }
}

TEST_CASE("the steps have the centraliser orders that counting gives", "[formula]") {
  const auto [p, last] = GENERATE(std::pair(2, 4), std::pair(3, 3), std::pair(5, 2));
  const FormulaSteps steps = formula_steps({.q = u64(p)}, last);
  for (int weight = 1; weight <= last; ++weight) {
    for (const PartitionStep& step : steps.partitions[weight]) {
      CHECK(step.centraliser_orders[0] ==
            invertible_matrices_that_commute(p, nilpotent_with(step.blocks, weight)));
    }
    CHECK(steps.gl_orders[weight] ==
          invertible_matrices_that_commute(p, nilpotent_with({}, weight)));
  }
}

TEST_CASE("the centraliser orders of degree 2 are those of matrices over the prime field",
          "[formula]") {
  // This is the companion matrix of x^2 + x + 1, once and twice.
  const FormulaSteps steps = formula_steps({}, 4);
  CHECK(steps.partitions[1][0].centraliser_orders[1] ==
        invertible_matrices_that_commute(2, {{0, 1}, {1, 1}}));
  CHECK(steps.partitions[2][0].centraliser_orders[1] ==
        invertible_matrices_that_commute(2,
                                         {{0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 1}}));
}

TEST_CASE("the steps have the numbers of irreducibles that a sieve leaves", "[formula]") {
  const auto [p, last] = GENERATE(std::pair(2, 13), std::pair(3, 7), std::pair(5, 5));
  for (const DegreeStep& step : formula_steps({.q = u64(p), .invertible = true}, last).degrees) {
    CHECK(step.irreducibles == irreducibles_by_sieve(p, step.degree));
    CHECK(step.exponent == step.irreducibles - (step.degree == 1 ? 1 : 0));
  }
}

TEST_CASE("the factors multiply out to the series, and that to the terms", "[formula]") {
  constexpr int last = 7;
  const Sequence sequence = GENERATE(Sequence{}, Sequence{.invertible = true}, Sequence{.q = 3});
  const FormulaSteps steps = formula_steps(sequence, last);
  std::vector<Rational> product(last + 1);
  product[0] = 1;
  for (const DegreeStep& step : steps.degrees) {
    for (long turn = 0; turn < step.exponent; ++turn) {
      for (int i = last; i > 0; --i) {
        for (int weight = 1; weight * step.degree <= i; ++weight) {
          product[i] += step.factor[weight] * product[i - weight * step.degree];
        }
      }
    }
  }
  CHECK(product == steps.series);
  const std::vector<Integer> terms = formula(sequence, last);
  for (int i = 1; i <= last; ++i) {
    CHECK(product[i] * steps.gl_orders[i] == terms[i]);
    // F times F'/F is F'.
    Rational derivative = 0;
    for (int j = 0; j < i; ++j) derivative += product[j] * steps.logarithmic_derivative[i - 1 - j];
    CHECK(derivative == i * product[i]);
  }
}

TEST_CASE("the steps modulo a number are the exact ones, reduced", "[formula]") {
  const u64 modulus = GENERATE(u64{11 * 13}, u64{1000000007}, u64{18446744073709551557U});
  const FormulaSteps exact = formula_steps({}, 9);
  const FormulaSteps reduced = reduce_modulo(exact, modulus);
  const auto is_residue = [&](const Rational& residue, const Rational& value) {
    const Integer difference = residue.get_num() * value.get_den() - value.get_num();
    return residue.get_den() == 1 && residue >= 0 && residue < modulus && difference % modulus == 0;
  };
  CHECK(std::ranges::equal(reduced.series, exact.series, is_residue));
  CHECK(
      std::ranges::equal(reduced.logarithmic_derivative, exact.logarithmic_derivative, is_residue));
  CHECK(std::ranges::equal(reduced.degrees[1].factor, exact.degrees[1].factor, is_residue));
  CHECK(std::ranges::equal(reduced.terms, exact.terms, is_residue));
  CHECK(std::ranges::equal(reduced.gl_orders, exact.gl_orders, is_residue));
  CHECK(is_residue(reduced.partitions[9].back().centraliser_orders[0], exact.gl_orders[9]));
}

TEST_CASE("a modulus that meets a denominator of the steps is refused", "[formula]") {
  check_refused({"divides the denominator 31", "C([1], 32)"},
                [] { reduce_modulo(formula_steps({}, 5), 31); });
  check_refused({"shares the factor 2", "C([1, 1], 2)"},
                [] { reduce_modulo(formula_steps({}, 2), 22); });
  CHECK(reduce_modulo(formula_steps({}, 4), 31).terms[4] == 31096 % 31);
}

TEST_CASE("the steps reach the published terms at their limit, and refuse more", "[formula]") {
  CHECK(formula_steps({}, 40).terms.back() == published("squares.txt")[40]);
  CHECK(formula_steps({}, 0).terms == std::vector<Integer>{1});
  check_refused({"0 to 40", "41"}, [] { formula_steps({}, 41); });
  check_refused({"0 to 20"}, [] { formula_steps({.q = 17}, 21); });
  for (const Sequence& other :
       {Sequence{.classes = true}, {.power = 3}, {.family = Family::cyclic}}) {
    check_refused({"paper's case"}, [&] { formula_steps(other, 3); });
  }
}

}  // namespace matsq::test
