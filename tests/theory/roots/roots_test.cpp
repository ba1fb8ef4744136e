#include <map>

#include "bench/suites/scrambled.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

using benchmark::CompanionBlock;
using Partitions = std::map<std::string, std::vector<int>>;

void check_every_matrix(int n) {
  std::vector<int> roots(kernels::bit(n * n));
  for (u64 a = 0; a < roots.size(); ++a) ++roots[kernels::square(n, a)];
  for (u64 b = 0; b < roots.size(); ++b) {
    const Matrix matrix = Matrix::from_word(n, b);
    const SquareRoot result = square_root(matrix);
    CAPTURE(n, b);
    REQUIRE(result.root.has_value() == (roots[b] > 0));
    REQUIRE(count_square_roots(result.conjugacy_class) == roots[b]);
    if (result.root) REQUIRE(*result.root * *result.root == matrix);
  }
}

/// Blocks of a few small polynomials, so that they repeat, and the partitions that they make.
std::vector<CompanionBlock> random_blocks(std::mt19937_64& random, Partitions& partitions) {
  const std::vector<std::pair<u32, std::string>> primes{
      {0b10, "x"}, {0b11, "x + 1"}, {0b111, "x^2 + x + 1"}, {0b1101, "x^3 + x^2 + 1"}};
  std::vector<CompanionBlock> blocks(1 + random() % 12);
  for (CompanionBlock& block : blocks) {
    const auto& [bits, name] = primes[random() % primes.size()];
    block = {bits, static_cast<int>(1 + random() % 7)};
    partitions[name].push_back(block.exponent);
    std::ranges::sort(partitions[name], std::greater{});
  }
  return blocks;
}

/// The paper's rule: in the conjugate partition no odd part repeats.
bool allowed_by_columns(const std::vector<int>& partition) {
  const auto column = [&](int i) {
    return std::ranges::count_if(partition, [i](int part) { return part > i; });
  };
  for (int i = 0; i < partition[0]; ++i) {
    if (column(i) % 2 == 1 && column(i + 1) == column(i)) return false;
  }
  return true;
}

/// Adds C(mu) / C(lambda) for each lambda of weight `rest` beyond its parts so far that squares to
/// mu.
void add_roots_plainly(const PrimaryPart& mu, PrimaryPart lambda, int rest, Integer& sum) {
  if (rest == 0) {
    std::vector<int> halves;
    for (const int part : lambda.partition) halves.insert(halves.end(), {(part + 1) / 2, part / 2});
    std::erase(halves, 0);
    if (std::ranges::is_permutation(halves, mu.partition)) {
      sum += centraliser_order({mu}) / centraliser_order({lambda});
    }
    return;
  }
  const int largest = lambda.partition.empty() ? rest : std::min(rest, lambda.partition.back());
  lambda.partition.push_back(0);
  for (int part = 1; part <= largest; ++part) {
    lambda.partition.back() = part;
    add_roots_plainly(mu, lambda, rest - part, sum);
  }
}

}  // namespace

TEST_CASE("roots and their number agree with brute force up to n = 3", "[theory]") {
  for (int n = 1; n <= 3; ++n) check_every_matrix(n);
}

TEST_CASE("roots and their number agree with brute force at n = 4", "[theory][slow]") {
  check_every_matrix(4);
  CountRequest request = cpu_request(4, Method::sliced);
  request.audit_words = 1024;
  CHECK(count(request).audited_matrices == 65536);
}

TEST_CASE("the decision equals the enumerated bit in samples at n = 5 and 6", "[theory][slow]") {
  for (CountRequest request :
       {cpu_request(5, Method::sliced, {1, 4}), cpu_request(6, Method::sliced, {1000, 4096}),
        cpu_request(6, Method::orbits)}) {
    request.audit_words = 44;
    CHECK(count(request).audited_matrices == 44 * 64);
  }
}

TEST_CASE("scrambled block structures are recovered, and their squares have roots", "[theory]") {
  std::mt19937_64 random(8);
  for (int trial = 0; trial < 150; ++trial) {
    Partitions built;
    const Matrix matrix = benchmark::scrambled_sum(random_blocks(random, built), random);
    const SquareRoot result = square_root(matrix);
    Partitions found;
    bool allowed = true;
    for (const PrimaryPart& part : result.conjugacy_class) {
      found[part.polynomial] = part.partition;
      allowed = allowed && allowed_by_columns(part.partition);
    }
    CHECK(found == built);
    CHECK(result.root.has_value() == allowed);
    CHECK(is_square(matrix) == allowed);

    const Matrix square = matrix * matrix;
    const std::optional<Matrix> root = square_root(square).root;
    CHECK((root && *root * *root == square));
  }
}

TEST_CASE("random squares have roots at sizes around a word", "[theory]") {
  std::mt19937_64 random(9);
  for (const int size : {63, 64, 65, 128, 200}) {
    const Matrix matrix = benchmark::random_matrix(size, random);
    const std::optional<Matrix> root = square_root(matrix * matrix).root;
    CHECK((root && *root * *root == matrix * matrix));
  }
}

TEST_CASE("the count of roots equals the sum over partitions", "[theory]") {
  std::mt19937_64 random(10);
  for (int trial = 0; trial < 60; ++trial) {
    PrimaryPart mu{"", 1 + trial % 3, {}};
    int weight = 0;
    while (weight < 14) weight += mu.partition.emplace_back(1 + random() % 3);
    Integer expected = 0;
    add_roots_plainly(mu, {"", mu.degree, {}}, weight, expected);
    CHECK(count_square_roots({mu}) == expected);
  }
}

TEST_CASE("zero has as many roots as OEIS A053722 says", "[theory]") {
  int n = 0;
  for (const int expected : {1, 4, 22, 316, 6976, 373024}) {
    const ConjugacyClass zero = square_root(Matrix(++n)).conjugacy_class;
    CHECK(count_square_roots(zero) == expected);
    CHECK(class_size(zero) == 1);
  }
}

TEST_CASE("class sizes at n = 3 equal the numbers of matrices in them", "[theory]") {
  std::map<std::string, std::pair<int, Integer>> by_class;
  for (u64 word = 0; word < 512; ++word) {
    const ConjugacyClass found = square_root(Matrix::from_word(3, word)).conjugacy_class;
    auto& [members, size] = by_class[to_json(SquareRoot{{}, "", found})];
    ++members;
    size = class_size(found);
  }
  CHECK(by_class.size() == 14);
  for (const auto& [name, counts] : by_class) CHECK(counts.first == counts.second);
}

TEST_CASE("an obstruction names the polynomial and the blocks", "[theory]") {
  std::mt19937_64 random(11);
  const Matrix matrix = benchmark::scrambled_sum({{0b10, 1}, {0b111, 3}, {0b111, 1}}, random);
  CHECK(contains(square_root(matrix).obstruction, "x^2 + x + 1 have sizes 3, 1"));
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    square_root(matrix, {{}, {}, [] { return true; }});
  });
  check_refused({"positive"}, [] { class_size({{"x", 1, {0}}}); });
}

}  // namespace matsq::test
