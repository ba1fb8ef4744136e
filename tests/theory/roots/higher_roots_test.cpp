#include <map>
#include <set>

#include "bench/suites/scrambled.hpp"
#include "direct/plain.hpp"
#include "engine/plan/field_tables.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

Matrix raised_matrix(const Matrix& base, u64 exponent) {
  if (exponent == 1) return base;
  const Matrix half = raised_matrix(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

std::string class_name(int n, u64 word) {
  std::string name;
  for (const PrimaryPart& part : find_root(Matrix::from_word(n, word), 2).conjugacy_class) {
    name += part.polynomial;
    for (const int size : part.partition) name += ':' + std::to_string(size);
  }
  return name;
}

/// For every `stride`-th matrix.
void check_by_enumeration(int n, u64 exponent, u64 stride) {
  std::map<u64, std::vector<u64>> roots;
  for (u64 a = 0; a < kernels::bit(n * n); ++a) {
    roots[kernels::direct::raise_plainly(powers_over(2, exponent), n, a)].push_back(a);
  }
  for (u64 b = 0; b < kernels::bit(n * n); b += stride) {
    CAPTURE(n, exponent, b);
    const Root found = find_root(Matrix::from_word(n, b), exponent);
    REQUIRE(found.root.has_value() == !roots[b].empty());
    REQUIRE(count_roots(found) == roots[b].size());
    std::set<std::string> classes;
    for (const u64 a : roots[b]) classes.insert(class_name(n, a));
    REQUIRE(count_root_classes(found) == classes.size());
  }
}

Matrix identity(int n) {
  Matrix matrix(n);
  for (int i = 0; i < n; ++i) matrix.set(i, i, true);
  return matrix;
}

}  // namespace

TEST_CASE("roots, their number and their classes are those of enumeration", "[theory]") {
  for (const u64 exponent : {1, 2, 3, 4, 6, 7, 12, 21}) check_by_enumeration(3, exponent, 1);
}

TEST_CASE("so they are at n = 4", "[theory][slow]") {
  for (const u64 exponent : {3, 5, 6, 15}) check_by_enumeration(4, exponent, 23);
}

TEST_CASE("a power of scrambled repeated blocks has a root", "[theory]") {
  std::mt19937_64 random(15);
  // x, x + 1, and irreducibles of orders 3, 7, 5, 9, 63 and 21.
  const u32 primes[] = {0b10, 0b11, 0b111, 0b1011, 0b11111, 0b1001001, 0b1000011, 0b1010111};
  for (const u64 exponent : {u64{3}, u64{6}, u64{9}, u64{12}, u64{63}, u64{360}, u64{31337},
                             kernels::bit(40), ~u64{0}}) {
    for (int trial = 0; trial < 12; ++trial) {
      std::vector<benchmark::CompanionBlock> blocks(1 + random() % 6);
      for (auto& block : blocks) block = {primes[random() % 8], static_cast<int>(1 + random() % 5)};
      const Matrix given = raised_matrix(scrambled_sum(blocks, random), exponent);
      const Root found = find_root(given, exponent);
      CAPTURE(exponent, trial, found.obstruction);
      REQUIRE(found.root);
      CHECK(raised_matrix(*found.root, exponent) == given);
    }
  }
}

TEST_CASE("the general count agrees with that of square roots", "[theory]") {
  std::mt19937_64 random(16);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<benchmark::CompanionBlock> blocks(1 + random() % 9);
    for (auto& block : blocks) block = {0b11, static_cast<int>(1 + random() % 6)};
    const Matrix root = scrambled_sum(blocks, random);
    const Root found = find_root(root * root, 2);
    // This prime divides the order of no matrix so small.
    const Root padded = find_root(root * root, 2 * u64{1000003});
    CHECK(count_roots(padded) == count_roots(found));
    CHECK(count_root_classes(padded) == count_root_classes(found));
  }
}

TEST_CASE("the roots of the identity are counted by the OEIS", "[theory]") {
  // A053725, for X^3 = I.
  const u64 cube_roots[] = {1, 3, 57, 1233, 75393, 19109889};
  for (int n = 1; n <= 6; ++n) CHECK(count_roots(find_root(identity(n), 3)) == cube_roots[n - 1]);
}

TEST_CASE("a count of roots that would take too long is refused", "[theory][slow]") {
  check_refused({"limit"}, [] { count_roots(find_root(identity(1500), 720720)); });
}

TEST_CASE("a matrix without a root is told why", "[theory]") {
  CHECK(contains(find_root(parse_matrix({"", "01;11"}), 3).obstruction,
                 "not cubes in their own field"));
  CHECK(contains(find_root(parse_matrix({"", "010;000;000"}), 3).obstruction, "groups of 3"));
}

}  // namespace matsq::test
