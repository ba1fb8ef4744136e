#include <numeric>

#include "bench/suites/formula_baselines.hpp"
#include "harness/test.hpp"
#include "support/integers.hpp"
#include "theory/formula/brute_force.hpp"
#include "theory/formula/prime_field.hpp"
#include "theory/formula/series.hpp"

namespace matsq::test {
namespace {

void check_by_brute_force(u64 q, int last) {
  for (const Family family : all_families()) {
    for (const int variant : {0, 1, 2, 3}) {
      const Sequence sequence{family, q, variant % 2 != 0, variant / 2 != 0};
      INFO(describe(sequence));
      const std::vector<Integer> terms = formula(sequence, last);
      for (int n = 1; n <= last; ++n) CHECK(terms[n] == count_by_brute_force(sequence, n));
    }
  }
}

/// Multiplies a series by (1 + c z^step), or divides it by that.
void apply_factor(std::vector<Integer>& series, int c, std::size_t step, bool divide) {
  for (std::size_t i = step; i < series.size(); ++i) {
    const std::size_t j = divide ? i : series.size() - 1 - (i - step);
    series[j] += (divide ? -c : c) * series[j - step];
  }
}

}  // namespace

TEST_CASE("the formula gives all 240 published values", "[theory]") {
  CHECK(formula({}, 60) == published("squares.txt"));
  CHECK(formula({.invertible = true}, 60) == published("squares-gl.txt"));
  CHECK(formula({.classes = true}, 60) == published("classes.txt"));
  CHECK(formula({.invertible = true, .classes = true}, 60) == published("classes-gl.txt"));
}

TEST_CASE("the formula agrees with the paper's enumeration of partitions", "[theory]") {
  for (const bool invertible : {false, true}) {
    CHECK(formula({.invertible = invertible}, 25) ==
          benchmark::terms_by_partitions(invertible, 25, {}));
  }
}

TEST_CASE("residues and rationals give the same terms", "[theory]") {
  for (const Family family : all_families()) {
    for (const u64 q : {u64{3}, u64{8}, u64{4294967291}}) {
      CHECK(formula({family, q}, 12, {}, 3) == benchmark::terms_in_rationals({family, q}, 12, {}));
    }
  }
}

TEST_CASE("every family agrees with brute force", "[theory]") {
  check_by_brute_force(2, 3);
  check_by_brute_force(3, 2);
  CHECK(formula({.q = 3}, 4) == std::vector<Integer>{1, 3, 57, 11883, 25618401});
  CHECK(formula({.q = 4}, 3) == std::vector<Integer>{1, 4, 196, 186544});
}

TEST_CASE("every family agrees with brute force over larger fields", "[theory][slow]") {
  check_by_brute_force(3, 3);
  check_by_brute_force(4, 2);
  check_by_brute_force(5, 2);
}

TEST_CASE("family all gives every matrix and the order of GL", "[theory]") {
  for (const u64 q : {2, 3, 9, 65537}) {
    const std::vector<Integer> all = formula({Family::all, q}, 30);
    const std::vector<Integer> invertible = formula({Family::all, q, true}, 30);
    for (u64 n = 0; n <= 30; ++n) {
      Integer order = 1;
      for (u64 k = 0; k < n; ++k) order *= power(q, n) - power(q, k);
      CHECK(all[n] == power(q, n * n));
      CHECK(invertible[n] == order);
    }
  }
}

TEST_CASE("class counts agree with the paper's closed products to n = 1000", "[theory][slow]") {
  constexpr int last = 1000;
  std::vector<Integer> series(last + 1);
  series[0] = 1;
  for (std::size_t n = 1; n <= last; ++n) {
    apply_factor(series, -2, 2 * n, false);
    apply_factor(series, -2, n, true);
    apply_factor(series, -2, 4 * n, true);
  }
  CHECK(formula({.classes = true}, last) == series);
  for (std::size_t n = 1; n <= last; ++n) {
    apply_factor(series, -1, 2 * n, false);
    apply_factor(series, 1, 2 * n - 1, true);
  }
  CHECK(formula({.invertible = true, .classes = true}, last) == series);
}

TEST_CASE("the allowed partitions are counted by A006950", "[theory]") {
  const PrimeField field(n_nextprime(u64{1} << 58, 1));
  const Series<PrimeField> ones(61, 1);
  const Series<PrimeField> counts =
      local_series(field, entry_of(Family::powers).rule, 2, {ones, ones});
  CHECK(std::vector(counts.begin(), counts.begin() + 16) ==
        std::vector<u64>{1, 1, 1, 2, 3, 4, 5, 7, 10, 13, 16, 21, 28, 35, 43, 55});
  CHECK(std::accumulate(counts.begin() + 1, counts.end(), u64{0}) == 641800);
}

TEST_CASE("long dot products do not overflow", "[theory]") {
  const PrimeField field(n_nextprime((u64{1} << 59) - 1000, 1));
  const std::vector<u64> minus_ones(3000, field.prime() - 1);
  CHECK(field.dot(minus_ones.data(), minus_ones.data(), 3000) == 3000);
}

TEST_CASE("the formula refuses what it cannot do, and can be cancelled", "[theory]") {
  CHECK(formula({}, 0) == std::vector<Integer>{1});
  check_refused({"6", "prime power"}, [] { formula({.q = 6}, 3); });
  check_refused({"prime power"}, [] { formula({.q = 1}, 3); });
  check_refused({"1500"}, [] { formula({}, 1501); });
  check_refused({"750"}, [] { formula({.q = 16}, 751); });
  check_refused({"-1"}, [] { formula({}, -1); });
  int polls = 0;
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    formula({}, 400, {{}, {}, [&] { return ++polls > 1; }});
  });
}

TEST_CASE("descriptions name the OEIS entry where there is one", "[theory]") {
  CHECK(contains(describe(Sequence{}), "A225371"));
  CHECK(contains(describe({Family::cyclic, 2, true}), "A346084"));
  CHECK_FALSE(contains(describe({Family::semisimple, 2, true}), "OEIS"));
  CHECK(describe(Sequence{.q = 9}) == "n X n matrices over GF(9) that are cubes");
}

}  // namespace matsq::test
