#include "harness/test.hpp"
#include "support/integers.hpp"

namespace matsq::test {

TEST_CASE("the formula gives the brute-force counts of powers", "[theory]") {
  for (const auto& [q, exponent, n, count, invertible] : known_powers()) {
    INFO(q << ' ' << exponent << ' ' << n);
    CHECK(formula({Family::powers, q, false, false, exponent}, n).back() == count);
    CHECK(formula({Family::powers, q, true, false, exponent}, n).back() == invertible);
  }
}

TEST_CASE("powers that change nothing give the plain sequences", "[theory]") {
  for (const u64 q : {2, 3, 4}) {
    for (const bool classes : {false, true}) {
      CHECK(formula({Family::powers, q, false, classes, characteristic(q)}, 30) ==
            formula({Family::powers, q, false, classes}, 30));
      CHECK(formula({Family::powers, q, false, classes, 1}, 30) ==
            formula({Family::all, q, false, classes}, 30));
      // This prime divides the order of no such group up to n = 30.
      CHECK(formula({Family::powers, q, true, classes, 2147483659}, 30) ==
            formula({Family::all, q, true, classes}, 30));
    }
  }
  check_refused({"at least 1"}, [] { formula({Family::powers, 2, false, false, 0}, 3); });
  check_refused({"--family powers"}, [] { formula({Family::cyclic, 2, false, false, 3}, 3); });
}

TEST_CASE("the class constants agree with the ratios of exact terms", "[theory]") {
  constexpr int n = 400;
  const auto ratio = [](bool invertible) {
    return Integer(formula({Family::powers, 2, invertible, true}, n).back() * power(10, 30) >> n);
  };
  const auto scaled = [](std::string digits) {
    std::erase(digits, '.');
    return Integer(digits, 10);
  };
  const Limits found = limits(30);
  CHECK(scaled(found.alpha_prime) == ratio(false));
  CHECK(scaled(found.beta_prime) == ratio(true));
}

}  // namespace matsq::test
